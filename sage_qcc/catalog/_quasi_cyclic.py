"""Quasi-cyclic codes in the forms in which papers give them."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ..algebra.abelian import AbelianGroup
from ..algebra.entry_parser import Terms
from ..algebra.field import Field
from ..algebra.matrix_input import evaluator_for, only_table
from ..algebra.polynomial_input import read_polynomials
from ..algebra.words import Word, extent, trimmed
from ..codes import constructions
from ..codes.code import QuantumConvolutionalCode
from ..reading.exponents import powers_of_d
from ..reading.options import Options
from ..reading.source import read_tables
from ..streams.quasi_cyclic import quasi_cyclic_ring
from ..streams.ring_stream import RingStream
from ..streams.ring_synthesis import ring_plan
from ..streams.two_block import TwoBlockRing
from ..support import arguments, limits
from ..support.types import Array, SageElement
from ._bicycle import two_block_code


def quasi_cyclic(
    generators: object,
    frames: int,
    *,
    frame_size: int | None = None,
    q: int | None = None,
    phases: Iterable[SageElement] | None = None,
    objective: str = "gates",
    effort: int = 1,
) -> RingStream:
    """
    Return the verified ring of all shifts of generators that need commute only on that ring.

    INPUT:

    - ``generators``, ``frame_size``, ``q``, ``phases`` -- as for :class:`~sage_qcc.QuantumConvolutionalCode`
    - ``frames``, ``objective``, ``effort`` -- as for :meth:`~sage_qcc.QuantumConvolutionalCode.tail_biting`

    OUTPUT: a :class:`~sage_qcc.RingStream`. If the generators commute only on the ring, its ``code()`` is the
    block code, with the whole ring as one frame.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.quasi_cyclic(["X|I|X|X|X", "Z|I|Z|Z|Z"], 7).parameters()
        (7, 1, 3)
    """
    with constructions.options_for_a_code(None, None) as options:
        operators, _ = constructions.from_generators(
            constructions.unstored(generators, options), frame_size, q, options
        )
    signed = operators._replace(words=constructions.with_phases(operators.field, operators.words, phases))
    return quasi_cyclic_ring(signed, frames, objective, effort)


def quasi_cyclic_css(
    HX: object,
    HZ: object,
    frames: int,
    *,
    exponents: bool = False,
    q: int | None = None,
    objective: str = "gates",
    effort: int = 1,
) -> RingStream:
    """
    Return the verified ring of X checks and Z checks that need commute only on that ring.

    INPUT:

    - ``HX``, ``HZ``, ``q`` -- as for :meth:`~sage_qcc.QuantumConvolutionalCode.from_css`
    - ``exponents`` -- whether an entry `e` stands for `D^e`, and `-1` or a dash for zero
    - ``frames``, ``objective``, ``effort`` -- as for :meth:`~sage_qcc.QuantumConvolutionalCode.tail_biting`

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.quasi_cyclic_css("1 + D^2 + D^3 + D^4", "1 + D^2 + D^3 + D^4", 7).parameters()
        (7, 1, 3)
        sage: qcc_codes.quasi_cyclic_css("0 1 -", "2 0 -", 3, exponents=True)
        Tail-biting stream [[9, 3]] on 3 frames
    """
    with constructions.options_for_a_code(None, None) as options:
        operators = constructions.from_css(HX, HZ, q, options, bool(exponents))
    return quasi_cyclic_ring(operators, frames, objective, effort)


def _sides(relations: object) -> list[Sequence[object]]:
    """The monomials that each relation makes equal. One that stands alone is 1."""
    if isinstance(relations, str):
        relations = re.split("[,;\n]", relations.strip())
    if isinstance(relations, dict) or not isinstance(relations, Iterable):
        raise TypeError(f'the relations must be a list such as ["x^6", "y^6"], not {arguments.excerpt(relations)}')
    return [item.split("=") if isinstance(item, str) and "=" in item else [item, "1"] for item in relations]


def _exponents(monomial: Terms, given: object) -> tuple[int, ...]:
    if list(monomial.values()) != [1]:
        raise ValueError(
            f"a relation is a monomial that equals 1, such as x^3*y^3, and {arguments.excerpt(given)} is not"
        )
    return next(iter(monomial))


def _on_the_group(field: Field, terms: Terms, group: AbelianGroup) -> Terms:
    """The terms by their coordinates, with delays that lie as close together as the ring allows."""
    merged: Terms = {}
    for exponents, code in terms.items():
        key = (*group.coordinates(exponents), 0)
        merged[key] = int(field.add(merged.get(key, 0), code))
    frames, delays = group.orders[0], sorted({key[0] for key, code in merged.items() if code}) or [0]
    first = delays[int(np.diff(delays, prepend=delays[-1] - frames).argmax())]
    earliest = first - frames * (2 * first > frames)
    return {(earliest + (delay - first) % frames, *rest): code for (delay, *rest), code in merged.items() if code}


def two_block(
    A: object, B: object, relations: object, *, q: int | None = None, objective: str = "gates", effort: int = 1
) -> TwoBlockRing:
    r"""
    Return the verified ring with the X checks `(A, B)` and the Z checks `(B^t, -A^t)` over an abelian group.

    INPUT:

    - ``A``, ``B`` -- Laurent polynomials in any variables, from Sage or SymPy or as text
    - ``relations`` -- monomials that equal 1, or equations of monomials; they must make the group finite
    - ``q`` -- the order of the field (default: that of the coefficients, or 2)
    - ``objective``, ``effort`` -- as for :meth:`~sage_qcc.QuantumConvolutionalCode.tail_biting`

    ALGORITHM: The Smith form of the relations writes the group as a product of cyclic groups. The longest gives
    the frames, and :meth:`~sage_qcc.TwoBlockRing.group_elements` tells which qudit is which element.

    REFERENCES: Lin and Pryadko, arXiv:2306.16400; Liang, Liu, Song and Chen, arXiv:2503.03827, for twisted tori

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.two_block("1 + x", "1 + y", ["y^6", "x^3*y^3"], effort=0).parameters()
        (36, 2, 6)
        sage: qcc_codes.two_block("1 + x", "1 + y", ["y^6"])
        Traceback (most recent call last):
        ...
        ValueError: the relations leave the group infinite: no power of x is 1
    """
    sides = _sides(relations)
    field, variables, (a, b, *monomials) = read_polynomials([A, B, *(side for each in sides for side in each)], q)
    remaining, rows = iter(monomials), []
    for each in sides:
        *others, last = (_exponents(next(remaining), side) for side in each)
        rows += [[i - j for i, j in zip(other, last, strict=True)] for other in others]
    group = AbelianGroup(variables, rows)
    # The last coordinate is always 0, so that a cyclic group has a frame too.
    code = two_block_code(field, _on_the_group(field, a, group), _on_the_group(field, b, group), [*group.orders[1:], 1])
    code = code.cited("Two-block code; see Lin and Pryadko, arXiv:2306.16400")
    return TwoBlockRing(code, group, ring_plan(code, group.orders[0], objective, None, effort))


def _kronecker_rows(field: Field, parts: Sequence[tuple[int, Array]], widths: Sequence[int]) -> list[Word]:
    """The rows of two matrices side by side, each given as its first frame and its array [frame, row, column]."""
    start, stop = min(first for first, _ in parts), max(first + len(cube) for first, cube in parts)
    whole = [np.pad(cube, ((first - start, stop - first - len(cube)), (0, 0), (0, 0))) for first, cube in parts]
    rows = np.pad(np.concatenate(whole, axis=2), ((0, 0), (0, 0), tuple(widths))).astype(field.dtype)
    return [trimmed(start, frames) for frames in rows.swapaxes(0, 1)]


def lifted_product(
    A: object, B: object = None, *, exponents: bool = False, q: int | None = None
) -> QuantumConvolutionalCode:
    r"""
    Return the code with the X checks `(A \otimes I \mid I \otimes B)` and the Z checks
    `(I \otimes B^* \mid -A^* \otimes I)`.

    Here `M^*` is the transpose of `M(1/D)`. On a ring of `L` frames, which
    :meth:`~sage_qcc.QuantumConvolutionalCode.tail_biting` encodes, this is the lifted product with circulants of
    size `L`.

    INPUT:

    - ``A``, ``B`` -- matrices of Laurent polynomials (default: `B = A^*`)
    - ``exponents`` -- whether an entry `e` stands for `D^e`, and `-1` or a dash for zero
    - ``q`` -- the order of the field (default: that of the entries, or 2)

    REFERENCES: Panteleev and Kalachev, arXiv:2012.04068

    EXAMPLES::

        sage: from sage_qcc import *
        sage: code = qcc_codes.lifted_product("0 0 0 0 0; 0 2 4 7 11; 0 3 10 14 15", exponents=True)
        sage: code.frame_size() * 16, code.tail_biting_dimension(16)
        (544, 80)
    """
    with Options() as options:
        given = [powers_of_d(part) if exponents else part for part in (A, B) if part is not None]
        tables = [only_table(read_tables(part, options)) for part in given]
        evaluator = evaluator_for(tables, q, options)
        matrices = [evaluator.entries(table) for table in tables]
    if any(not entries.index.size or any(not e.denominator.is_one() for e in entries.values) for entries in matrices):
        raise ValueError("A and B must have rows and columns, and entries without denominators")
    shapes = [entries.index.shape for entries in matrices]
    (rows_a, columns_a), (rows_b, columns_b) = shapes[0], shapes[-1][:: -1 if B is None else 1]
    n, field = arguments.frame_size(columns_a * rows_b + rows_a * columns_b), evaluator.field
    cubes = []
    for words in (entries.words() for entries in matrices):
        start, stop = extent(words)
        size = (rows_a * rows_b + columns_a * columns_b) * 2 * (stop - start) * 2 * n
        limits.enforce("the number of coefficients", size, limits.COEFFICIENTS)
        cubes.append((start, np.stack([word.padded(start, stop) for word in words], axis=1)))

    def adjoint(start: int, cube: Array) -> tuple[int, Array]:
        return 1 - start - len(cube), cube[::-1].swapaxes(1, 2)

    def eye(size: int) -> Array:
        return np.eye(size, dtype=field.dtype)[None]

    (i, a), (j, b) = cubes[0], adjoint(*cubes[0]) if B is None else cubes[1]
    (k, a_star), (m, b_star) = adjoint(i, a), adjoint(j, b)
    x_checks = _kronecker_rows(field, [(i, np.kron(a, eye(rows_b))), (j, np.kron(eye(rows_a), b))], (0, n))
    z_parts = [(m, np.kron(eye(columns_a), b_star)), (k, np.kron(field.neg(a_star), eye(columns_b)))]
    code = QuantumConvolutionalCode.from_words(field, n, x_checks + _kronecker_rows(field, z_parts, (n, 0)))
    return code.cited("Lifted product code; see Panteleev and Kalachev, arXiv:2012.04068")
