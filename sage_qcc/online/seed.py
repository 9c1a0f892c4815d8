"""What a seed does over time. Wires 0 to n - 1 are the frame and the rest the memory, in and out."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import stim

from ..algebra.field import field_of_order
from ..algebra.linear import eliminate, left_kernel, solve_left
from ..algebra.words import Word
from ..clifford.ops import Op, qudits
from ..export.to_stim import gates_text
from ..support import limits
from ..support.progress import tracked
from ..support.types import Array
from ._tableaux import matrix_of, tableau_of

BITS = field_of_order(2)


def pauli_of(bits: Array) -> stim.PauliString:
    x, z = np.split(bits.astype(bool), 2)
    return stim.PauliString.from_numpy(xs=x, zs=z)


def columns(wires: Sequence[int], count: int) -> list[int]:
    """The X and then the Z columns of these wires among ``count``."""
    return [*wires, *(count + wire for wire in wires)]


def seed_text(ops: Sequence[Op]) -> str:
    """Gates without delays, in Stim's language."""
    return gates_text((op.name, qudits(op)) for op in ops)


class Response(NamedTuple):
    """Inputs, frame by frame, after which the memory is the identity again, and the signed output."""

    inputs: Array
    output: Word  # from the first input on, so it may begin with identity frames


class Seed:
    """A circuit on a frame and a memory. The frame's inputs are ``ancillas``, halves of ``ebits``, and information."""

    def __init__(
        self, circuit: stim.Circuit, n: int, memory: int, ancillas: Sequence[int], ebits: Sequence[int] = ()
    ) -> None:
        self.circuit, self.n, self.memory, self.ancillas = circuit, n, memory, tuple(ancillas)
        self.wires, self.ebits = n + memory, tuple(ebits)
        self.information = sorted(set(range(n)) - {*ancillas, *ebits})
        self.frame_columns = columns(range(n), self.wires)
        self.memory_columns = columns(range(n, self.wires), self.wires)

    @cached_property
    def tableau(self) -> stim.Tableau:
        limits.enforce("the number of wires of a seed", self.wires, limits.SEED_WIRES)
        return tableau_of(self.circuit, self.wires)

    @cached_property
    def matrix(self) -> Array:
        return matrix_of(self.tableau)

    @cached_property
    def inverse_matrix(self) -> Array:
        return matrix_of(self.tableau.inverse(unsigned=True))

    def run(self, inputs: Array) -> Response:
        memory, outputs = stim.PauliString(self.memory), []
        negative = False
        for frame in inputs:
            image = self.tableau(pauli_of(frame) + memory)
            negative ^= image.sign == -1
            memory = image[self.n :]
            outputs.append(np.concatenate(image[: self.n].to_numpy()))
        assert not memory.weight, "the inputs were chosen to clear the memory"
        return Response(inputs, Word(0, BITS.array(outputs), int(negative)))

    def _memory_trail(self, column: int) -> Iterator[Array]:
        """The memory after one X or Z input, step by step."""
        state = self.matrix[self.frame_columns[column], self.memory_columns]
        while True:
            yield state
            state = np.bitwise_xor.reduce(self.memory_map[state.nonzero()[0]], axis=0)

    @cached_property
    def memory_map(self) -> Array:
        return self.matrix[np.ix_(self.memory_columns, self.memory_columns)]

    @cached_property
    def _reachable(self) -> tuple[list[tuple[int, int]], Array]:
        """The first Z inputs (age, ancilla) that leave independent states, and the map to a basis that so begins."""
        trails = {ancilla: self._memory_trail(self.n + ancilla) for ancilla in self.ancillas}
        inputs, states, stop = list[tuple[int, int]](), BITS.zeros(0, 2 * self.memory), 0
        while trails:
            # Once a state of a trail depends on earlier ones, all later ones do. Doubling keeps the eliminations few.
            added, stop = list(product(range(stop, 2 * stop + 1), trails)), 2 * stop + 1
            inputs, states = inputs + added, np.vstack([states, *(next(trails[ancilla]) for _, ancilla in added)])
            kept = eliminate(BITS, states).independent
            inputs, states = [inputs[row] for row in kept], states[kept]
            trails = {ancilla: trails[ancilla] for age, ancilla in inputs if age == stop - 1}
        identity = np.eye(2 * self.memory, dtype=np.uint8)
        coordinates = solve_left(BITS, np.vstack([states, identity]), identity)
        assert coordinates is not None, "the unit vectors complete the basis"
        return inputs, coordinates

    def _finite_response(self, column: int, before: int) -> Response:
        """One input, and the Z on ancillas that clear the memory soonest: in its own frame, those below ``before``."""
        reachable, coordinates = self._reachable
        for age, state in zip(range(2 * self.memory + 1), self._memory_trail(column), strict=False):
            used = np.bitwise_xor.reduce(coordinates[state.nonzero()[0]], axis=0).nonzero()[0]
            if (used < bisect_left(reachable, (age, before))).all():
                inputs = BITS.zeros(age + 1, 2 * self.n)
                inputs[0, column] = 1
                for other_age, ancilla in map(reachable.__getitem__, used):
                    inputs[age - other_age, self.n + ancilla] ^= 1
                return self.run(inputs)
        raise ValueError("the seed is catastrophic: its information never leaves the memory")

    @cached_property
    def stabilizers(self) -> list[Response]:
        """For each ancilla, the shortest pattern of Z on ancillas that begins with it and has a finite image."""
        return [self._finite_response(self.n + wire, wire) for wire in tracked(self.ancillas, "generators of the seed")]

    @cached_property
    def logicals(self) -> list[Response]:
        """X, then Z, on each information wire, made finite by Z on ancillas."""
        chosen = tracked(columns(self.information, self.n), "logical operators of the seed")
        return [self._finite_response(column, self.n) for column in chosen]

    @cached_property
    def silent_edges(self) -> Array:
        """For each memory operator that leaves with an identity frame, the input that gives it."""
        return self.inverse_matrix[self.memory_columns]

    @cached_property
    def periodic(self) -> Array:
        """A basis of the memory states that lie on cycles of zero physical weight."""
        backward = self.silent_edges[:, self.memory_columns]
        # On an edge, an ancilla has no X part, and an ebit neither part.
        forbidden = self.silent_edges[:, [*self.ancillas, *columns(self.ebits, self.wires)]]
        # Each pass doubles the number of steps back in time that are known to be edges.
        for _ in tracked(range((2 * self.memory).bit_length()), "cycles of the seed"):
            forbidden = np.hstack([forbidden, BITS.matmul(backward, forbidden)])
            forbidden = forbidden[:, eliminate(BITS, forbidden.T).independent]
            backward = BITS.matmul(backward, backward)
        # Of the states with an endless past, those that lie so far back in another's past are on cycles.
        periodic = BITS.matmul(left_kernel(BITS, forbidden), backward)
        return periodic[eliminate(BITS, periodic).independent]

    def catastrophic_state(self) -> Array | None:
        """A state on such a cycle that is entered by an edge of non-zero logical weight."""
        logical = BITS.matmul(self.periodic, self.silent_edges[:, columns(self.information, self.wires)])
        return next((state for state, weight in zip(self.periodic, logical, strict=True) if weight.any()), None)

    def silent_cycle(self, start: Array) -> Iterator[tuple[Array, Array, Array]]:
        """Each (memory, input frame, next memory) of the cycle through a periodic state, in time order."""
        periodic = self.periodic
        predecessors = BITS.matmul(periodic, self.silent_edges[:, self.memory_columns])
        forward = solve_left(BITS, predecessors, periodic)
        coordinates = solve_left(BITS, periodic, start[None])
        assert forward is not None and coordinates is not None, "the backward map permutes the periodic states"
        while True:
            after = BITS.matmul(coordinates, periodic)
            inputs = BITS.matmul(after, self.silent_edges)[0]
            yield inputs[self.memory_columns], inputs[self.frame_columns], after[0]
            coordinates = BITS.matmul(coordinates, forward)
            if np.array_equal(BITS.matmul(coordinates, periodic)[0], start):
                return
