"""The kinds of beam that the search tries. Every value was tuned by trial, on published, bicycle and random codes."""

from typing import NamedTuple

from .objective import Objective


class Settings(NamedTuple):
    """One kind of beam. Prices are in 1024ths of a letter of a light row."""

    exponent: float  # a multiple of 1/8; a row of weight w scores w^exponent, so small values favour light rows
    choices: int = 0  # rows that sparse elimination tries for its next focus; 0 allows all moves instead
    layer_price: int = 1  # for each layer on each line
    square_price: int = 0  # for the square of the number of layers on each line
    waiting_price: int = 0  # in choosing the next focus, for each layer that the row must wait
    delay_price: int = 2  # for each frame of a gate's delay
    tries: int = 4  # moves played for each state that is kept
    hashes_shifts: bool = False  # whether states that differ in the shifts of their cells count as different
    breadth: int = 16  # lines of the row in focus among which moves are sought
    heaviest: int = 48  # row additions are sought for rows up to this weight

    def eliminating(self) -> "Settings":
        return self._replace(choices=4, tries=4)


# The first of each list is the one that is run where there is time for no other.
_FOR_GATES = (
    Settings(1 / 4, choices=4),
    Settings(1 / 8, tries=12),
    Settings(1 / 2, tries=8, hashes_shifts=True),
    Settings(1),
    Settings(1 / 4, layer_price=20, tries=12, hashes_shifts=True),
    Settings(1 / 8, choices=4, tries=8),
)
_FOR_DEPTH = (
    Settings(1 / 4, choices=4, layer_price=100, waiting_price=1024),
    Settings(1 / 4, layer_price=100),
    Settings(1 / 4, layer_price=20, tries=12),
    Settings(1 / 4, square_price=5),
    Settings(1 / 4, square_price=20),
    Settings(3 / 4, square_price=40),
    Settings(1, layer_price=30, hashes_shifts=True),
    Settings(3 / 4, layer_price=600),
    Settings(3 / 4, choices=4, square_price=40, waiting_price=1024),
    Settings(1 / 2, layer_price=300, square_price=100),
)


def settings_for(objective: Objective) -> tuple[Settings, ...]:
    return _FOR_GATES if objective == "gates" else _FOR_DEPTH
