"""Decoders of independent faults, each of which flips some checks: by the trellis, or by ldpc's BP+OSD."""

from collections.abc import Callable
from threading import Lock
from typing import NamedTuple, TypeVar

import numpy as np
import stim
from scipy import sparse

from ..errors import LimitError
from ..support import arguments, limits
from ..support.progress import tracked
from ..support.types import Array
from ._sinter import symptoms_of
from ._trellis import Trellis, parities
from ._viterbi import Viterbi

_Exact = TypeVar("_Exact")
_Large = TypeVar("_Large")
ALGORITHMS = (None, "trellis", "bposd")
# The settings of Roffe, White, Burton and Campbell's decoder that are usual for bicycle codes.
_SETTINGS = {"bp_method": "minimum_sum", "ms_scaling_factor": 0.75, "max_iter": 50, "osd_method": "osd_cs"}
_OSD_ORDER = 7
_LEAST = 1e-12  # ldpc takes logarithms of a probability and of its complement
_MODEL_STATES = 2**12  # a circuit has a hundred faults for each qubit, so past this its trellis is the slower
_STAGE = 8  # faults in a frame of their trellis, which is as many as one stage can take


class _TooLargeWithoutLdpcError(LimitError, ImportError):
    """Programs that catch the trellis's refusal must still get it."""


def read_algorithm(algorithm: object) -> str | None:
    if algorithm not in ALGORITHMS:
        raise ValueError(f'the algorithm must be "trellis", "bposd" or None, not {arguments.excerpt(algorithm)}')
    return None if algorithm is None else str(algorithm)


class BpOsd:
    """Belief propagation with ordered statistics on the columns of ``checks`` whose ``priors`` are not zero."""

    def __init__(self, checks: sparse.csr_matrix, priors: Array) -> None:
        ldpc = arguments.optional_module("ldpc", "ldpc")
        self._size, self._used = len(priors), np.flatnonzero((priors > 0) & (checks.getnnz(axis=0) > 0))
        self._checks, self._decoder = sparse.csr_matrix(checks[:, self._used], dtype=np.uint8), None
        self._lock = Lock()
        self.work = 200 * (self._checks.nnz + self._size)  # roughly the nanoseconds of one shot
        if len(self._used):
            # ldpc does not check that as many columns as the order are left free.
            order = int(np.clip(len(self._used) - self._checks.shape[0], 0, _OSD_ORDER))
            channel = np.clip(priors[self._used], _LEAST, 1 - _LEAST).tolist()
            self._decoder = ldpc.BpOsdDecoder(
                self._checks, error_channel=channel, osd_order=order, input_vector_type="syndrome", **_SETTINGS
            )

    def faults(self, syndromes: Array, priors: Array | None = None) -> Array:
        """Faults with each syndrome. ``priors`` may have a row for each shot."""
        found = np.zeros((len(syndromes), len(self._used)), np.uint8)
        for shot in tracked(np.flatnonzero(syndromes.any(axis=1)).tolist(), "decoding, shots"):
            # The priors are state of the decoder, which threads may share.
            with self._lock:
                if self._decoder and priors is not None:
                    self._decoder.update_channel_probs(np.clip(priors[shot, self._used], _LEAST, 1 - _LEAST))
                found[shot] = self._decoder.decode(syndromes[shot]) if self._decoder else 0
        if (wrong := (parities(self._checks, found) != syndromes).any(axis=1)).any():
            raise ValueError(f"no error that the channel makes has syndrome {wrong.argmax()}")
        result = np.zeros((len(syndromes), self._size), np.uint8)
        result[:, self._used] = found
        return result


class FaultModel(NamedTuple):
    """Faults by the detectors and the observables that they flip, in the order of their first detectors."""

    detectors: sparse.csr_matrix
    observables: sparse.csr_matrix
    priors: Array


def _incidence(columns: list[list[int]], height: int) -> sparse.csr_matrix:
    indices, ends = [index for column in columns for index in column], np.cumsum([0, *map(len, columns)])
    return sparse.csc_matrix((np.ones(len(indices), np.uint8), indices, ends), (height, len(columns))).tocsr()


def fault_model(model: stim.DetectorErrorModel) -> FaultModel:
    """Errors that no detector tells apart become one, with the observables of the likeliest."""
    priors, observables = dict[tuple[int, ...], float](), dict[tuple[int, ...], list[int]]()
    for p, symptom in sorted(symptoms_of(model)):
        if detectors := tuple(index for index in symptom if index >= 0):
            priors[detectors] = p + (1 - 2 * p) * priors.get(detectors, 0)
            observables[detectors] = [~index for index in symptom if index < 0]
    keys = sorted(priors)
    return FaultModel(
        _incidence(list(map(list, keys)), model.num_detectors),
        _incidence([observables[key] for key in keys], model.num_observables),
        np.array([priors[key] for key in keys]),
    )


def _viterbi(model: FaultModel, most_states: int) -> Viterbi:
    count = len(model.priors) + _STAGE - len(model.priors) % _STAGE
    checks, priors = model.detectors.copy(), np.pad(model.priors, (0, count - len(model.priors)))
    checks.resize(checks.shape[0], count)
    trellis = Trellis(checks, _STAGE, 1)
    limits.enforce("the number of decoder states", trellis.max_states, most_states)
    return Viterbi(trellis, np.column_stack([1 - priors, priors]))


def by_algorithm(algorithm: str | None, trellis: Callable[[], _Exact], bposd: Callable[[], _Large]) -> _Exact | _Large:
    """The decoder that is asked for; by default that of the trellis, if it is within its limits."""
    if algorithm == "bposd":
        return bposd()
    try:
        return trellis()
    except LimitError as too_large:
        if algorithm:
            raise
        try:
            return bposd()
        except ImportError as missing:
            raise _TooLargeWithoutLdpcError(f"{too_large}. BP+OSD decodes such codes, but {missing}") from None


class ModelDecoder:
    """Predicts the observables of a detector error model from its detectors."""

    def __init__(self, model: FaultModel, algorithm: str | None) -> None:
        most_states, self._model = limits.DECODER_STATES if algorithm else _MODEL_STATES, model
        self._method = by_algorithm(
            algorithm, lambda: _viterbi(model, most_states), lambda: BpOsd(model.detectors, model.priors)
        )
        self.algorithm, self.work = "bposd" if isinstance(self._method, BpOsd) else "trellis", self._method.work

    def observables(self, events: Array) -> Array:
        faults = self._method.faults(events) if isinstance(self._method, BpOsd) else self._method.decode(events)[0]
        return parities(self._model.observables, faults[:, : len(self._model.priors)])
