"""What the trellises of a convolutional code give."""

from collections.abc import Sequence

from ..algebra.words import Word, trimmed
from ..support import limits
from ..support.progress import working
from ..support.types import Array
from .normalizer import Normalizer
from .paths import walk
from .sections import commutation_check
from .trellis import Trellis, trellises

ADVICE = "distance_bounds() gives bounds for codes of any size"


def code_trellises(normalizer: Normalizer, words: Sequence[Word]) -> list[Trellis]:
    """The trellises of the operators that commute with all shifts of ``words``."""
    field = normalizer.field
    checks = [commutation_check(field, word) for word in words]
    return trellises(field, checks, lambda: [commutation_check(field, w) for w in normalizer.basis], normalizer.n, True)


def tractable_trellises(normalizer: Normalizer) -> list[Trellis]:
    """The normalizer's trellises, or a ``LimitError`` if they are too large."""
    # Even a CSS code needs half of the dimension; this refusal costs nothing.
    least = normalizer.field.q ** ((normalizer.degree + 1) // 2)
    limits.enforce("a lower bound on the number of trellis states", least, limits.TRELLIS_STATES, ADVICE)
    parts = code_trellises(normalizer, normalizer.checks)
    for trellis in parts:
        trellis.require_tractable(ADVICE)
    return parts


def word_from_path(qudits: Array, n: int) -> Word:
    """The word whose qudits, one after another, are these pairs (x, z)."""
    return trimmed(0, qudits.reshape(-1, n, 2).swapaxes(1, 2).reshape(-1, 2 * n))


def spectrum(normalizer: Normalizer, max_weight: int, logical: bool) -> dict[int, int]:
    """The number of words, or of logical operators, of each weight up to ``max_weight``."""
    with working("distance spectrum"):
        return walk(tractable_trellises(normalizer), max_weight, logical).spectrum
