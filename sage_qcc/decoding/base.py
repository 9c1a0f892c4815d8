"""What all decoders share."""

from abc import ABC, abstractmethod
from functools import cached_property
from pathlib import Path

import numpy as np
import stim

from ..streams.bits import bit_row, bit_rows
from ..streams.block_code import BlockCode
from ..streams.channel import Triples, as_triples, read_noise
from ..support import arguments
from ..support.types import Array
from ..values.value import Value
from ._sinter import CompiledDecoder, Summary, require_same_code, summarize


def likeliest_flips(posteriors: Array) -> Array:
    """Each information qubit's most likely class, as flips of all logical X and then of all logical Z."""
    classes = posteriors.argmax(axis=2).astype(np.uint8)
    return np.hstack([classes & 1, classes >> 1])


class Decoder(Value, ABC):
    """
    The abstract base of all that ``decoder(p)`` returns.

    A decoder belongs to one code on qubits and one Pauli channel. It turns syndromes into corrections,
    or into probabilities of what the error did to the information, and it serves ``sinter``.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: isinstance(qcc_codes.grassl_roetteler().encoder().tail_biting(4).decoder(0.01), Decoder)
        True
    """

    _algorithm = "trellis"
    _owner = "stream"  # what messages call the code
    _interleaver_seed: int | None = None  # a simulation must not draw the same random numbers

    def __init__(self, code: BlockCode, p: object, checks: int) -> None:
        self._code, self._noise, self._checks = code, read_noise(p, code.num_qubits()), checks

    @abstractmethod
    def _corrections(self, syndromes: Array) -> Array: ...

    @abstractmethod
    def _posteriors(self, syndromes: Array) -> Array: ...

    @abstractmethod
    def _work(self) -> int:
        """Roughly the nanoseconds that one shot takes."""

    def _predicted_flips(self, syndromes: Array) -> Array:
        return self._code.logical_flips(self._corrections(syndromes))

    @cached_property
    def _own_model(self) -> Summary:
        return summarize(self._code.stim_experiment(0.01).detector_error_model())

    def _compiled(self, model: stim.DetectorErrorModel) -> CompiledDecoder:
        require_same_code(summarize(model), self._own_model, self._owner)
        return CompiledDecoder(self._predicted_flips, model.num_detectors, model.num_observables)

    def algorithm(self) -> str:
        """
        Return ``"trellis"``, ``"bposd"`` or ``"turbo"``. Only the first can be exact.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(4).decoder(0.01).algorithm()
            'trellis'
        """
        return self._algorithm

    def code(self) -> BlockCode:
        """
        Return the stream or the turbo code that is decoded.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(4).decoder(0.01).code().num_qubits()
            12
        """
        return self._code

    def channel(self) -> Triples:
        """
        Return the probabilities of X, Y and Z that the decoder assumes, or such a triple for each qubit.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(4).decoder({"Z": 0.5}).channel()
            (0.0, 0.0, 0.5)
        """
        return as_triples(self._noise)

    def decode_batch(self, syndromes: object) -> Array:
        """
        Return a correction for each row of ``syndromes``, which has the shape (shots, checks).

        OUTPUT: bits of shape (shots, 2 qubits), X part first. Each row has its syndrome, and the
        decoder's class says how it is chosen.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: import numpy
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(4)
            sage: errors = numpy.eye(24, dtype="uint8")
            sage: bool((stream.decoder(0.01).decode_batch(stream.syndromes(errors)) == errors).all())
            True
        """
        return self._corrections(bit_rows(syndromes, self._checks, "syndromes"))

    def decode(self, syndrome: object) -> Array:
        """
        Return the correction for one syndrome, which may be a list, an array or a Sage vector.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: decoder = QuantumConvolutionalCode(["ZZI", "IZZ"]).encoder().tail_biting(1).decoder((0.1, 0, 0))
            sage: decoder.decode(vector(GF(2), [1, 1]))
            array([0, 1, 0, 0, 0, 0], dtype=uint8)
        """
        return self.decode_batch(bit_row(syndrome, self._checks, "syndrome")[None])[0]

    def logical_probabilities(self, syndromes: object) -> Array:
        """
        Return what the error did to each information qubit, as probabilities given the syndrome.

        OUTPUT: an array of shape (shots, information qubits, 4). Its last index is `a + 2b`, where `a` and `b`
        say whether the error anticommutes with that qubit's logical X and with its logical Z. The decoder's
        class says whether they are exact.

        EXAMPLES:

        With X errors alone, the repetition code is silent for no error, and for three::

            sage: from sage_qcc import *
            sage: stream = QuantumConvolutionalCode(["ZZI", "IZZ"]).encoder().tail_biting(1)
            sage: probabilities = stream.decoder({"X": 0.25}).logical_probabilities([[0, 0]])
            sage: probabilities.shape
            (1, 1, 4)
            sage: bool(abs(probabilities[0, 0, 0] - 0.75^3 / (0.75^3 + 0.25^3)) < 1e-12)
            True
        """
        return self._posteriors(bit_rows(syndromes, self._checks, "syndromes"))

    def compile_decoder_for_dem(self, *, dem: stim.DetectorErrorModel) -> CompiledDecoder:
        """
        Serve ``sinter``: pass this decoder in its ``custom_decoders``.

        The model ``dem`` must come from ``stim_experiment()`` of :meth:`code`, with any channel.
        The decoder goes by its own channel, not by the model's probabilities.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(4)
            sage: circuit = stream.stim_experiment(0)
            sage: compiled = stream.decoder(0.01).compile_decoder_for_dem(dem=circuit.detector_error_model())
            sage: events = circuit.compile_detector_sampler().sample(int(1), bit_packed=True)
            sage: compiled.decode_shots_bit_packed(bit_packed_detection_event_data=events)
            array([[0]], dtype=uint8)
        """
        return self._compiled(dem)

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
        compiled = self.compile_decoder_for_dem(dem=stim.DetectorErrorModel.from_file(str(dem_path)))
        if (num_dets, num_obs) != (compiled.detectors, compiled.observables):
            raise ValueError(f"the model has {compiled.detectors} detectors and {compiled.observables} observables")
        shots = arguments.integer(num_shots, "the number of shots", 0)
        compiled.decode_file(shots, dets_b8_in_path, obs_predictions_b8_out_path)
