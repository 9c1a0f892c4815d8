"""Serial quantum turbo codes."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from concurrent.futures import Executor
from functools import cached_property
from math import log

import numpy as np
import stim
from scipy.special import entr

from ..algebra.field import Field, field_of_order
from ..algebra.words import Word
from ..clifford.pauli_table import PauliTable, Run
from ..export.to_stim import round_trip
from ..formats.record import Data, Record, stored_as, tagged_record_of
from ..online.encoder import OnlineEncoder
from ..online.seed import Seed
from ..streams.block_code import BlockCode
from ..streams.channel import read_noise
from ..support import arguments, limits
from ..support.internal import internal
from ..support.progress import progress_bar, working
from ..support.types import Array
from ._component import size_of
from ._concatenation import CLIFFORDS, Concatenation
from .sampling import simulate
from .simulation import SimulationResult
from .turbo_decoder import TurboDecoder

_PIECE_QUBITS = 2**22  # of all errors that are pushed back between two looks at progress and Ctrl-C


def _checked_seed(encoder: object, name: str) -> Seed:
    if not isinstance(encoder, OnlineEncoder):
        raise TypeError(
            f"the {name} seed must be an OnlineEncoder, as from code.online_encoder(), not {arguments.excerpt(encoder)}"
        )
    seed = encoder.seed_map()
    if not seed.information:
        raise ValueError(f"the {name} seed takes no information")
    limits.enforce(f"the size of the {name} seed's state diagram", size_of(seed), limits.TURBO_EDGES)
    if encoder.is_catastrophic():
        raise ValueError(
            f"the {name} seed is catastrophic: a few errors could damage any number of its information qubits; "
            "is_catastrophic(certificate=True) shows how"
        )
    return seed


@stored_as("turbo code")
class TurboCode(BlockCode):
    r"""
    A serial quantum turbo code (Poulin, Tillich and Ollivier, arXiv:0712.2888).

    The outer seed encodes the information. An interleaver permutes the qubits that it sends, and applies
    a one-qubit Clifford gate to each. They are the information of the inner seed. The memory of
    each seed starts in `|0\rangle`; frames of `|0\rangle` follow its information, and its last memory is sent.

    INPUT:

    - ``outer``, ``inner`` -- two instances of :class:`OnlineEncoder` that are not catastrophic; they may have ebits
    - ``information_qubits`` -- their number, which must fill whole frames of both seeds
    - ``seed`` -- the integer that fixes the random interleaver (default: one from Sage's generator)
    - ``termination`` -- the number of frames of `|0\rangle`, or a pair for the outer and the inner seed
      (default: each seed's memory)

    EXAMPLES::

        sage: from sage_qcc import *
        sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
        sage: TurboCode(seed, seed, 100, seed=1)
        Turbo code [[948, 100]] from the seeds (3, 1, 3) and (3, 1, 3), with the interleaver of seed 1
    """

    def __init__(
        self,
        outer: OnlineEncoder,
        inner: OnlineEncoder,
        information_qubits: int,
        seed: int | None = None,
        *,
        termination: int | tuple[int, int] | list[int] | None = None,
    ) -> None:
        seeds = _checked_seed(outer, "outer"), _checked_seed(inner, "inner")
        count = arguments.integer(information_qubits, "the number of information qubits", 1)
        if termination is None:
            termination = outer.memory(), inner.memory()
        amounts = termination if isinstance(termination, list | tuple) else (termination, termination)
        if len(amounts) != 2:
            raise ValueError(f"termination must be a number of frames, or a pair, not {arguments.excerpt(termination)}")
        first, second = (arguments.integer(amount, "the termination", 0) for amount in amounts)
        self._outer, self._inner, self._termination, self._seed = outer, inner, (first, second), arguments.seed(seed)
        self._parts = Concatenation(*seeds, count, self._termination, self._seed)

    def _record_(self) -> Data:
        sizes = {"information_qubits": self.dimension(), "termination": list(self._termination), "seed": self._seed}
        return sizes | {"outer": tagged_record_of(self._outer), "inner": tagged_record_of(self._inner)}

    @classmethod
    def _from_record_(cls, record: Record) -> TurboCode:
        outer, inner = (record.read_tagged(key, OnlineEncoder) for key in ("outer", "inner"))
        count, seed = record.integer("information_qubits"), record.integer("seed")
        return cls(outer, inner, count, seed, termination=record.get("termination", list))

    def _key(self) -> Hashable:
        return self._outer, self._inner, self.dimension(), self._termination, self._seed

    def _repr_(self) -> str:
        ebits = f"; {len(self._parts.ebits)}" if len(self._parts.ebits) else ""
        outer, inner = (
            (each.frame_size(), len(each.information_positions()), each.memory()) for each in (self._outer, self._inner)
        )
        return (
            f"Turbo code [[{self.num_qubits()}, {self.dimension()}{ebits}]] from the seeds {outer} and {inner}, "
            f"with the interleaver of seed {self._seed}"
        )

    def _dimension(self) -> int:
        return len(self._parts.information)

    def _information(self) -> Array:
        return self._parts.information

    def _ebits(self) -> Array:
        return self._parts.ebits

    @cached_property
    def _tables(self) -> tuple[PauliTable, PauliTable]:
        """The stabilizers and the logical operators. A recursive seed makes them dense."""
        parts, advice = self._parts, "syndromes() and logical_flips() need no matrix"
        limits.enforce("the number of coefficients", 4 * parts.qubits**2, limits.COEFFICIENTS, advice)
        with working("stabilizers"):
            tableau = self.to_stim().to_tableau()

        def images(*inputs: tuple[Callable[[int], stim.PauliString], Array]) -> PauliTable:
            strings = [output(qubit) for output, qubits in inputs for qubit in qubits.tolist()]
            words = [Word(0, np.hstack(each.to_numpy()).view(np.uint8)[None], int(each.sign != 1)) for each in strings]
            return PauliTable(self.field(), parts.qubits, 1, [Run(words)])

        x, z = tableau.x_output, tableau.z_output
        checks = images((z, parts.ancillas), (x, parts.ebits), (z, parts.ebits))
        return checks, images((x, parts.information), (z, parts.information))

    @internal
    def field(self) -> Field:
        """Return the arithmetic of `GF(2)` on arrays."""
        return field_of_order(2)

    @internal
    def stabilizer_table(self) -> PauliTable:
        """Return :meth:`stabilizers` as a sparse table."""
        return self._tables[0]

    @internal
    def logical_table(self) -> PauliTable:
        """Return all logical X, then all logical Z, as a sparse table."""
        return self._tables[1]

    def _effects(self, errors: object, which: int) -> Array:
        rows, step = self._errors(errors), _PIECE_QUBITS // self.num_qubits() + 1
        result = np.empty((len(rows), (self._parts.checks, 2 * self.dimension())[which]), np.uint8)
        with progress_bar("errors", len(rows)) as bar:
            for start in range(0, len(rows), step):
                result[start : start + step] = self._parts.effects(rows[start : start + step])[which]
                bar.update(min(step, len(rows) - start))
        return result

    def outer(self) -> OnlineEncoder:
        """
        Return the seed that takes the information.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: TurboCode(seed, seed, 10, seed=1).outer() is seed
            True
        """
        return self._outer

    def inner(self) -> OnlineEncoder:
        """
        Return the seed whose output is sent.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: TurboCode(seed, seed, 10, seed=1).inner() is seed
            True
        """
        return self._inner

    def seed(self) -> int:
        """
        Return the integer that fixes the interleaver.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: code = TurboCode(seed, seed, 10)
            sage: TurboCode(seed, seed, 10, code.seed()) == code
            True
        """
        return self._seed

    def interleaver(self) -> list[tuple[int, str]]:
        """
        Return for each qubit that the outer seed sends its place among the inner seed's information, and its gate.

        The gates bear Stim's names.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: places, gates = zip(*TurboCode(seed, seed, 10, seed=1).interleaver())
            sage: sorted(places) == list(range(42)), sorted(set(gates))
            (True, ['C_XYZ', 'C_ZYX', 'H', 'I', 'S', 'SQRT_X'])
        """
        gates = [CLIFFORDS[index] for index in self._parts.cliffords.tolist()]
        return list(zip(self._parts.permutation.tolist(), gates, strict=True))

    def num_qubits(self) -> int:
        """
        Return the number of qubits that are sent. The receiver's halves of ebits do not count.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: TurboCode(seed, seed, 10, seed=1).num_qubits()
            138
        """
        return self._parts.qubits

    def ebits(self) -> list[int]:
        """
        Return the inputs of :meth:`to_stim` that take half of a Bell pair, in increasing order.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: assisted = OnlineEncoder.from_seed_rows([33, 29, 30, 7, 45, 47], 2, 1, ebits=1, layout="halves")
            sage: len(TurboCode(seed, assisted, 10, seed=1).ebits())
            43
        """
        return self._parts.ebits.tolist()

    def hashing_bound(self) -> float:
        """
        Return the depolarizing `p` up to which long random codes of this rate succeed.

        With `K` information qubits and `c` ebits for `N` sent qubits, it solves `K/N = 1 + c/N - H(p)`,
        where `H(p)` is the entropy of `(1 - p, p/3, p/3, p/3)` in bits.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: round(TurboCode(seed, seed, 4000, seed=1).hashing_bound(), 3)
            0.16
        """
        from scipy.optimize import brentq

        nats = log(2) * (1 + (len(self._parts.ebits) - self.dimension()) / self.num_qubits())
        return float(brentq(lambda p: entr(1 - p) + 3 * entr(p / 3) - nats, 0, 0.75))

    def to_stim(self) -> stim.Circuit:
        """
        Return the unitary encoder: the outer seed's steps, the interleaver's gates, and the inner seed's steps.

        The permutation needs no gates, since the outer seed acts on the wires where its qubits are wanted.
        The inputs are :meth:`information_qubits`, :meth:`ancillas` and :meth:`ebits`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: TurboCode(seed, seed, 10, seed=1).to_stim().num_qubits
            138
        """
        return self._parts.circuit()

    def stim_experiment(self, p: object) -> stim.Circuit:
        """
        Return a noisy Stim circuit for ``sinter``: encode, send through the channel ``p``, undo the encoder, measure.

        Its detectors are :meth:`syndromes`, and its observables :meth:`logical_flips`. Gates, measurements
        and the receiver's halves of ebits are perfect.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: circuit = TurboCode(seed, seed, 10, seed=1).stim_experiment(0.1)
            sage: circuit.num_detectors, circuit.num_observables
            (128, 20)
        """
        channels = read_noise(p, self.num_qubits()).rows()
        return round_trip(self.to_stim(), self.ancillas(), self.ebits(), self.information_qubits(), channels)

    def syndromes(self, errors: object) -> Array:
        """
        Return the syndromes of errors, an array of shape (shots, 2 qubits) with the X part first.

        The checks are the images of Z on each of the :meth:`ancillas`, then of XX on the pair of each
        of the :meth:`ebits`, and then of ZZ on each such pair.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: TurboCode(seed, seed, 10, seed=1).syndromes([[1] + [0] * 275]).shape
            (1, 128)
        """
        return self._effects(errors, 0)

    def logical_flips(self, errors: object) -> Array:
        """
        Return which logical X, then which logical Z, anticommute with each error.

        Those are the images of X and Z on each of the :meth:`information_qubits`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: TurboCode(seed, seed, 10, seed=1).logical_flips([[1] + [0] * 275]).shape
            (1, 20)
        """
        return self._effects(errors, 1)

    def decoder(self, p: object, iterations: int = 12) -> TurboDecoder:
        """
        Return the iterative decoder.

        INPUT:

        - ``p`` -- a channel, or one for each qubit, as in :meth:`FiniteStream.decoder`
        - ``iterations`` -- the most rounds for one word; a word whose posteriors have settled stops sooner

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: TurboCode(seed, seed, 10, seed=1).decoder((0.01, 0, 0.1), iterations=4)
            Turbo decoder for 138 qubits at p = (0.01, 0, 0.1), with at most 4 iterations
        """
        return TurboDecoder(self, p, iterations)

    def simulate(
        self,
        p: object,
        shots: int,
        seed: int | None = None,
        *,
        iterations: int | None = None,
        executor: Executor | None = None,
        progress: bool | None = None,
    ) -> SimulationResult:
        """
        Send ``shots`` errors through :meth:`decoder`, and count the words in which any information is damaged.

        The arguments are those of :meth:`FiniteStream.simulate`, with ``iterations`` as in :meth:`decoder`.
        The result's ``rate()`` is the word error rate, and its ``plot()`` marks the :meth:`hashing_bound`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: low, high = TurboCode(seed, seed, 50, seed=1).simulate([0.05, 0.16], 20, seed=1)
            sage: low.failures(), high.failures() > 10
            (0, True)
        """
        return simulate(self, p, shots, seed, {"iterations": iterations}, executor, progress, self.hashing_bound())
