"""The algorithm of Grassl and Rötteler on Sage's Smith form, mended where their Theorem 3 fails."""

from collections.abc import Iterator, Sequence

from ..algebra.field import Field
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.rows import Rows, factor_unimodular, shortened
from ..algebra.words import Word, total_degree
from ..clifford.ops import Op, single
from ..clifford.tableau import conjugated
from ..support import limits
from ..support.progress import ProgressBar, working
from ..support.sage_start import identity_matrix
from ..support.types import SagePolynomial
from ._plan import LeftProduct, Plan, Replacement, RowOperation, Step

_GATES_A_SLICE = 2000  # between two updates of the progress bar
_ADVICE = 'Smith transformations grow out of hand; use algorithm="peel"'


def _span(entry: SagePolynomial) -> int:
    return int(entry.polynomial_construction()[0].degree())


def _quotient(a: SagePolynomial, b: SagePolynomial) -> SagePolynomial:
    """q such that a - q b spans fewer frames than b. Sage 9.5 gets Laurent remainders wrong."""
    (top, top_shift), (bottom, bottom_shift) = a.polynomial_construction(), b.polynomial_construction()
    return a.parent()(top // bottom).shift(top_shift - bottom_shift) if top // bottom else a.parent().zero()


def _divides(b: SagePolynomial, a: SagePolynomial) -> bool:
    return not a - _quotient(a, b) * b


def terms(field: Field, polynomial: SagePolynomial) -> Iterator[tuple[int, int]]:
    """Each (exponent, code of the coefficient)."""
    return ((int(power), field.code(c)) for power, c in sorted(polynomial.dict().items()))


def exchange_gates(field: Field, i: int, j: int, delay: int = 0) -> list[Op]:
    """Move X from line i to line j, ``delay`` frames later, and minus X from there to here."""
    there = Op("CNOT", i, j, delay, 1)
    return [there, Op("CNOT", j, i, -delay, field.p - 1), there]


def symmetric_gates(field: Field, line: int, polynomial: SagePolynomial) -> list[Op]:
    """P and P_l gates that add a symmetric ``polynomial`` times X to Z."""
    return [
        Op("CSIGN", line, line, power, c) if power else single("P", line, c)
        for power, c in terms(field, polynomial)
        if power >= 0
    ]


class _SmithReduction:
    def __init__(self, field: Field, n: int, words: Sequence[Word], bar: ProgressBar) -> None:
        self.field, self.n, self.r, self.bar = field, n, len(words), bar
        self.matrix = LaurentMatrix.from_words(field, words, 2 * n)
        self.steps: list[Step] = []
        self._ops: list[Op] = []
        self._row_operations: list[RowOperation] = []
        self._gates = 0

    def x(self, row: int, line: int) -> SagePolynomial:
        return self.matrix[row, line]

    def z(self, row: int, line: int) -> SagePolynomial:
        return self.matrix[row, self.n + line]

    def apply(self, ops: Sequence[Op]) -> None:
        self._gates += len(ops)
        limits.enforce("the number of gates", self._gates, limits.SMITH_GATES, _ADVICE)
        if ops:
            words = self.matrix.words()
            for start in range(0, len(ops), _GATES_A_SLICE):
                part = ops[start : start + _GATES_A_SLICE]
                words = conjugated(self.field, self.n, words, part)
                self.bar.update(len(part))
            self.matrix = LaurentMatrix.from_words(self.field, words, 2 * self.n)
            self._ops += ops

    def multiply(self, left: LaurentMatrix) -> None:
        if left != identity_matrix(self.field.laurent, self.r):
            self.matrix = left * self.matrix
            self._row_operations.append(LeftProduct(left.words()))

    def record(self, title: str) -> None:
        if self._ops or self._row_operations:
            self.steps.append(Step(title, self._ops, self._row_operations))
        self._ops, self._row_operations = [], []

    def cnots(self, control: int, target: int, polynomial: SagePolynomial) -> list[Op]:
        return [Op("CNOT", control, target, power, c) for power, c in terms(self.field, polynomial)]

    def hadamards(self, lines: Sequence[int]) -> None:
        self.apply([single("H", line) for line in lines])

    def diagonalize_x(self, step: int) -> int:
        """Bring X to its Smith form, and return its rank."""
        gamma, left, right = self.matrix[:, : self.n].smith_form()
        limits.enforce("the degree of B(D)", right.degree(), limits.DEGREE, _ADVICE)
        rank = sum(bool(entry) for entry in gamma.diagonal())
        with working("factoring B(D)"):
            factoring = factor_unimodular(self.field, right.words())
        assert factoring is not None, "Smith transformations are unimodular"
        # The X block of these gates is the product of the inverses of the additions, first one first.
        ops = [Op("CNOT", i, j, shift, int(self.field.neg(c))) for i, j, c, shift in factoring.additions]
        # A permutation is left, and units, which the row operation absorbs.
        columns = [column for column, _, _ in factoring.monomials]
        for line in range(rank):
            if (other := columns.index(line)) != line:
                ops += exchange_gates(self.field, other, line)
                columns[line], columns[other] = columns[other], columns[line]
        self.apply(ops)
        self.record(f"Paper, step {step}: the column operations of the Smith form of X, as CNOT gates")
        diagonal, units = (left * self.matrix[:, : self.n]).diagonal(), identity_matrix(self.field.laurent, self.r)
        for i in range(rank):
            units[i, i] = _quotient(gamma[i, i], diagonal[i])
        self.multiply(units * left)
        self.record(f"Paper, step {step}: the row operations of the Smith form of X")
        return rank

    def clear_z2(self, rank: int) -> None:
        while lines := [j for j in range(rank, self.n) if any(self.z(i, j) for i in range(self.r))]:
            self.hadamards(lines)
            self.record("Paper, step 2: Hadamard gates move Z2 into the X part")
            pairs = [(i, j) for i in range(rank) for j in lines]
            if rank == self.r and all(_divides(self.x(i, i), self.x(i, j)) for i, j in pairs):
                self.apply([op for i, j in pairs for op in self.cnots(i, j, -_quotient(self.x(i, j), self.x(i, i)))])
                self.record("Paper, step 2: CNOT gates clear X2")
            else:
                rank = self.diagonalize_x(2)

    def clear_z1(self) -> None:
        """Steps 4 to 6, where Gamma divides Z1."""
        ratios = [[-_quotient(self.z(i, j), self.x(i, i)) for j in range(self.r)] for i in range(self.r)]
        pairs = [(i, j) for j in range(self.r) for i in range(j)]
        self.apply([Op("CSIGN", i, j, power, c) for i, j in pairs for power, c in terms(self.field, ratios[i][j])])
        self.record("Paper, step 4: CSIGN gates clear Z1 off the diagonal")
        self.apply([op for i in range(self.r) for op in symmetric_gates(self.field, i, ratios[i][i])])
        self.record("Paper, step 5: P and P_l gates clear the diagonal of Z1")

    def divide_out_common_factors(self) -> None:
        gamma, left, _ = self.matrix.smith_form()
        if gamma[self.r - 1, self.r - 1] != 1:
            self.multiply(left)
            rows = [[_quotient(self.matrix[i, j], gamma[i, i]) for j in range(2 * self.n)] for i in range(self.r)]
            self.matrix = LaurentMatrix(self.matrix.matrix().parent()(rows))
            reason = "divide each row by its elementary divisor"
            self._row_operations.append(Replacement(reason, self.matrix.words()))
            self.record("Repair of step 4: the Smith form of the whole matrix takes out common factors")

    def bring_up_shortest(self, row: int) -> None:
        """Shorten the unfinished rows and take the shortest next, since Euclid lengthens all the others."""
        rows = Rows(self.field, self.matrix.words()[row:], 2 * self.n)
        rows.shorten()
        self._row_operations += [step._replace(target=step.target + row, source=step.source + row) for step in rows.log]
        self.matrix = LaurentMatrix.from_words(self.field, self.matrix.words()[:row] + rows.words(), 2 * self.n)
        exchange = identity_matrix(self.field.laurent, self.r)
        exchange.swap_rows(row, row + int(rows.by_length()[0]))
        self.multiply(LaurentMatrix(exchange))

    def euclid_on_x(self, row: int) -> list[Op]:
        """CNOT gates that leave the gcd of the row's X part on its own line, and zeros after it."""
        entries, ops = {line: self.x(row, line) for line in range(row, self.n) if self.x(row, line)}, []
        while len(entries) > 1:
            least = min(entries, key=lambda line: _span(entries[line]))
            for line in sorted(entries.keys() - {least}):
                quotient = _quotient(entries[line], entries[least])
                ops += self.cnots(least, line, -quotient)
                entries[line] -= quotient * entries[least]
            entries = {line: entry for line, entry in entries.items() if entry}
        return ops + [op for line in entries if line != row for op in exchange_gates(self.field, line, row)[:2]]

    def gather_row(self, row: int) -> None:
        """Euclid's algorithm with CNOT and H, until the row acts on its own line alone."""
        self.apply(self.euclid_on_x(row))
        while lines := [line for line in range(row + 1, self.n) if self.z(row, line)]:
            self.hadamards(lines)
            self.apply(self.euclid_on_x(row))

    def finish_row(self, row: int) -> None:
        """(x | z) are coprime and symmetric about one power of D: Euclid's algorithm in D + 1/D."""
        ring, x, z, ops = self.field.laurent, self.x(row, row), self.z(row, row), []
        while z:
            if not x or _span(z) < _span(x):
                ops.append(single("H", row))
                x, z = -z, x
                continue
            gap, scalar = (_span(z) - _span(x)) // 2, ring(z[z.degree()] / x[x.degree()])
            term = scalar.shift(gap) + scalar.shift(-gap) if gap else scalar
            ops += symmetric_gates(self.field, row, -term)
            z -= term * x
        self.apply(ops)
        clearing = identity_matrix(ring, self.r)
        for other in range(self.r):
            clearing[other, row] = _quotient(ring.one() if other == row else -self.x(other, row), self.x(row, row))
        self.multiply(LaurentMatrix(clearing))


def smith(field: Field, n: int, words: Sequence[Word], bar: ProgressBar) -> Plan:
    """Reduce independent rows to Z-only rows on the first lines."""
    r = len(words)
    if not r:
        return Plan([], [])
    work = _SmithReduction(field, n, words, bar)
    work.clear_z2(work.diagonalize_x(1))
    if all(_divides(work.x(i, i), work.z(i, j)) for i in range(r) for j in range(r)):
        work.clear_z1()
    else:
        if total_degree(shortened(field, work.matrix.words(), 2 * n)) > 2 * total_degree(words):
            # The repair needs nothing from the first steps, and would multiply the degrees that they added.
            work = _SmithReduction(field, n, words, bar)
        work.divide_out_common_factors()
        for row in range(r):
            work.bring_up_shortest(row)
            work.gather_row(row)
            work.record(f"Repair of step 4: CNOT and H gates gather row {row} on line {row}")
            work.finish_row(row)
            work.record(f"Repair of step 4: P, P_l and H gates take row {row} to a single X")
    work.hadamards(range(r))
    work.record("Paper, step 6: Hadamard gates give Z-only generators")
    return Plan(work.steps, list(range(r)))
