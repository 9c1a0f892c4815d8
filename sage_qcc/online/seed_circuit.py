"""What online encoders and decoders share: one circuit, applied to each frame and a memory."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

import stim

from ..algebra.words import unit_word
from ..clifford.pauli import PauliOperator
from ..clifford.spread import spread_bound, spread_picture
from ..drawing.layout import Layout
from ..export.to_stim import parsed, repeated_text
from ..support import arguments, limits
from ..support.internal import internal
from ..support.sage_start import Infinity
from ..support.types import SageElement
from ..values.diagrammed import Diagrammed
from ._layout import frame_labels, seed_layout
from ._seed_input import gates_of
from ._spread import Receiver
from .seed import BITS, Seed

if TYPE_CHECKING:
    from ..drawing.picture import Picture

_DRAWN_FRAMES = 8  # of a spread that has no end; with the error's own, they fit one column of two


class SeedCircuit(Diagrammed):
    """The base of :class:`OnlineEncoder` and :class:`OnlineDecoder`."""

    _seed: Seed
    _decodes = False
    _delay = 0

    def _key(self) -> Hashable:
        return str(self._seed.circuit), self._seed.n, self._seed.memory, self._seed.ancillas, self._seed.ebits

    def _size_text(self) -> str:
        seed = self._seed
        memory = arguments.counted(seed.memory, "memory qubit")
        ebits = f", {arguments.counted(len(seed.ebits), 'ebit')}" if seed.ebits else ""
        return f"n = {seed.n}, k = {len(seed.information)}{ebits}: {memory}, {self.two_qubit_count()} two-qubit gates"

    def _compact_layout(self) -> Layout:
        return seed_layout(self._seed, self._decodes)

    def _full_layout(self, frames: int | None) -> Layout:
        if frames not in (None, 1):
            raise ValueError("a seed is drawn for one frame")
        return self._compact_layout()

    def frame_size(self) -> int:
        """
        Return the number of qubits that enter and leave in each step.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().online_encoder().frame_size()
            3
        """
        return self._seed.n

    def memory(self) -> int:
        r"""
        Return the number of memory qubits. They start in `|0\rangle`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.houshmand_hosseini_khayat_wilde(1).online_encoder().memory()
            3
        """
        return self._seed.memory

    def ancillas(self) -> tuple[int, ...]:
        r"""
        Return the positions in a frame that enter an encoder, or leave a decoder, in `|0\rangle`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.poulin_tillich_ollivier(3, 1, 3).ancillas()
            (1, 2)
        """
        return self._seed.ancillas

    def ebits(self) -> tuple[int, ...]:
        """
        Return the positions in a frame that take half of a Bell pair, whose other half the receiver holds.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: OnlineEncoder.from_seed_rows([33, 29, 30, 7, 45, 47], 2, 1, ebits=1, layout="halves").ebits()
            (1,)
        """
        return self._seed.ebits

    def information_positions(self) -> tuple[int, ...]:
        """
        Return the positions in a frame that are neither :meth:`ancillas` nor :meth:`ebits`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.poulin_tillich_ollivier(3, 1, 3).information_positions()
            (0,)
        """
        return tuple(self._seed.information)

    def seed(self) -> stim.Circuit:
        """
        Return the circuit of one step. Wires 0 to `n - 1` are the frame and the rest the memory, in and out.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().online_encoder().seed().num_qubits
            4
        """
        circuit, wires = self._seed.circuit, self._seed.wires
        return circuit.copy() if circuit.num_qubits == wires else circuit + stim.Circuit(f"I {wires - 1}")

    @internal
    def seed_map(self) -> Seed:
        """Return the seed with its matrices."""
        return self._seed

    def two_qubit_count(self) -> int:
        """
        Return the number of two-qubit gates of the seed; a swap counts as one.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["XX"]).online_encoder().two_qubit_count()
            1
        """
        return sum(len(wires) == 2 for _, wires in gates_of(self._seed.circuit))

    def _receiver(self) -> Receiver:
        return Receiver(self._seed, self._decodes, self._delay if self._decodes else 0)

    def error_spread(self, error: object, frames: int | None = None) -> PauliOperator:
        """
        Return what the inverse encoder turns a Pauli error on the channel into.

        An encoder undoes its steps from the last to the first, so the error spreads to earlier frames. A decoder
        runs its own steps. Both number the frames by the steps of the encoder. Unlike that of a circuit, this
        spread can be endless, and then a ``ValueError`` says so. If a part of the error stays in the memory, that
        part and the sign are left out.

        INPUT:

        - ``error`` -- a :class:`PauliOperator` or a Pauli string
        - ``frames`` -- follow the error for only so many steps beyond its own (default: to the end)

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(2, [Gate("CNOT", (0, 1))]).online().error_spread("XI")
            XX
            sage: qcc_codes.catastrophic_seed().error_spread("IZ", frames=3)
            ZZ|ZZ|ZZ|ZI from frame -3
        """
        word, receiver = PauliOperator.word_of(BITS, self._seed.n, error), self._receiver()
        if frames is not None:
            spread = receiver.follow(word, arguments.integer(frames, "the number of frames", 0, limits.DEGREE))
        elif (whole := receiver.whole(word)) is not None:
            spread = whole
        else:
            raise ValueError("this error spreads over infinitely many frames; give frames to follow it for so many")
        return PauliOperator.from_word(BITS, spread)

    def error_spread_bound(self) -> dict[str, int | SageElement]:
        """
        Return how far :meth:`error_spread` can reach, as :meth:`Circuit.error_spread_bound` does.

        If some spread has no end, ``weight`` is infinite, and so is ``before`` for an encoder or ``after`` for a
        decoder. An encoder need not be catastrophic for that: the endless spread may show in the syndrome, or
        be only Z on ancillas.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.catastrophic_seed().error_spread_bound()
            {'after': 0, 'before': +Infinity, 'weight': +Infinity}
        """
        receiver, width = self._receiver(), 2 * self._seed.n
        errors = [unit_word(BITS, width, column) for column in range(width)]
        spreads = [receiver.whole(error) for error in errors]
        # The near end of an endless spread shows within as many steps as the memory has bits.
        parts = [
            spread or receiver.follow(error, 2 * self.memory()) for error, spread in zip(errors, spreads, strict=True)
        ]
        endless = {"after" if self._decodes else "before": Infinity, "weight": Infinity}
        return spread_bound(BITS, parts) | (endless if any(spread is None for spread in spreads) else {})

    def plot_error_spread(self, error: object, *, title: str = "") -> Picture:
        """
        Return a picture of the error above its :meth:`error_spread`. Dots mark a spread that has no end.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.catastrophic_seed().plot_error_spread("ZI")
            <Picture size ... with 1 Axes>
        """
        word, receiver = PauliOperator.word_of(BITS, self._seed.n, error), self._receiver()
        whole = receiver.whole(word)
        spread, endless = (receiver.follow(word, _DRAWN_FRAMES), receiver.direction) if whole is None else (whole, 0)
        return spread_picture(BITS, word, spread, frame_labels(self._seed), str(title), endless)

    def to_stim(self, frames: int) -> stim.Circuit:
        """
        Return ``frames`` steps as one circuit: the frames in order, and then the memory.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().online_encoder().to_stim(10).num_qubits
            31
        """
        count, n, gates = arguments.integer(frames, "the number of frames", 1), self._seed.n, gates_of(self.seed())
        limits.enforce("the number of gates in the stream", count * len(gates), limits.STREAM_GATES)
        limits.enforce("the number of qudits in the stream", count * n, limits.STREAM_QUBITS)
        return parsed(repeated_text(gates, n, count, range(count * n + self._seed.memory)), count)
