"""The two ways to decode a stream: X and Z jointly, or by the halves of a CSS code."""

from collections.abc import Callable
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from ..clifford.pauli_table import PauliTable
from ..streams.stream import FiniteStream
from ..support import limits
from ..support.types import Array
from ._posteriors import Posteriors
from ._trellis import Trellis, modulo_two, parities, span_form
from ._viterbi import Viterbi

_GROWTH = "it grows with the number of stabilizers that span a cut between two qubits"
# Decoders of one stream for different channels, such as patterns of erasures, share its trellis.
_TRELLISES: WeakKeyDictionary[PauliTable, Trellis] = WeakKeyDictionary()


def by_qubit(table: PauliTable) -> sparse.csr_matrix:
    """The operators as checks on x and z of one qubit after another."""
    checks = table.sparse_matrix(swapped=True)
    half, qubit = np.divmod(checks.indices, checks.shape[1] // 2)
    result = sparse.csr_matrix((checks.data.copy(), 2 * qubit + half, checks.indptr), shape=checks.shape)
    result.sort_indices()
    return result


def _by_half(table: PauliTable, half: int) -> sparse.csr_matrix:
    """The operators as checks on the x (0) or the z (1) of each qubit."""
    checks = table.sparse_matrix(swapped=True)
    qubits = checks.shape[1] // 2
    return checks[:, half * qubits : (half + 1) * qubits]


class Joint:
    """All that one trellis sees of an error, decoded together. Each algorithm is set up when it is first needed."""

    def __init__(self, trellis: Trellis, probabilities: Array, logicals: Callable[[], sparse.csr_matrix]) -> None:
        limits.enforce("the number of decoder states", trellis.max_states, limits.DECODER_STATES, _GROWTH)
        self._trellis, self._probabilities, self._logicals = trellis, probabilities, logicals

    @cached_property
    def viterbi(self) -> Viterbi:
        return Viterbi(self._trellis, self._probabilities)

    @cached_property
    def _forward_backward(self) -> Posteriors:
        return Posteriors(self._trellis, self._probabilities, self._logicals())

    def work(self, soft: bool) -> int:
        """Roughly the nanoseconds of one shot."""
        return 4 * self._trellis.bits * self._forward_backward.work if soft else self.viterbi.work

    def errors(self, syndromes: Array, window: int | None) -> tuple[Array, Array]:
        """The most likely errors, and which syndromes are impossible."""
        errors, suspect = self.viterbi.decode(syndromes, window)
        if suspect.any():  # a window can force an impossible letter although the syndrome is possible
            suspect[suspect] = self.viterbi.run(syndromes[suspect])
        return errors, suspect

    def posteriors(self, syndromes: Array) -> tuple[Array, Array]:
        return self._forward_backward.compute(syndromes)


class Halves:
    """The X part and the Z part of the error as if they were independent.

    The padding of a terminated stream can have stabilizers that see both parts. Those serve only
    to make the Z part of a correction fit the syndrome, once its X part is chosen.
    """

    def __init__(self, stream: FiniteStream, probabilities: Array) -> None:
        checks = [_by_half(stream.stabilizer_table(), half) for half in (0, 1)]
        # The products of stabilizers that see one half alone are those that vanish on the other.
        pure = [sources[np.flatnonzero(form.first == form.stop)] for form, sources in map(span_form, checks[::-1])]
        mixed = checks[0].shape[0] - pure[0].shape[0] - pure[1].shape[0]
        # Every terminated stream has an encoder, though not every ring does.
        if mixed and (stream.is_ring() or not stream.encoder().code().is_css()):
            raise ValueError("decoding by halves needs a CSS code, but this one has generators that mix X and Z")
        identity, x, z, y = probabilities.T
        marginals = np.column_stack([identity + z, x + y]), np.column_stack([identity + x, z + y])

        def part(half: int, products: sparse.csr_matrix | None) -> Joint:
            rows = checks[half] if products is None else modulo_two(products @ checks[half])
            trellis = Trellis(rows, stream.frame_size(), 1, products)
            return Joint(trellis, marginals[half], lambda: _by_half(stream.logical_table(), half))

        self._x_checks, self._x, self._z = checks[0], part(0, pure[0]), part(1, pure[1])
        self._rest = part(1, None) if mixed else self._z

    def work(self, soft: bool) -> int:
        return self._x.work(soft) + (self._z if soft else self._rest).work(soft)

    def errors(self, syndromes: Array, window: int | None) -> tuple[Array, Array]:
        x, no_x = self._x.errors(syndromes, window)
        z, no_z = self._rest.viterbi.decode(syndromes ^ parities(self._x_checks, x), window)
        if no_z.any():  # through the stabilizers that see both parts, the choice of x may be to blame
            no_z[no_z] = self._z.viterbi.run(syndromes[no_z])
        return np.hstack([x, z]), no_x | no_z

    def posteriors(self, syndromes: Array) -> tuple[Array, Array]:
        (x, no_x), (z, no_z) = self._x.posteriors(syndromes), self._z.posteriors(syndromes)
        classes = np.arange(4)
        return np.asarray(sum(x[:, :, [each]] * z[:, :, classes ^ each] for each in classes)), no_x | no_z


def whole(stream: FiniteStream, probabilities: Array) -> Joint:
    """X and Z together."""
    table = stream.stabilizer_table()
    if table not in _TRELLISES:
        _TRELLISES[table] = Trellis(by_qubit(table), stream.frame_size(), 2)
    return Joint(_TRELLISES[table], probabilities, lambda: by_qubit(stream.logical_table()))
