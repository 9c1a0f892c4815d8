"""What a decoder needs to serve sinter. Nothing here imports sinter, which asks only for certain methods."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import stim

from ..support import arguments
from ..support.progress import progress_bar, tracked
from ..support.types import Array

_FILE_BITS = 2**24  # decoded at once, which bounds the memory


class Summary(NamedTuple):
    """An error model without its probabilities."""

    detectors: int
    observables: int
    symptoms: set[tuple[int, ...]]  # what each error flips: detector i as i, observable i as ~i


def symptoms_of(model: stim.DetectorErrorModel) -> Iterator[tuple[float, tuple[int, ...]]]:
    """Each error's probability and symptom. The parts of a decomposed error are put together again."""
    for instruction in tracked(model.flattened(), "reading the error model"):
        if instruction.type == "error":
            flipped: set[int] = set()
            for target in instruction.targets_copy():
                if not target.is_separator():
                    flipped ^= {~target.val if target.is_logical_observable_id() else target.val}
            yield instruction.args_copy()[0], tuple(sorted(flipped))


def summarize(model: stim.DetectorErrorModel) -> Summary:
    return Summary(model.num_detectors, model.num_observables, {symptom for _, symptom in symptoms_of(model)} - {()})


def require_same_code(model: Summary, own_model: Summary, owner: str) -> None:
    """Refuse a ``model`` that does not come from the decoder's own experiment, perhaps with other noise."""
    given, (detectors, observables, own) = model.symptoms, own_model
    if (model.detectors, model.observables) != (detectors, observables):
        raise ValueError(
            f"the circuit has {model.detectors} detectors and {model.observables} observables, "
            f"but stim_experiment() of this decoder's {owner} has {detectors} and {observables}"
        )
    # No other code has all our errors, and more than three for each of its qubits: that is ours with added noise.
    if given <= own or (given > own and len(given) > 3 * (detectors + observables // 2)):
        return
    stranger = " ".join(f"D{each}" if each >= 0 else f"L{~each}" for each in reversed(min(given - own)))
    raise ValueError(
        f"the error model is not that of this decoder's {owner}, on which no error of one qubit flips "
        f"{arguments.excerpt(stranger)}; take the circuit and the decoder from the same {owner}"
    )


class CompiledDecoder:
    """Takes detection events and gives the predicted observables, both in packed bits."""

    def __init__(self, predict: Callable[[Array], Array], detectors: int, observables: int) -> None:
        self._predict, self.detectors, self.observables = predict, detectors, observables
        self._width = (detectors + 7) // 8

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data: Array) -> Array:
        events, width = np.asarray(bit_packed_detection_event_data), self._width
        if events.shape[1:] != (width,):
            raise ValueError(f"the packed detection events must have the shape (shots, {width}), not {events.shape}")
        syndromes = np.unpackbits(events, axis=1, count=self.detectors, bitorder="little")
        return np.packbits(self._predict(syndromes), axis=1, bitorder="little")

    def decode_file(self, shots: int, events_path: Path | str, out_path: Path | str) -> None:
        step, width = _FILE_BITS // (self.detectors + self.observables) + 1, self._width
        # The input may be a pipe, so it is read in order and only once.
        with open(events_path, "rb") as source, open(out_path, "wb") as target, progress_bar("shots", shots) as bar:
            for start in range(0, shots, step):
                count = min(step, shots - start)
                events = np.frombuffer(source.read(count * width), np.uint8)
                if len(events) < count * width:
                    raise ValueError(f"the detection events end after {start + len(events) // width} shots")
                events = events.reshape(count, width)
                target.write(self.decode_shots_bit_packed(bit_packed_detection_event_data=events).tobytes())
                bar.update(count)
