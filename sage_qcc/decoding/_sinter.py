"""What makes a decoder one of sinter's. Nothing here imports sinter, which asks only for these methods."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path

import numpy as np
import stim

from ..support import arguments
from ..support.progress import progress_bar
from ..support.types import Array

_FILE_BITS = 2**24


def _symptoms(model: stim.DetectorErrorModel) -> set[tuple[int, ...]]:
    """What each error flips, with the parts of a decomposed one put together: detector i as i, observable i as ~i."""
    found = set()
    with progress_bar("checking the error model", model.num_errors) as bar:
        for instruction in model.flattened():
            if instruction.type == "error":
                flipped: set[int] = set()
                for target in instruction.targets_copy():
                    if not target.is_separator():
                        flipped ^= {~target.val if target.is_logical_observable_id() else target.val}
                found.add(tuple(sorted(flipped)))
                bar.update()
    return found - {()}


class SinterMethods:
    """The methods that ``sinter`` calls."""

    _owner = "stream"
    _interleaver_seed: int | None = None

    def _experiment(self, p: float) -> stim.Circuit:
        raise NotImplementedError

    def _predicted_flips(self, syndromes: Array) -> Array:
        raise NotImplementedError

    @cached_property
    def _own_model(self) -> tuple[int, int, set[tuple[int, ...]]]:
        model = self._experiment(0.01).detector_error_model()
        return model.num_detectors, model.num_observables, _symptoms(model)

    def _require_own(self, model: stim.DetectorErrorModel) -> None:
        detectors, observables, own = self._own_model
        if (model.num_detectors, model.num_observables) != (detectors, observables):
            raise ValueError(
                f"the circuit has {model.num_detectors} detectors and {model.num_observables} observables, "
                f"but stim_experiment() of this decoder's {self._owner} has {detectors} and {observables}"
            )
        given = _symptoms(model)
        # No other code has all our errors, and more than three for each of its qubits: that is ours with added noise.
        if given <= own or (given > own and len(given) > 3 * (detectors + observables // 2)):
            return
        stranger = " ".join(f"D{each}" if each >= 0 else f"L{~each}" for each in reversed(min(given - own)))
        raise ValueError(
            f"the error model is not that of this decoder's {self._owner}, on which no error of one qubit flips "
            f"{arguments.excerpt(stranger)}; take the circuit and the decoder from the same {self._owner}"
        )

    def compile_decoder_for_dem(self, *, dem: stim.DetectorErrorModel) -> _CompiledDecoder:
        """
        Serve ``sinter``: pass this decoder in its ``custom_decoders``.

        The model ``dem`` must come from ``stim_experiment()`` of the code that the decoder was made for,
        with any channel. The decoder goes by its own channel, not by the model's probabilities.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(4)
            sage: circuit = stream.stim_experiment(0)
            sage: compiled = stream.decoder(0.01).compile_decoder_for_dem(dem=circuit.detector_error_model())
            sage: events = circuit.compile_detector_sampler().sample(int(1), bit_packed=True)
            sage: compiled.decode_shots_bit_packed(bit_packed_detection_event_data=events)
            array([[0]], dtype=uint8)
        """
        self._require_own(dem)
        return _CompiledDecoder(self, dem.num_detectors)

    def decode_via_files(
        self,
        *,
        num_shots: int,
        num_dets: int,
        num_obs: int,
        dem_path: Path | str,
        dets_b8_in_path: Path | str,
        obs_predictions_b8_out_path: Path | str,
        tmp_dir: Path | str | None = None,
    ) -> None:
        r"""
        Serve ``sinter.predict_observables``: read detection events and write predictions, in Stim's format ``b8``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: from pathlib import Path
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(4)
            sage: model, events, out = (Path(tmp_filename()) for _ in range(3))
            sage: stream.stim_experiment(0.01).detector_error_model().to_file(str(model))
            sage: _ = events.write_bytes(bytes(2))
            sage: stream.decoder(0.01).decode_via_files(num_shots=2, num_dets=8, num_obs=8, dem_path=model,
            ....:                                       dets_b8_in_path=events, obs_predictions_b8_out_path=out)
            sage: out.read_bytes()
            b'\x00\x00'
        """
        model = stim.DetectorErrorModel.from_file(str(dem_path))
        compiled = self.compile_decoder_for_dem(dem=model)
        if (num_dets, num_obs) != (model.num_detectors, model.num_observables):
            raise ValueError(f"the model has {model.num_detectors} detectors and {model.num_observables} observables")
        shots, width = arguments.integer(num_shots, "the number of shots", 0), (model.num_detectors + 7) // 8
        step = _FILE_BITS // (model.num_detectors + model.num_observables) + 1
        # The input may be a pipe, so it is read in order and only once.
        with (
            open(dets_b8_in_path, "rb") as source,
            open(obs_predictions_b8_out_path, "wb") as target,
            progress_bar("shots", shots) as bar,
        ):
            for start in range(0, shots, step):
                count = min(step, shots - start)
                events = np.frombuffer(source.read(count * width), np.uint8)
                if len(events) < count * width:
                    raise ValueError(f"the detection events end after {start + len(events) // width} shots")
                events = events.reshape(count, width)
                target.write(compiled.decode_shots_bit_packed(bit_packed_detection_event_data=events).tobytes())
                bar.update(count)


class _CompiledDecoder:
    def __init__(self, decoder: SinterMethods, detectors: int) -> None:
        self._decoder, self._detectors = decoder, detectors

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data: Array) -> Array:
        events, width = np.asarray(bit_packed_detection_event_data), (self._detectors + 7) // 8
        if events.shape[1:] != (width,):
            raise ValueError(f"the packed detection events must have the shape (shots, {width}), not {events.shape}")
        syndromes = np.unpackbits(events, axis=1, count=self._detectors, bitorder="little")
        return np.packbits(self._decoder._predicted_flips(syndromes), axis=1, bitorder="little")
