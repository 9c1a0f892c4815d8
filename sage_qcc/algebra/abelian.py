"""A finite abelian group from relations among its generators, as a product of cyclic groups."""

import math
from collections.abc import Sequence
from itertools import product

from ..support import limits
from ..support.sage_start import ZZ, matrix


class AbelianGroup:
    """The monomials in ``variables``, where those with the exponents ``relations`` are 1.

    Row i of ``images`` has the coordinates of variable i in the cyclic groups of these ``orders``, the longest first.
    """

    def __init__(
        self,
        variables: Sequence[str],
        relations: Sequence[Sequence[int]],
        images: Sequence[Sequence[int]] | None = None,
    ) -> None:
        size = len(variables)
        limits.enforce("the number of variables", size, limits.VARIABLES)
        lattice = matrix(ZZ, len(relations), size, [power for row in relations for power in row])
        if lattice.rank() < size:
            free = [name for index, name in enumerate(variables) if any(lattice.right_kernel_matrix().column(index))]
            raise ValueError(f"the relations leave the group infinite: no power of {' or of '.join(free)} is 1")
        hermite = lattice.echelon_form()[:size]
        self.variables, self.relations = (
            tuple(variables),
            [list(map(int, row * row[index].sign())) for index, row in enumerate(hermite)],
        )
        self.order = math.prod(self.relations[index][index] for index in range(size))
        limits.enforce("the number of qudits in the ring", 2 * self.order, limits.RING_QUBITS)
        diagonal, _, right = hermite.smith_form()
        kept = [index for index in reversed(range(size)) if abs(diagonal[index, index]) > 1]
        self.orders = [abs(int(diagonal[index, index])) for index in kept] or [1]
        found = [[int(row[index]) for index in kept] or [0] for row in right]
        self.images = [self._reduced(row) for row in (found if images is None else images)]
        if len(self.images) != size or any(any(self.coordinates(row)) for row in self.relations):
            raise ValueError("the images of the variables do not fit the relations")

    def _reduced(self, coordinates: Sequence[int]) -> tuple[int, ...]:
        return tuple(value % order for value, order in zip(coordinates, self.orders, strict=True))

    def coordinates(self, exponents: Sequence[int]) -> tuple[int, ...]:
        """Those of a monomial."""
        pairs = list(zip(exponents, self.images, strict=True))
        return self._reduced([sum(power * image[axis] for power, image in pairs) for axis in range(len(self.orders))])

    def elements(self) -> list[tuple[int, ...]]:
        """The exponents of all elements, in the order of their coordinates. Each is below its Hermite pivot."""
        box = product(*(range(row[index]) for index, row in enumerate(self.relations)))
        by_coordinates = {self.coordinates(exponents): exponents for exponents in box}
        if len(by_coordinates) < self.order:
            raise ValueError("the images of the variables do not generate the group")
        return [by_coordinates[coordinates] for coordinates in sorted(by_coordinates)]
