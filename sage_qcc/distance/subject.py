"""What the distance engine needs to know of a code, be it on an endless stream or a finite one."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ..algebra.field import Field
from ..algebra.words import Word, trimmed
from ..support.budget import Budget
from ..support.types import Array
from .sectors import Sector
from .trellis import Trellis

if TYPE_CHECKING:
    from .block import Block

Kind: TypeAlias = tuple[int, ...]  # the coordinates that an error may use: x (0), z (1), or both


class Space(NamedTuple):
    """Words among which to look for a light one."""

    size: int  # the number of coordinates
    share: float  # of the work
    rows: Callable[[Budget], Array]  # that span the words. Further columns are linear, and zero for stabilizers
    word: Callable[[Array], Word]  # from coordinates


def word_from_pairs(pairs: Array, n: int) -> Word:
    """The word whose qudits, one after another from frame 0, are these pairs (x, z)."""
    return trimmed(0, pairs.reshape(-1, n, 2).swapaxes(1, 2).reshape(-1, 2 * n))


class Subject(ABC):
    """A stabilizer code with frames of ``n`` qudits. Its *words* are the operators that have no syndrome."""

    field: Field
    n: int
    is_shift_invariant: bool  # on a ring or an endless stream, where a word may be taken to begin in frame 0

    @property
    @abstractmethod
    def dimension(self) -> int:
        """The number of logical qudits; on an endless stream, of those in a frame."""

    @property
    @abstractmethod
    def generators(self) -> Sequence[Word]:
        """The stabilizer's lightest known generators, up to shifts. They may be dependent."""

    @property
    @abstractmethod
    def span(self) -> int:
        """The number of qudits over which a generator may be spread."""

    @property
    @abstractmethod
    def is_css(self) -> bool:
        """Whether the X part and the Z part of each stabilizer are known to be stabilizers."""

    @abstractmethod
    def word(self, pairs: Array) -> Word:
        """The word with this pair (x, z) on each qudit."""

    @abstractmethod
    def contains(self, word: Word) -> bool:
        """Whether an operator has no syndrome."""

    @abstractmethod
    def is_logical(self, word: Word) -> bool:
        """Whether a word is no stabilizer."""

    @abstractmethod
    def known_words(self) -> Sequence[Word]:
        """Words whose shifts span the logical operators."""

    @abstractmethod
    def trellises(self, setup: float = math.inf) -> list[Trellis]:
        """The trellises; none if finding their size takes over ``setup`` steps. Large ones raise ``LimitError``."""

    @property
    @abstractmethod
    def sectors(self) -> list[Sector]:
        """The classical codes in which the lightest words lie; none if they are too large to write out."""

    @abstractmethod
    def written_checks(self) -> Sequence[Word]:
        """The independent stabilizers from which the sectors are made. A finite code is one frame here."""

    @abstractmethod
    def from_sector(self, word: Word) -> Word:
        """The word that one of a sector stands for."""

    @abstractmethod
    def finite(self, most: int) -> Block:
        """A finite code that has the same words and stabilizers up to the weight ``most``."""

    @abstractmethod
    def spaces(self, kind: Kind) -> Iterator[Space]:
        """Where to look for light words of this kind."""
