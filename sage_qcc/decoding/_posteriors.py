"""Posteriors of the information qubits: what the forward-backward algorithm needs of a stream's logical operators."""

import numpy as np
from scipy import sparse

from ..support import limits
from ..support.progress import progress_bar
from ..support.types import Array
from ._forward_backward import ForwardBackward
from ._trellis import Trellis

_BYTES_OF_A_SUM = 16  # a mantissa and an exponent


class Posteriors:
    """``logicals`` are the checks of all logical X and then all logical Z, on the coordinates of the trellis."""

    def __init__(self, trellis: Trellis, probabilities: Array, logicals: sparse.csr_matrix) -> None:
        self._trellis, self._count = trellis, logicals.shape[0] // 2
        self._probabilities = np.broadcast_to(probabilities, (trellis.qubits, probabilities.shape[1]))
        classes = logicals[: self._count] + 2 * logicals[self._count :]
        effects = classes if trellis.bits == 1 else classes[:, ::2] + 4 * classes[:, 1::2]
        effects.sort_indices()
        starts, qubits = effects.indptr.astype(np.int64), effects.indices.astype(np.int32)
        self._effects = starts, qubits, effects.data.astype(np.uint8)
        # Half of a CSS code need not act on every information qubit.
        touched = np.flatnonzero(np.diff(starts))
        first, stop = qubits[starts[touched]], qubits[starts[touched + 1] - 1] + 1
        self._order = touched[np.argsort(first, kind="stable")].astype(np.int64)
        states, cuts = 2 ** trellis.dimensions.astype(np.int64), np.unique(stop)
        self._slots = np.full(trellis.qubits + 1, -1, np.int64)
        self._slots[cuts] = np.cumsum(states[cuts]) - states[cuts]
        self._kept = int(states[cuts].sum())
        limits.enforce("the number of bytes to decode one shot", _BYTES_OF_A_SUM * self._kept, limits.DECODER_BYTES)
        before = np.r_[0, np.cumsum(states[:-1])]
        self.work = int(before[-1] + before[first.max(initial=0)] + 4 * (before[stop] - before[first]).sum())

    def compute(self, syndromes: Array) -> tuple[Array, Array]:
        """The posteriors by [shot, information qubit, class], and which syndromes are impossible."""
        result = np.zeros((len(syndromes), self._count, 4))
        result[:, :, 0] = 1
        stages, states = self._trellis.single_stages, self._trellis.max_states
        with progress_bar("posteriors, states", len(syndromes) * self.work) as bar:
            sums = ForwardBackward(
                stages, self._probabilities, self._effects, self._order, self._slots, self._kept, states, bar.update
            )
            return result, sums.run(np.ascontiguousarray(syndromes), result)
