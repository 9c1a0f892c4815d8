"""Counted work, so that the results of a search repeat on every machine."""

import math


class OutOfWork(Exception):
    """A budget is spent."""


class Budget:
    """A number of steps. A step is about one operation in a field, and a second has several hundred million."""

    def __init__(self, steps: float = math.inf) -> None:
        self.steps, self.spent = steps, 0

    def spend(self, steps: int) -> None:
        """Count the steps, and raise ``OutOfWork`` if they are too many."""
        self.spent += steps
        if self.spent > self.steps:
            raise OutOfWork
