"""Budgets for distance computations."""


class OutOfWork(Exception):
    """A budget is spent."""


class Budget:
    """A number of field operations. Work is counted and not timed, so that results repeat."""

    def __init__(self, steps: float = float("inf")) -> None:
        self.steps, self.spent = steps, 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self.steps:
            raise OutOfWork
