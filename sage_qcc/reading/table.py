"""A matrix before any field is chosen: its distinct cells, and where each stands."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..support import limits
from ..support.types import Array, SageRing
from .options import Options
from .titles import Notes
from .tokens import Token, spelled


class Written(NamedTuple):
    """An entry that is text."""

    tokens: Sequence[Token]
    is_delay_d: bool = False  # a string in a list, where only D names the delay


class Coded(NamedTuple):
    """An element of a field that a foreign object names, as an integer."""

    order: int
    modulus: tuple[int, ...] | None  # lowest degree first; None for Conway's
    number: int  # its base-p digits are the coefficients of a polynomial in the generator
    is_exponent: bool = False  # or else it is the exponent of the generator, and -1 stands for zero


class Cell(NamedTuple):
    """An entry, and where it first stands. The value is ``Written``, ``Coded``, an ``int`` or a Sage element."""

    value: object
    place: str


@dataclass
class Table:
    """Entry (i, j) is ``cells[index[i, j]]``. Without rows the width may be unknown, and is then 0."""

    cells: list[Cell]
    index: Array
    bars: tuple[int, ...] = ()  # the numbers of columns before each
    bar_place: str = ""
    phases: dict[int, Cell] = field(default_factory=dict)  # by row; the text "-" is a minus sign before the row
    notes: Notes = field(default_factory=Notes)
    ring: SageRing = None  # of a Sage matrix
    is_bare: bool = False  # text of digits and blanks alone
    over: Callable[[int, Options], Table] | None = None  # the table over GF(q), if its integers depend on q


class TableBuilder:
    """Collects rows, and keeps equal cells once so that each is evaluated once."""

    def __init__(self) -> None:
        self.cells: list[Cell] = []
        self.rows: list[list[int]] = []
        self.numbers: dict[Hashable, int] = {}
        self.bars: tuple[int, ...] = ()
        self.bar_place = ""

    def add(self, key: Hashable, value: object, place: str) -> int:
        """The number of a cell that is not yet among ``numbers``."""
        self.cells.append(Cell(value, place))
        self.numbers[key] = len(self.cells) - 1
        return len(self.cells) - 1

    def written(self, tokens: Sequence[Token], place: str = "", is_delay_d: bool = False) -> int:
        """The number of a cell of text. A place is needed only where the tokens do not tell it."""
        key = tokens[0].text if len(tokens) == 1 and not tokens[0].inside else spelled(tokens)
        number = self.numbers.get(key)
        return self.add(key, Written(tokens, is_delay_d), place or tokens[0].place()) if number is None else number

    def add_row(self, numbers: list[int], bars: Sequence[int] = (), place: str = "") -> None:
        """Add a row, which must have the width and the bars of those before it."""
        where = f"{place}: " if place else ""
        if self.rows and len(numbers) != len(self.rows[0]):
            raise ValueError(
                f"{where}row {len(self.rows)} has {len(numbers)} entries, but row 0 has {len(self.rows[0])}"
            )
        if bars and self.bars and tuple(bars) != self.bars:
            raise ValueError(f"{where}the bars stand after {list(bars)} entries, but above after {list(self.bars)}")
        if bars and not self.bars:
            self.bars, self.bar_place = tuple(bars), place
        self.rows.append(numbers)
        limits.enforce("the number of entries", len(self.rows) * len(numbers), limits.COEFFICIENTS)

    def table(self) -> Table:
        """The rows so far."""
        index = np.array(self.rows, np.int32) if self.rows else np.zeros((0, 0), np.int32)
        return Table(self.cells, index, self.bars, self.bar_place)
