"""What the compiled searches find, and its passage to a code and an encoder."""

from typing import NamedTuple, TypeAlias

from ..algebra.field import field_of_order
from ..algebra.words import trimmed
from ..clifford.gate import Gate
from ..codes.code import QuantumConvolutionalCode
from ..codes.stabilizer import Stabilizer
from ..synthesis.encoder import Encoder
from ._request import Request

Rows: TypeAlias = tuple[tuple[int, ...], ...]  # x and z of one line after another; bit t is the coefficient of D^t
Couplings: TypeAlias = tuple[tuple[int, int, int, int, int], ...]  # line, letter, other line, its letter, delay

# By letter, the gates that take X, Z or Y to Z, and those that undo them.
_TO_Z = {1: ("H",), 2: (), 3: ("P_DAG", "H")}
_FROM_Z = {1: ("H",), 2: (), 3: ("H", "P")}


class Candidate(NamedTuple):
    distance: int
    lightest: int  # the number of logical operators of that weight
    rows: Rows
    couplings: Couplings | None  # the gates, if the search was on circuits

    @property
    def merit(self) -> tuple[int, int]:
        """Greater for the better code."""
        return self.distance, -self.lightest

    @property
    def weight(self) -> int:
        """The weight of all the rows, which is a rough guide to the gates that they need."""
        return sum((x | z).bit_count() for row in self.rows for x, z in zip(row[::2], row[1::2], strict=True))

    def code(self) -> QuantumConvolutionalCode:
        """The code of the rows, without their common factors."""
        field, words = field_of_order(2), []
        for row in self.rows:
            frames = [[entry >> t & 1 for entry in row[::2] + row[1::2]] for t in range(max(row).bit_length())]
            words.append(trimmed(0, field.array(frames)))
        n = len(self.rows[0]) // 2
        return QuantumConvolutionalCode.from_words(field, n, Stabilizer(field, n, words).saturation)


def trivial(request: Request) -> Candidate:
    """Bare ancillas, or Bell pairs for a linear kind. No code of the kind has fewer gates."""
    n, k = request.n, request.k
    if request.kind == "stabilizer":
        supports = [{2 * line + 1} for line in range(n - k)]
    else:
        supports = [{2 * line + half, 2 * line + 2 + half} for line in range(0, n - k, 2) for half in (0, 1)]
    rows = tuple(tuple(int(column in support) for column in range(2 * n)) for support in supports)
    return Candidate(1, 3 * k, rows, None)


def encoder_from(code: QuantumConvolutionalCode, couplings: Couplings) -> Encoder:
    """The verified encoder that has one two-qubit gate for each coupling."""
    gates = []
    for line, letter, other, other_letter, delay in couplings:
        ends = {line: letter, other: other_letter}.items()
        gates += [Gate(name, end) for end, pauli in ends for name in _TO_Z[pauli]]
        gates.append(Gate("CSIGN", (line, other), delay))
        gates += [Gate(name, end) for end, pauli in ends for name in _FROM_Z[pauli]]
    return Encoder.from_gates(code, gates).simplify()
