"""Between words and the compiled tableau: rows go onto it, and its actions come back as steps."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias

import numpy as np

from ..algebra.linear import support
from ..algebra.rows import RowAddition
from ..algebra.words import Word, longest, trimmed
from ._core.tableau import SparseTableau
from ._plan import Plan, Step
from .couplings import Coupling, Translator

_WINDOW = 64  # frames in which the tableau keeps a row: the bits of a machine word
LONGEST_ROW = 48  # which leaves a row eight frames on each side, to grow and to move
PAULIS = ((0, 0), (1, 0), (0, 1), (1, 1))  # by the tableau's codes
_SINGLE_STEPS = 100  # more moves than this are too many to read singly, so a step of the derivation holds a layer

Action: TypeAlias = tuple[int, int, int, int, int, int]  # see SparseTableau.actions


class Role(NamedTuple):
    """What may happen to a row. By default it is a stabilizer, which may end on any line."""

    gives: bool = True  # it may be added to other rows
    takes: bool = True  # other rows may be added to it
    home: int | None = None  # the line on which it must end, in frame 0


class Start(NamedTuple):
    """Qubit rows to search from, with the steps that led to them. They are in the translator's bases."""

    words: Sequence[Word]
    translator: Translator
    before: Plan
    roles: Sequence[Role] | None = None


def is_pure(word: Word) -> bool:
    """Whether the word is made of X alone or of Z alone."""
    return not all(half.any() for half in np.hsplit(word.frames, 2))


def letter_counts(words: Sequence[Word]) -> list[int]:
    return [int(np.count_nonzero(support(word.frames))) for word in words]


def _span(word: Word, role: Role) -> tuple[int, int]:
    return (word.start, word.stop) if role.home is None else (min(word.start, 0), max(word.stop, 1))


def fits_the_window(words: Sequence[Word], roles: Sequence[Role] | None = None) -> bool:
    spans = map(_span, words, roles or [Role()] * len(words))
    return all(stop - start <= LONGEST_ROW for start, stop in spans)


class LoadedStart:
    """The rows of a start on a tableau."""

    def __init__(self, n: int, start: Start, tick: Callable[[SparseTableau], None]) -> None:
        self.n, self.start = n, start
        words, roles = start.words, start.roles or [Role()] * len(start.words)
        spans = list(map(_span, words, roles))
        self.origins = [(first + stop - _WINDOW) // 2 for first, stop in spans]
        is_css = all(map(is_pure, words))
        letters, rules = [np.zeros((0, 4), int)], []
        for row, (word, role, origin) in enumerate(zip(words, roles, self.origins, strict=True)):
            codes = word.frames[:, :n] + 2 * word.frames[:, n:]
            frames, lines = codes.nonzero()
            rows = np.full_like(lines, row)
            letters.append(np.column_stack([rows, lines, frames + word.start - origin, codes[frames, lines]]))
            home = (-1, 0) if role.home is None else (role.home, -origin)
            rules.append((is_css and bool(word.frames[:, :n].any()), role.gives, role.takes, *home))
        has_delays = longest(words) > 1 or any(stop - first > 1 for first, stop in spans)
        table = np.array(rules, np.intc).reshape(-1, 5)
        self.tableau = SparseTableau(n, np.vstack(letters).astype(np.intc), table, is_css, has_delays, tick)

    def words(self) -> list[Word]:
        """The rows as they now stand."""
        words = [Word(0, np.zeros((0, 2 * self.n), np.uint8))] * len(self.origins)
        for row, group in groupby(self.tableau.letters(), lambda letter: letter[0]):
            _, lines, frames, codes = np.array(list(group)).T
            first = int(frames.min())
            cells = np.zeros((frames.max() - first + 1, 2 * self.n), np.uint8)
            cells[frames - first, lines], cells[frames - first, self.n + lines] = codes & 1, codes >> 1
            words[row] = trimmed(self.origins[row] + first, cells)
        return words

    def steps(self, translator: Translator, by_layers: bool) -> list[Step]:
        """The tableau's actions as gates and row operations: a step for each move, or for each layer."""
        actions, steps = self.tableau.actions(), []
        by_layers = by_layers or self.tableau.gates > _SINGLE_STEPS
        numbered = sorted(_numbered(actions, by_layers), key=lambda pair: pair[0])
        for number, group in groupby(numbered, lambda pair: pair[0]):
            additions = []
            for _, (i, a, j, b, shift, _) in group:
                if a:
                    translator.add(Coupling(i, PAULIS[a], j, PAULIS[b], shift))
                else:
                    additions.append(RowAddition(i, j, 1, self.origins[i] + shift - self.origins[j]))
            title = f"Search, {'layer' if by_layers else 'move'} {number}"
            steps.append(Step(title if number else "Lower the weight by row operations", translator.take(), additions))
        return steps


def _numbered(actions: Sequence[Action], by_layers: bool) -> Iterator[tuple[int, Action]]:
    """Each action with the number of its step. A row addition comes after all moves that it followed."""
    latest = 0
    for action in actions:
        is_move, layer = action[1] != 0, action[5]
        latest = max(latest, layer) if by_layers else latest + is_move
        yield layer if by_layers and is_move else latest, action
