"""Bicycle codes and the toric code, as convolutional codes that are meant for a ring."""

import math
from collections.abc import Sequence

import numpy as np

from ..algebra.entry_parser import Terms
from ..algebra.field import Field
from ..algebra.polynomial_input import read_polynomials
from ..algebra.words import Word, trimmed
from ..codes.code import QuantumConvolutionalCode
from ..support import arguments, limits


def _axes(variables: Sequence[str], used: set[str], usual: dict[str, int]) -> dict[str, int]:
    """Which variable is x (0) and which is y (1): by name, or else by their order."""
    names = [name for name in variables if name in used or name not in usual]
    if used <= usual.keys() and not {"x", "D"} <= used:
        return usual
    if "y" not in usual and len(used) == 1:
        return dict.fromkeys(used, 0)
    # Beside x or y, another name may well be their product.
    if "y" in usual and len(names) == 2 and not used & usual.keys():
        return {names[0]: 0, names[1]: 1}
    wanted = "x and y, or in two other variables" if "y" in usual else "one variable"
    raise ValueError(f"the polynomials must be in {wanted}, not in {', '.join(sorted(used))}")


def _polynomials(values: Sequence[object], m: int | None, q: object) -> tuple[Field, list[Terms]]:
    """The field, and the terms in x and y with y^m = 1. Without ``m`` there is no y."""
    usual = {"x": 0, "D": 0} | ({"y": 1} if m else {})
    field, variables, polynomials = read_polynomials(values, q, "xy" if m else "x")
    used = [{name for k, name in enumerate(variables) if any(powers[k] for powers in terms)} for terms in polynomials]
    texts = {k for k, value in enumerate(values) if isinstance(value, str)}
    # Text in the usual names keeps their meaning beside a Sage ring with other names.
    fixed = texts if all(used[k] <= usual.keys() for k in texts) else set()
    axes = _axes(variables, set().union(*(names for k, names in enumerate(used) if k not in fixed)), usual)
    result: list[Terms] = [{} for _ in values]
    for k, terms in enumerate(polynomials):
        own = [(usual if k in fixed else axes).get(name) for name in variables]
        for powers, code in terms.items():
            i, j = (sum(power for power, of in zip(powers, own, strict=True) if of == axis) for axis in (0, 1))
            limits.enforce("the degree", abs(i), limits.DEGREE)
            key = i, j % (m or 1)
            if code := int(field.add(result[k].pop(key, 0), code)):
                result[k][key] = code
    return field, result


def _checks(field: Field, blocks: dict[int, Terms], shape: Sequence[int]) -> list[Word]:
    """A row for each element of the group of this shape, with each block's polynomial applied to that element."""
    delays, m = [powers[0] for terms in blocks.values() for powers in terms], math.prod(shape)
    start, length = min(delays), max(delays) - min(delays) + 1
    limits.enforce("the number of coefficients", 2 * m * length * 4 * m, limits.COEFFICIENTS)
    rows, elements = field.zeros(m, length, 4 * m), np.arange(m).reshape(shape)
    for block, terms in blocks.items():
        for (delay, *others), coefficient in terms.items():
            moved = np.roll(elements, [-power for power in others], tuple(range(len(shape))))
            rows[elements.ravel(), delay - start, block * m + moved.ravel()] = coefficient
    return [trimmed(start, frames) for frames in rows]


def _transposed(terms: Terms) -> Terms:
    return {tuple(-power for power in powers): coefficient for powers, coefficient in terms.items()}


def two_block_code(field: Field, a: Terms, b: Terms, shape: Sequence[int]) -> QuantumConvolutionalCode:
    """The checks (A, B) and (B^t, -A^t). The first exponent is the delay, and the others lie in cyclic groups."""
    if not a and not b:
        raise ValueError("both polynomials are zero")
    n = arguments.frame_size(2 * math.prod(shape))
    minus_a = {powers: field.neg(coefficient) for powers, coefficient in a.items()}
    z_checks = _checks(field, {2: _transposed(b), 3: _transposed(minus_a)}, shape)
    return QuantumConvolutionalCode.from_words(field, n, _checks(field, {0: a, 1: b}, shape) + z_checks)


def _bicycle(first: object, second: object, m: int | None, q: object) -> QuantumConvolutionalCode:
    field, (a, b) = _polynomials([first, second], m, q)
    return two_block_code(field, a, b, [m or 1])


def generalized_bicycle(a: object, b: object, q: int | None = None) -> QuantumConvolutionalCode:
    r"""
    Return the CSS code with the X check `(a(D), b(D))` and the Z check `(b(1/D), -a(1/D))`.

    A frame has two qudits and no information. On a ring of `\ell` frames, which
    :meth:`~sage_qcc.QuantumConvolutionalCode.tail_biting` encodes, this is the generalized bicycle
    code of length `2\ell`, with `2 \deg \gcd(a, b, D^\ell - 1)` logical qudits.

    INPUT:

    - ``a``, ``b`` -- polynomials in one variable of any name: from Sage or SymPy, as text, as a
      string of coefficients such as ``"101"``, or as a list of exponents such as ``[0, 2]``
    - ``q`` -- the order of the field (default: that of the coefficients, or 2)

    EXAMPLES::

        sage: from sage_qcc import *
        sage: code = qcc_codes.generalized_bicycle("1 + x^5 + x^8 + x^12", "1 + x + x^5 + x^7")
        sage: code.tail_biting_dimension(23)
        2
    """
    return _bicycle(a, b, None, q).cited("Generalized bicycle code; see Panteleev and Kalachev, arXiv:1904.02703")


def bivariate_bicycle(A: object, B: object, m: int, q: int | None = None) -> QuantumConvolutionalCode:
    r"""
    Return the CSS code with the X checks `(A, B)` and the Z checks `(B^t, -A^t)`.

    In the polynomials `A` and `B`, the variable `x` is the frame shift `D`, and `y` is the
    `m \times m` matrix with ones at `(i, i + 1 \bmod m)`. The transpose replaces `x` and `y` by
    their inverses. A frame has the `m` qudits of `A` and then the `m` of `B`. On a ring of `\ell`
    frames, which :meth:`~sage_qcc.QuantumConvolutionalCode.tail_biting` encodes, this is the
    bivariate bicycle code of length `2 \ell m`.

    INPUT:

    - ``A``, ``B`` -- polynomials in ``x`` and ``y``: from Sage or SymPy, as text, or as a list of
      pairs of exponents. Of two variables with other names, `x` is the first in their Sage ring,
      or else in the alphabet.
    - ``m`` -- the order of `y`
    - ``q`` -- the order of the field (default: that of the coefficients, or 2)

    EXAMPLES::

        sage: from sage_qcc import *
        sage: R.<x, y> = GF(2)[]
        sage: code = qcc_codes.bivariate_bicycle(x^3 + y + y^2, y^3 + x + x^2, 6)
        sage: code.frame_size(), code.tail_biting_dimension(12)
        (12, 12)
        sage: code == qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6)
        True
    """
    order = arguments.integer(m, "the order m of y", 1, limits.FRAME_SIZE // 2)
    return _bicycle(A, B, order, q).cited("Bivariate bicycle code; see Bravyi et al., arXiv:2308.07915")


def toric(m: int, q: int = 2) -> QuantumConvolutionalCode:
    r"""
    Return the toric code on a cylinder of circumference ``m``.

    It is :func:`bivariate_bicycle` with `A = 1 - x` and `B = 1 - y`. A ring of `\ell` frames closes
    the cylinder to a torus, with the parameters `[[2 \ell m, 2, \min(\ell, m)]]`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.toric(3).tail_biting(3).parameters()
        (18, 2, 3)
    """
    return bivariate_bicycle("1 - x", "1 - y", m, q).cited("Kitaev's toric code")
