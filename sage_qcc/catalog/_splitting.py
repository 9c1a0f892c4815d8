"""Convolutional codes that are made by splitting the checks of a block code."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np

from ..algebra.extension import Extension
from ..algebra.field import Field, field_of_order
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.linear import echelon
from ..algebra.words import Word, trimmed
from ..codes.code import QuantumConvolutionalCode
from ..errors import CommutationError
from ..support import arguments, limits
from ..support.progress import working
from ..support.sage_start import ZZ
from ..support.types import Array, SageElement


def _split_code(field: Field, blocks: Sequence[Array], hermitian: bool) -> QuantumConvolutionalCode:
    """The code of H_0 + D H_1 + ..., with the blocks padded by zero rows."""
    heights, n = [len(block) for block in blocks], blocks[0].shape[1]
    if not heights[0] or max(heights) > heights[0]:
        raise ValueError(f"delay 0 must have a check, and no delay more than it, but their numbers are {heights}")
    frames = np.stack([np.pad(block, ((0, heights[0] - len(block)), (0, 0))) for block in blocks], axis=1)
    checks = LaurentMatrix.from_words(field, [trimmed(0, row) for row in frames], n)
    return (QuantumConvolutionalCode.from_hermitian if hermitian else QuantumConvolutionalCode.from_css)(checks)


def _listed(values: object, name: str) -> list[object]:
    if isinstance(values, str | dict) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list, not {arguments.excerpt(values)}")
    return list(values)


def _by_delay(values: object, name: str) -> list[object]:
    groups = _listed(values, name)
    if not groups:
        raise ValueError(f"{name} is empty")
    limits.enforce("the degree", len(groups) - 1, limits.DEGREE)
    return groups


def _row_groups(rows_by_delay: object, height: int) -> list[list[int]]:
    groups = _by_delay(rows_by_delay, "rows_by_delay")
    if not any(isinstance(group, Iterable) for group in groups):
        counts = [arguments.integer(count, "a number of rows", 0) for count in groups]
        if sum(counts) != height:
            raise ValueError(f"the numbers of rows add up to {sum(counts)}, but H has {height}")
        return [list(range(stop - count, stop)) for count, stop in zip(counts, accumulate(counts), strict=True)]
    rows = [[arguments.integer(row, "a row") for row in _listed(group, "each delay's rows")] for group in groups]
    arguments.positions([row for group in rows for row in group], height, "rows")
    return rows


def _constant_rows(field: Field, words: Sequence[Word], n: int) -> Array:
    if any(word.length and (word.start, word.stop) != (0, 1) for word in words):
        raise ValueError("H must be the check matrix of a block code, without D")
    return field.array([word.padded(0, 1)[0] for word in words]).reshape(len(words), n)


def split(
    H: object, rows_by_delay: Iterable[object], *, q: int | None = None, hermitian: bool | None = None
) -> QuantumConvolutionalCode:
    r"""
    Return the code whose checks are those of a block code, spread over several frames.

    The rows of `H` are cut into `H_0, \dots, H_\mu`, of which `H_0` is the tallest and the others are padded
    with zero rows. The code is that of `G = H_0 + D H_1 + \dots + D^\mu H_\mu`. Its generators commute if the
    block code contains its dual.

    INPUT:

    - ``H`` -- a check matrix, or one of Sage's linear codes, which stands for its ``parity_check_matrix()``
    - ``rows_by_delay`` -- for each delay, a list of rows of `H`; or for each delay a number of rows, which
      are then taken in order
    - ``q`` -- the order of the quantum code's field, for a matrix that does not know its own
    - ``hermitian`` -- whether `H` lies over `GF(q^2)` and `G` goes to ``from_hermitian``, or lies over `GF(q)`
      and `G` goes to ``from_css``. By default the first holds if `H` lies over a field of square order,
      other than `GF(q)`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: from sage.coding.hamming_code import HammingCode
        sage: qcc_codes.split(HammingCode(GF(2), 4), [3, 1]).parameters()
        [(15, 9, 1; 1, 2)]_2
        sage: F.<w> = GF(25)
        sage: H = matrix(3, 24, lambda i, j: w^((i + 1) * j))
        sage: qcc_codes.split(H, [[0, 1], [2]]).parameters()
        [(24, 20, 1; 1, 4)]_5
    """
    data = H.parity_check_matrix() if hasattr(H, "parity_check_matrix") else H
    order = None if q is None else field_of_order(q).q
    if hermitian is None and order is not None:
        hermitian = hasattr(data, "base_ring") and data.base_ring().cardinality() == order**2
    checks = LaurentMatrix(data, order**2 if order and hermitian else order)
    field = checks.field()
    if hermitian is None:
        hermitian = field.degree % 2 == 0
    rows = _constant_rows(field, checks.words(), arguments.frame_size(checks.ncols()))
    try:
        return _split_code(field, [rows[group] for group in _row_groups(rows_by_delay, len(rows))], hermitian)
    except CommutationError as error:
        kind = "Hermitian dual (hermitian=False asks for the CSS code)" if hermitian else "dual"
        raise CommutationError(f"the block code does not contain its {kind}: {error}") from None


def _root_of_unity(field: Field, order: int) -> tuple[Extension, SageElement]:
    """An element of this order, in the least extension that has one."""
    degree = next(degree for degree in range(1, order + 1) if pow(field.q, degree, order) == 1 % order)
    extension = Extension(field, degree)
    return extension, extension.root_of_unity(order)


def _powers(element: SageElement, count: int) -> list[SageElement]:
    return element.powers(count)


def _independent(field: Field, blocks: Sequence[Array]) -> list[Array]:
    """The blocks without those rows that depend on rows before them."""
    kept = echelon(field, np.vstack(blocks))[1] >= 0
    cuts = list(accumulate(map(len, blocks)))[:-1]
    return [block[part] for block, part in zip(blocks, np.split(kept, cuts), strict=True)]


def constacyclic(
    q: int, n: int, root_order: int, exponents_by_delay: Iterable[Iterable[int]], *, hermitian: bool = True
) -> QuantumConvolutionalCode:
    r"""
    Return the code that :func:`split` makes of a constacyclic code of length `n` over `GF(q^2)`.

    Let `\beta` have the order ``root_order``, which is `rn` for a divisor `r` of `q^2 - 1`; `r = 1` gives cyclic
    codes and `r = 2` negacyclic ones. Each exponent `z \equiv 1 \pmod r` gives the check `(\beta^{zj})_{j < n}`.
    If `\beta` lies in an extension of `GF(q^2)` with the Conway generator `\gamma`, that check is replaced by the
    traces of `1, \gamma, \gamma^2, \dots` times it. Checks that depend on earlier ones are dropped.

    INPUT:

    - ``exponents_by_delay`` -- for each delay, from 0 on, a list of exponents
    - ``hermitian`` -- if ``False``, the checks lie over `GF(q)` and give a CSS code

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.constacyclic(9, 10, 20, [[1, 3], [5]]).parameters()
        [(10, 6, 1; 1, 4)]_9
        sage: qcc_codes.constacyclic(2, 31, 31, [[1], [3]], hermitian=False).parameters()
        [(31, 21, 1; 5, 5)]_2
    """
    field, n = field_of_order(field_of_order(q).q ** (2 if hermitian else 1)), arguments.frame_size(n)
    order = arguments.integer(root_order, "root_order", 1)
    if order % n or (field.q - 1) % (order // n) or order % field.p == 0:
        raise ValueError(
            f"root_order must be coprime to q, and n = {n} times a divisor of {field.q - 1}, but it is {order}"
        )
    groups = [
        [arguments.integer(exponent, "an exponent") for exponent in _listed(group, "each delay's exponents")]
        for group in _by_delay(exponents_by_delay, "exponents_by_delay")
    ]
    limits.enforce("the number of exponents", sum(map(len, groups)), limits.FRAME_SIZE)
    if wrong := [z for group in groups for z in group if (z - 1) % (order // n)]:
        raise ValueError(f"each exponent must be 1 modulo root_order / n = {order // n}, and {wrong[0]} is not")
    with working("constacyclic checks"):
        extension, root = _root_of_unity(field, order)
        rows = [[extension.traces(_powers(root ** (z % order), n)) for z in group] for group in groups]
        blocks = _independent(field, [np.vstack([field.zeros(0, n), *group]) for group in rows])
    try:
        return _split_code(field, blocks, hermitian)
    except CommutationError as error:
        kind = "Hermitian dual" if hermitian else "dual"
        raise CommutationError(f"the code with these exponents does not contain its {kind}: {error}") from None


def aly_bch(q: int, n: int, delta: int, hermitian: bool = False) -> QuantumConvolutionalCode:
    r"""
    Return the convolutional BCH code of Aly, Grassl, Klappenecker, Rötteler and Sarvepalli.

    It is the CSS code with checks `H_0 + D H_1` over `GF(q)`: `H_0` checks the narrow-sense BCH
    code of length `n` and designed distance `\delta + 1`, and `H_1` the zeros from there to
    `2\delta`. If `\delta` is so large that these do not commute, the error says so.
    With ``hermitian``, the checks are taken over `GF(q^2)` and give the Hermitian family.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.aly_bch(3, 26, 1).dimension()
        20
        sage: qcc_codes.aly_bch(2, 15, 1, hermitian=True).free_distance()
        3
    """
    n, delta = arguments.frame_size(n), arguments.integer(delta, "delta", 1)
    field = field_of_order(field_of_order(q).q ** (2 if hermitian else 1))
    if ZZ(n).gcd(field.q) != 1 or 2 * delta >= n:
        raise ValueError(f"n = {n} must be coprime to q = {field.q} and above 2 delta = {2 * delta}")
    # The rows are coordinates, and not traces as in constacyclic(), which spans the same checks.
    with working("BCH checks"):
        extension, root = _root_of_unity(field, n)
        rows = [extension.coordinates(_powers(root**z, n)) for z in range(1, 2 * delta + 1)]
        blocks = _independent(field, [np.vstack(rows[:delta]), np.vstack(rows[delta:])])
    try:
        code = _split_code(field, blocks, hermitian)
    except CommutationError as error:
        raise CommutationError(f"delta = {delta} is too large for n = {n}: {error}") from None
    return code.cited("Aly, Grassl, Klappenecker, Rötteler and Sarvepalli, quant-ph/0703113")


def aly_reed_solomon(q: int, n: int, mu: int) -> QuantumConvolutionalCode:
    r"""
    Return the convolutional Reed–Solomon code of Aly, Klappenecker and Sarvepalli, with `k = n - \mu`.

    Here `n > q + 1` is an odd divisor of `q^2 - 1`, and `\mu \le n/(q + 1)` is even.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: code = qcc_codes.aly_reed_solomon(4, 15, 2)
        sage: code.dimension(), code.free_distance()
        (13, 3)
    """
    q, n, mu = field_of_order(q).q, arguments.frame_size(n), arguments.integer(mu, "mu")
    if (q * q - 1) % n or not n % 2 or n <= q + 1:
        raise ValueError(f"n must be an odd divisor of q^2 - 1 = {q * q - 1} above q + 1, not {n}")
    if mu % 2 or not 2 <= mu <= n // (q + 1):
        raise ValueError(f"mu must be even, with 2 <= mu <= n // (q + 1) = {n // (q + 1)}, not {mu}")
    code = constacyclic(q, n, n, [range(1, mu, 2), range(-1, -mu, -2)])
    return code.cited("Aly, Klappenecker and Sarvepalli, quant-ph/0701037")
