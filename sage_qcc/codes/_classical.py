"""The classical convolutional codes from which a CSS or a Hermitian code is made."""

from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.words import trimmed
from ..distance.sectors import Sector, css_sectors, hermitian_sectors
from ..support import limits
from .stabilizer import Stabilizer


def _rows(sector: Sector) -> LaurentMatrix:
    words = [trimmed(0, sector.frames(row)).at(0) for row in sector.stabilizers]
    return LaurentMatrix.from_words(sector.field, words, sector.n)


def css_rows(group: Stabilizer) -> tuple[LaurentMatrix, LaurentMatrix]:
    sectors = css_sectors(group.field, group.n, group.saturation)
    if not sectors:
        raise ValueError("this is no CSS code: its stabilizer has no generators that are each X-only or Z-only")
    return _rows(sectors[0]), _rows(sectors[1])


def hermitian_rows(group: Stabilizer) -> LaurentMatrix:
    limits.enforce("the order of the field of the rows", group.field.q**2, limits.FIELD_ORDER)
    sectors = hermitian_sectors(group.field, group.n, group.saturation)
    if not sectors:
        raise ValueError(f"this code is not linear over GF({group.field.q**2})")
    return _rows(sectors[0])
