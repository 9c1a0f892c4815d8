"""
The catalog: type ``qcc_codes.`` and press Tab.

Codes carry their source in :meth:`~sage_qcc.QuantumConvolutionalCode.citation`. The catalog holds
generators alone; distances are always computed.

EXAMPLES::

    sage: from sage_qcc import *
    sage: qcc_codes.forney_grassl_guha("VI", 3).free_distance()
    5
"""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

import stim

from ..algebra.field import field_of_order
from ..algebra.laurent_matrix import LaurentMatrix
from ..codes.code import QuantumConvolutionalCode
from ..design.known import best_known
from ..design.search import search
from ..online.encoder import OnlineEncoder
from ..support import arguments, limits
from ..support.progress import working
from ..support.sage_start import matrix
from . import _random, _tables
from ._bicycle import bivariate_bicycle, generalized_bicycle, toric
from ._quasi_cyclic import lifted_product, quasi_cyclic, quasi_cyclic_css, two_block
from ._splitting import aly_bch, aly_reed_solomon, constacyclic, split

__all__ = [
    "aly_bch",
    "aly_reed_solomon",
    "best_known",
    "bivariate_bicycle",
    "catastrophic_seed",
    "constacyclic",
    "forney_grassl_guha",
    "generalized_bicycle",
    "grassl_roetteler",
    "grassl_roetteler_product",
    "grassl_roetteler_table",
    "houshmand_hosseini_khayat_wilde",
    "lifted_product",
    "names",
    "ollivier_tillich",
    "poulin_tillich_ollivier",
    "product",
    "published",
    "quasi_cyclic",
    "quasi_cyclic_css",
    "random",
    "search",
    "split",
    "tan_li",
    "toric",
    "two_block",
]
_Key = TypeVar("_Key")
_Entry = TypeVar("_Entry")


def __dir__() -> list[str]:
    return __all__


def _entry(table: dict[_Key, _Entry], key: _Key, name: str) -> _Entry:
    if key not in table:
        raise ValueError(f"the catalog has no {name} {arguments.excerpt(key)}; it has {', '.join(map(str, table))}")
    return table[key]


def grassl_roetteler() -> QuantumConvolutionalCode:
    """
    Return the rate-1/3 example of Grassl and Rötteler's paper.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().pauli_generators()
        ['XXX|XZY', 'ZZZ|ZYX']
    """
    return QuantumConvolutionalCode.from_gf4("11 1w 1W").cited("Grassl and Rötteler, quant-ph/0602129, Sec. V")


def ollivier_tillich() -> QuantumConvolutionalCode:
    """
    Return the rate-1/5 code of Ollivier and Tillich.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.ollivier_tillich().rate()
        1/5
    """
    code = QuantumConvolutionalCode(["ZXXZ", "IZXXZ", "IIZXXZ", "IIIZXXZ"], frame_size=5)
    return code.cited("Ollivier and Tillich, quant-ph/0304189, eq. (2)")


def forney_grassl_guha(table: str, row: int) -> QuantumConvolutionalCode:
    """
    Return a code from table ``"I"``, ``"III"``, ``"V"`` or ``"VI"`` of Forney, Grassl and Guha.

    Tables I and V are of CSS codes, III and VI of `GF(4)`-linear ones. :func:`names` lists the rows.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.forney_grassl_guha("VI", 1) == qcc_codes.grassl_roetteler()
        True
    """
    coefficients = _entry(_entry(_tables.FORNEY_GRASSL_GUHA, table, "table"), row, "row")
    build = QuantumConvolutionalCode.from_css if table in ("I", "V") else QuantumConvolutionalCode.from_gf4
    return build(coefficients).cited(f"Forney, Grassl and Guha, quant-ph/0511016v2, Table {table}, entry {row}")


def grassl_roetteler_table(row: int) -> QuantumConvolutionalCode:
    """
    Return a rate-2/4 CSS code from the table of Grassl and Rötteler's 2007 paper.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler_table(4).free_distance()
        5
    """
    code = QuantumConvolutionalCode.from_css(_entry(_tables.GRASSL_ROETTELER, row, "row"))
    return code.cited(f"Grassl and Rötteler, quant-ph/0703182, Fig. 1, row {row}")


def product(classical: object, quantum: object) -> QuantumConvolutionalCode:
    r"""
    Return the product code with the stabilizer matrix `(H \otimes X | H \otimes Z)`.

    This is the construction of Grassl and Rötteler, quant-ph/0703182. Either factor may be the
    convolutional one, and `H` need not be self-orthogonal. A CSS code gives a CSS code.

    INPUT:

    - ``classical`` -- a parity-check matrix `H`, or one of Sage's linear codes
    - ``quantum`` -- a code `(X | Z)`, or its generators

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.product([[1, "1+D"]], ["XX", "ZZ"]).pauli_generators()
        ['XXXX|IIXX', 'ZZZZ|IIZZ']
    """
    code = quantum if isinstance(quantum, QuantumConvolutionalCode) else QuantumConvolutionalCode(quantum)
    if any(code.phases()):
        raise ValueError("the product is defined for generators with sign +")
    field, n = code.field(), code.frame_size()
    given = LaurentMatrix(
        classical.parity_check_matrix() if hasattr(classical, "parity_check_matrix") else classical, field.q
    )
    arguments.frame_size(n * given.ncols())
    checks, rows = (
        LaurentMatrix.from_words(field, given.words(), given.ncols()).matrix(),
        code.stabilizer_matrix().matrix(),
    )
    x, z = (matrix(checks.tensor_product(half, subdivide=False)) for half in (rows[:, :n], rows[:, n:]))
    return QuantumConvolutionalCode.from_xz(x, z)


def grassl_roetteler_product() -> QuantumConvolutionalCode:
    """
    Return Grassl and Rötteler's product of a rate-2/3 convolutional code and the five-qubit code.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler_product().rate()
        11/15
    """
    code = product("11001 10111 10101", ["YZZYI", "IYZZY", "YIYZZ", "ZYIYZ"])
    return code.cited("Grassl and Rötteler, quant-ph/0703182, eqs. (11)-(13)")


def houshmand_hosseini_khayat_wilde(example: int) -> QuantumConvolutionalCode:
    """
    Return example 1 or 2 of Houshmand, Hosseini-Khayat and Wilde.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.houshmand_hosseini_khayat_wilde(2).online_encoder().memory()
        6
    """
    checks = _entry({1: "XXXX|XXIX|IXII|IIXX", 2: "XXXX|XXII|IXIX|IIXX|XXXX"}, example, "example")
    code = QuantumConvolutionalCode([checks, checks.replace("X", "Z")])
    return code.cited(f"Houshmand, Hosseini-Khayat and Wilde, arXiv:1105.0649, example {example}")


def tan_li() -> QuantumConvolutionalCode:
    """
    Return Tan and Li's code with `k = 0`, on which the paper's fourth step fails.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.tan_li().pauli_generators()
        ['X|Z|Z|X']
    """
    return QuantumConvolutionalCode(["X|Z|Z|X"]).cited("Tan and Li, IEEE Trans. Inf. Theory 56 (2010) 476, Example 6")


def poulin_tillich_ollivier(n: int, k: int, memory: int) -> OnlineEncoder:
    """
    Return the seed `U_{(3,1,3)}` or `U_{(2,1,4)}` of Poulin, Tillich and Ollivier, arXiv:0712.2888v2.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.poulin_tillich_ollivier(2, 1, 4).distance_spectrum(6)
        {5: 6, 6: 82}
    """
    return OnlineEncoder.from_seed_rows(_entry(_tables.POULIN_TILLICH_OLLIVIER, (n, k, memory), "seed"), n, k)


def catastrophic_seed() -> OnlineEncoder:
    """
    Return the catastrophic seed in Fig. 8 of Poulin, Tillich and Ollivier, arXiv:0712.2888v2.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.catastrophic_seed().is_catastrophic()
        True
    """
    return OnlineEncoder(stim.Circuit("CX 0 1 1 2"), 2, [1], memory_in=[0], memory_out=[2])


def random(
    n: int, k: int, degree: int, seed: int | None = None, q: int = 2, random_signs: bool = False
) -> QuantumConvolutionalCode:
    r"""
    Return a dense code with `\Gamma = I` whose generators span ``degree`` + 1 frames.

    The same ``seed`` gives the same code; without one, Sage's ``set_random_seed`` applies.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: code = qcc_codes.random(8, 4, 3, seed=1)
        sage: code.frame_size(), code.dimension(), code.degree()
        (8, 4, 3)
    """
    field, n, k = field_of_order(q), arguments.frame_size(n), arguments.integer(k, "k", 0)
    degree = arguments.integer(degree, "the degree", 0, limits.DEGREE)
    if k > n:
        raise ValueError(f"k must be at most n = {n}, not {k}")
    limits.enforce("the number of coefficients", (n - k) * (degree + 1) * 2 * n, limits.COEFFICIENTS)
    with working("random code"):
        words, phases = _random.random_words(field, n, n - k, degree, arguments.seed(seed))
    return QuantumConvolutionalCode.from_words(field, n, words, map(field.element, phases) if random_signs else None)


def _code_of_seed(name: str) -> QuantumConvolutionalCode:
    code = QuantumConvolutionalCode.from_xz(*_tables.POULIN_TILLICH_OLLIVIER_CODES[name])
    return code.cited(f"Poulin, Tillich and Ollivier, arXiv:0712.2888v2, {'Fig. 8' if name == 'Fig8' else 'Sec. VI'}")


_PUBLISHED: dict[str, Callable[[], QuantumConvolutionalCode]] = {
    "GR06": grassl_roetteler,
    "OT03": ollivier_tillich,
    **{
        f"FGG-{table}-{row}": partial(forney_grassl_guha, table, row)
        for table, rows in _tables.FORNEY_GRASSL_GUHA.items()
        for row in rows
    },
    **{f"GR07-{row}": partial(grassl_roetteler_table, row) for row in _tables.GRASSL_ROETTELER},
    "GR07-product": grassl_roetteler_product,
    "Grassl07": lambda: QuantumConvolutionalCode(["Z|Z"]).cited("Grassl, DFG QIP 2007, slide 29"),
    **{f"HHW13-{example}": partial(houshmand_hosseini_khayat_wilde, example) for example in (1, 2)},
    "TanLi10": tan_li,
    **{f"PTO-{name}": partial(_code_of_seed, name) for name in _tables.POULIN_TILLICH_OLLIVIER_CODES},
    "Aly-BCH-2-31-2": partial(aly_bch, 2, 31, 2),
    "Aly-BCH-3-26-1": partial(aly_bch, 3, 26, 1),
    "Aly-RS-4-15-2": partial(aly_reed_solomon, 4, 15, 2),
}


def names() -> list[str]:
    """
    Return the names that :func:`published` takes.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.names()[:4]
        ['GR06', 'OT03', 'FGG-I-2', 'FGG-I-4']
    """
    return list(_PUBLISHED)


def published(name: str) -> QuantumConvolutionalCode:
    """
    Return a published code by one of its :func:`names`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.published("GR07-2").citation()
        'Grassl and Rötteler, quant-ph/0703182, Fig. 1, row 2'
    """
    return _entry(_PUBLISHED, name, "code")()
