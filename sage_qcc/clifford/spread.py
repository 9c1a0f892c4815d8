"""How far an inverse encoder spreads errors: the bound and the picture that circuits and seeds share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..algebra.field import Field
from ..algebra.words import Word, extent, weight
from ..support import limits

if TYPE_CHECKING:
    from ..drawing.picture import Picture


def spread_bound(field: Field, words: Sequence[Word]) -> dict[str, int]:
    """The bound, from what becomes of X on each line of frame 0, and then of Z."""
    start, stop = extent(words)
    heaviest, n = 0, len(words) // 2
    for x, z in zip(words[:n], words[n:], strict=True):
        a, b = x.padded(start, stop), z.padded(start, stop)
        spreads = (a, b, a ^ b) if field.q == 2 else (a | b,)
        heaviest = max(heaviest, *(weight(Word(0, frames)) for frames in spreads))
    return {"after": stop - 1, "before": -start, "weight": heaviest}


def spread_picture(
    field: Field, error: Word, spread: Word, labels: Sequence[str], title: str, endless: int = 0
) -> Picture:
    """The error above its spread, which goes on for ever to the left if ``endless`` is -1, or to the right if 1."""
    # Matplotlib loads only when a picture is asked for.
    from ..drawing.letters import Panel, letters_picture

    n, (start, stop) = len(labels), extent([error, spread])
    frames = range(start - (endless >= 0), stop + (endless <= 0))
    for what, count in (("lines", n), ("frames", len(frames))):
        limits.enforce(f"the number of {what} in a picture", count, limits.PICTURE_WIRES, "error_spread() gives text")
    names = ["", "X", "Z", "Y" if field.q == 2 else "XZ"]

    def letters(word: Word) -> list[list[str]]:
        used = (word if word.length else word.at(start)).padded(frames.start, frames.stop).T != 0
        return [[names[kind] for kind in line] for line in used[:n] + 2 * used[n:]]

    channel = Panel("On the channel", [str(line) for line in range(n)], letters(error))
    return letters_picture(
        [channel, Panel("After the inverse encoder", labels, letters(spread), endless)], frames, title
    )
