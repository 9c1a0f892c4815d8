"""Matrices over GF(q)[D, 1/D]."""

from __future__ import annotations

import builtins
from typing import Any

from ..drawing.fitting import matrix_document
from ..drawing.latex import for_browser
from ..drawing.matrices import Cells, matrix_latex, matrix_text
from ..drawing.widths import COLUMN_WIDTH
from ..errors import FormatError
from ..formats.record import Data, Record, stored_as
from ..support import arguments, limits
from ..support.internal import internal
from ..support.progress import tracked
from ..support.sage_start import LaurentPolynomialRing, Matrix, Matrix_generic_dense, matrix
from ..support.types import SageMatrix
from ._matrix_space import LaurentMatrixSpace, laurent_ring_of
from ._normal_forms import NormalForms
from ._polynomial_matrices import listed_rows
from .matrix_input import read_matrix
from .polynomial_text import written
from .records import read_field, read_own_field, read_words, write_own_field, write_words
from .words import Word, extent


@stored_as("matrix")
class LaurentMatrix(NormalForms):
    r"""
    An immutable Sage matrix of Laurent polynomials over a finite field.

    It has all the methods of Sage's matrices. Those that can fail over a Laurent ring, such as
    :meth:`smith_form`, :meth:`rank` and the kernels, are replaced. It mixes freely with matrices over
    `GF(q)`, `GF(q)[D]` and the integers. As usual in Sage, ``copy(M)`` can be changed in place;
    taking its hash makes it immutable again.

    ``S * gate``, ``S * circuit`` and ``S * clifford`` act on the rows `(X | Z)` of a stabilizer matrix.

    INPUT:

    - ``entries`` -- a Sage matrix, or rows of polynomials or of strings
    - ``q`` -- the order of the field (default: that of the entries, or 2)
    - ``packed``, ``octal`` -- how to read strings of digits, as for :class:`QuantumConvolutionalCode`

    EXAMPLES::

        sage: from sage_qcc import *
        sage: M = LaurentMatrix([["1+D", "1/D"], [0, "D^2"]]); M
        [1 + D  D^-1]
        [    0   D^2]
        sage: R.<D> = GF(2)[]
        sage: matrix(R, [[D, 1]]) * M
        [D + D^2  1 + D^2]
        sage: M.det(), M.trace()
        (D^2 + D^3, 1 + D + D^2)
    """

    def __new__(
        cls, entries: object, q: int | None = None, *, packed: bool | None = None, octal: builtins.str | None = None
    ) -> LaurentMatrix:
        # Sage fixes a matrix's size as it allocates it, so the input is read here.
        if isinstance(entries, LaurentMatrixSpace):
            return Matrix_generic_dense.__new__(cls, entries)
        if isinstance(entries, Matrix) and packed is None and octal is None and not entries.base_ring().is_field():
            # The user's own field and variable are kept, so that results mix with their objects.
            own = laurent_ring_of(entries.base_ring())
            if own is not None and q in (None, own.base_ring().order()):
                return cls._of_native(entries, own)
        native = read_matrix(entries, q, packed=packed, octal=octal)
        lines = (entries if isinstance(entries, Matrix) else native).subdivisions()
        return cls._of(native.base_ring(), native.dimensions(), native.list(), lines)

    def __init__(
        self, entries: object, q: int | None = None, *, packed: bool | None = None, octal: builtins.str | None = None
    ) -> None:
        """All is done in ``__new__``."""

    def _record_(self) -> Data:
        ring, (rows, columns) = self.base_ring(), self.subdivisions()
        names = {"variable": ring.variable_name(), "field": write_own_field(ring.base_ring())}
        lines = {"subdivisions": {"rows": rows, "columns": columns}} if rows or columns else {}
        return {"q": self.field().q, "columns": self.ncols(), "rows": write_words(self.words())} | names | lines

    @classmethod
    def _from_record_(cls, record: Record) -> LaurentMatrix:
        field = read_field(record)
        width = arguments.integer(record.integer("columns", 0), "the width", limit=limits.COEFFICIENTS)
        ring = LaurentPolynomialRing(read_own_field(record, field), record.text("variable"))
        plain = cls.from_words(field, read_words(record, "rows", field, width), width)._in_ring(ring)
        if "subdivisions" not in record.keys():  # noqa: SIM118
            return plain
        lines = tuple(record.record("subdivisions").get(key, list) for key in ("rows", "columns"))
        for places, size in zip(lines, plain.dimensions(), strict=True):
            if not all(type(place) is int and 0 <= place <= size for place in places):
                raise FormatError("the file is damaged: a subdivision lies outside the matrix")
        return plain._changed("subdivide", lines)

    def _written_entries(self, latex: bool) -> list[list[builtins.str]]:
        return [[written(entry, latex) for entry in row] for row in listed_rows(self)]

    @internal
    def cells(self) -> Cells:
        """Return the matrix as the drawing room takes it."""
        return Cells(self.nrows(), self.ncols(), self.field().q, self._written_entries)

    def _repr_(self) -> builtins.str:
        return matrix_text(self.cells(), halves=self._has_bar())

    def _has_bar(self) -> bool:
        return [2 * place for place in self.subdivisions()[1]] == [self.ncols()]

    def _latex_(self) -> builtins.str:
        return matrix_latex(self.cells(), halves=self._has_bar())

    def _html_(self) -> builtins.str:
        return for_browser(self._latex_())

    def latex(self, width: float = COLUMN_WIDTH) -> builtins.str:
        """
        Return the whole matrix as LaTeX for a document, broken so that it fits ``width`` points.

        The default is one column of a two-column page. ``latex(M)`` gives one array, however wide.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: "{ccc|ccc}" in LaurentMatrix([[1, "D", 1, 0, "D", 0]]).with_bar().latex()
            True
        """
        return matrix_document(self.cells(), width, self._has_bar())

    def str(self, rep_mapping: object = None, *args: Any, **options: Any) -> builtins.str:
        """
        Return all entries as text, however many, with the bar. The options are those of Sage's method.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(LaurentMatrix([["1+D", 1, 0, "D"]]).with_bar().str())
            [1 + D     1|    0     D]
        """
        return super().str(rep_mapping, *args, **options)

    def adjoint(self) -> LaurentMatrix:
        """
        Return `M(1/D)^t`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D"], ["D^2"]]).adjoint()
            [D^-1 + 1  D^-2]
        """
        reflected = [Word(1 - word.stop, word.frames[::-1]) for word in self.words()]
        return self.with_words(reflected, self.ncols()).transpose()

    def valuation(self) -> int:
        """
        Return the least exponent of `D` in the matrix; 0 for a zero matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D^3", "1/D"]]).valuation()
            -1
        """
        return extent(self.words())[0]

    def degree(self) -> int:
        """
        Return the greatest exponent of `D` in the matrix; -1 for a zero matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D^3", "1/D"]]).degree()
            3
        """
        return extent(self.words())[1] - 1

    def coefficients(self) -> list[SageMatrix]:
        r"""
        Return the constant matrices `G_0, G_1, \ldots` with `M = \sum_i G_i D^i`.

        If negative powers occur, the list begins at :meth:`valuation`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "D^2"]]).coefficients()
            [[1 0], [1 0], [0 1]]
        """
        base, entries = self.base_ring().base_ring(), self.list()
        powers = range(min(self.valuation(), 0), max(self.degree(), 0) + 1)
        limits.enforce("the number of coefficients", len(powers) * len(entries), limits.COEFFICIENTS)
        return [
            matrix(base, self.nrows(), self.ncols(), [entry[power] for entry in entries])
            for power in tracked(powers, "coefficients")
        ]

    def band_matrix(self, frames: int) -> SageMatrix:
        r"""
        Return the first ``frames`` block rows of the paper's semi-infinite band matrix.

        Block row `t` holds :meth:`coefficients` `G_0, \ldots, G_m` from block column `t` on.
        No row is cut off, so there are ``frames`` `+\,m` block columns.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "D"]]).band_matrix(2)
            [1 0 1 1 0 0]
            [0 0 1 0 1 1]
        """
        frames = arguments.integer(frames, "the number of frames", 1)
        blocks = self.coefficients()
        height, width = frames * self.nrows(), (frames + len(blocks) - 1) * self.ncols()
        limits.enforce("the number of entries", height * width, limits.COEFFICIENTS)
        band = matrix(self.base_ring().base_ring(), height, width)
        for t in tracked(range(frames), "band matrix, frames"):
            for i, block in enumerate(blocks):
                band.set_block(t * self.nrows(), (t + i) * self.ncols(), block)
        return band
