"""Hard and soft decoding of a stream's syndromes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property

import numpy as np
import stim

from ..formats.record import Data, Record, record_of, stored_as
from ..streams.bits import bit_row, bit_rows
from ..streams.channel import QubitChannels, letter_probabilities, read_noise
from ..streams.stream import FiniteStream
from ..support import arguments
from ..support.progress import working
from ..support.types import Array
from ..values.value import Value
from ._methods import Halves, Joint
from ._sinter import SinterMethods
from ._window import Window, by_frame

# A reader that knows only the kind "decoder" would take one with options for another decoder.
_WITH_OPTIONS = "decoder with options"


def flag(value: object, name: str) -> bool:
    """``value`` as a ``bool``."""
    if not isinstance(value, bool | np.bool_) and value not in (0, 1):
        raise TypeError(f"{name} must be True or False, not {arguments.excerpt(value)}")
    return bool(value)


def likeliest_flips(posteriors: Array) -> Array:
    """Each information qubit's most likely class, as flips of all logical X and then of all logical Z."""
    classes = posteriors.argmax(axis=2).astype(np.uint8)
    return np.hstack([classes & 1, classes >> 1])


@stored_as(_WITH_OPTIONS)
@stored_as("decoder")
class ViterbiDecoder(Value, SinterMethods):
    """
    The decoder of a qubit stream, from :meth:`FiniteStream.decoder`, which describes the arguments.

    It finds the most likely error for each syndrome, and the probabilities of what the error did
    to each information qubit. Both are exact on terminated and tail-biting streams, for any Pauli
    channel. It is also a ``sinter`` decoder for :meth:`FiniteStream.stim_experiment`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().encoder().tail_biting(4).decoder(0.01)
        Viterbi decoder for 12 qubits at p = 0.01
    """

    def __init__(
        self, stream: FiniteStream, p: object, window: int | None = None, *, soft: bool = False, halves: bool = False
    ) -> None:
        if not isinstance(stream, FiniteStream):
            raise TypeError(f"expected a terminated or tail-biting stream, not {arguments.excerpt(stream)}")
        arguments.qubits_only(stream.field().q, "decoding")
        self._stream, self._noise = stream, read_noise(p, stream.num_qubits())
        self._window = None if window is None else arguments.integer(window, "the window", 0)
        self._soft, self._halves = flag(soft, "soft"), flag(halves, "halves")
        if self._window is not None and stream.is_ring():
            raise ValueError("a ring has no first frame to decide on; a sliding window needs a terminated stream")
        if self._window is not None and (self._soft or self._halves):
            raise ValueError("soft decoding and decoding by halves need the whole syndrome, so they take no window")
        self._probabilities = letter_probabilities(self._noise)
        self._checks = len(stream.stabilizer_table())
        self._method: Joint | Halves
        self._sliding: Window | None = None
        with working("decoder tables"):
            if self._halves:
                self._method = Halves(stream, self._probabilities)
                return
            self._method = Joint(stream, self._probabilities, self._window)
            if self._window is not None:
                self._sliding = Window(self._method.viterbi, np.array(self._counts), stream.frame_size(), self._window)

    @cached_property
    def _counts(self) -> list[int]:
        return self._stream.stabilizers_per_frame()

    def _record_(self) -> Data:
        record = {"p": self._noise.as_data(), "window": self._window, "stream": record_of(self._stream)}
        if self._soft or self._halves or isinstance(self._noise, QubitChannels):
            return {"kind": _WITH_OPTIONS, "soft": self._soft, "halves": self._halves} | record
        return record

    @classmethod
    def _from_record_(cls, record: Record) -> ViterbiDecoder:
        options = {key: record.get(key, bool) for key in ("soft", "halves") if record.text("kind") == _WITH_OPTIONS}
        window = record.get("window", int, type(None))
        return cls(record.read("stream", FiniteStream), record.get("p", list), window, **options)

    def _key(self) -> Hashable:
        return self._stream, self._noise, self._window, self._soft, self._halves

    def _repr_(self) -> str:
        name = ("Soft" if self._soft else "Viterbi") + " decoder" + " by halves" * self._halves
        window = "" if self._window is None else f", with a delay of {arguments.counted(self.delay(), 'frame')}"
        return f"{name} for {self._stream.num_qubits()} qubits at p = {self._noise}{window}"

    def _refuse(self, impossible: Array) -> None:
        if impossible.any():
            raise ValueError(f"no error that the channel p = {self._noise} makes has syndrome {impossible.argmax()}")

    def _likeliest_errors(self, syndromes: Array) -> Array:
        errors, impossible = self._method.errors(syndromes)
        self._refuse(impossible)
        return errors

    def _posteriors(self, syndromes: Array) -> Array:
        posteriors, impossible = self._method.posteriors(syndromes)
        self._refuse(impossible)
        return posteriors

    def _predicted_flips(self, syndromes: Array) -> Array:
        if self._soft:
            return likeliest_flips(self._posteriors(syndromes))
        return self._stream.logical_table().flips(self._likeliest_errors(syndromes))

    def _experiment(self, p: float) -> stim.Circuit:
        return self._stream.stim_experiment(p)

    def _work(self) -> int:
        return self._method.work(self._soft)

    def _residual_flips(self, errors: Array) -> Array:
        syndromes = self._stream.stabilizer_table().flips(errors)
        return self._stream.logical_table().flips(errors) ^ self._predicted_flips(syndromes)

    def decode_batch(self, syndromes: object) -> Array:
        """
        Return corrections of shape (shots, 2 qubits), X part first, for syndromes (shots, stabilizers).

        Each has its syndrome. It is the most likely error; a soft decoder multiplies that by logical
        operators, so that it acts on each information qubit as :meth:`logical_probabilities` finds most likely.
        A syndrome that the channel cannot make raises ``ValueError``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: import numpy
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(4)
            sage: errors = numpy.eye(24, dtype="uint8")
            sage: bool((stream.decoder(0.01).decode_batch(stream.syndromes(errors)) == errors).all())
            True
        """
        rows = bit_rows(syndromes, self._checks, "syndromes")
        corrections = self._likeliest_errors(rows)
        if self._soft:
            logicals = self._stream.logical_table()
            wrong = logicals.flips(corrections) ^ self._predicted_flips(rows)
            # Logical Z mends a flip of logical X, and the reverse. Sums wrap around at 256, which keeps their parity.
            corrections ^= (logicals.sparse_matrix().T @ np.roll(wrong, len(logicals) // 2, axis=1).T).T & 1
        return corrections

    def decode(self, syndrome: object) -> Array:
        """
        Return the correction for one syndrome, which may be a list, an array or a Sage vector.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: decoder = QuantumConvolutionalCode(["ZZI", "IZZ"]).encoder().tail_biting(1).decoder((0.1, 0, 0))
            sage: decoder.decode(vector(GF(2), [1, 1]))
            array([0, 1, 0, 0, 0, 0], dtype=uint8)
        """
        return self.decode_batch(bit_row(syndrome, self._checks, "syndrome")[None])[0]

    def logical_probabilities(self, syndromes: object) -> Array:
        """
        Return what the error did to each information qubit, as probabilities given the syndrome.

        The array has the shape (shots, information qubits, 4). Its last index is `a + 2b`, where `a` and `b`
        say whether the error anticommutes with that qubit's logical X and with its logical Z. Each entry
        sums over all errors with that syndrome and that effect. A window plays no part here.

        EXAMPLES:

        With X errors alone, the repetition code is silent for no error, and for three::

            sage: from sage_qcc import *
            sage: stream = QuantumConvolutionalCode(["ZZI", "IZZ"]).encoder().tail_biting(1)
            sage: probabilities = stream.decoder({"X": 0.25}).logical_probabilities([[0, 0]])
            sage: probabilities.shape
            (1, 1, 4)
            sage: bool(abs(probabilities[0, 0, 0] - 0.75^3 / (0.75^3 + 0.25^3)) < 1e-12)
            True
        """
        return self._posteriors(bit_rows(syndromes, self._checks, "syndromes"))

    def delay(self) -> int:
        """
        Return how many later frames are read before a frame's correction comes out.

        It is the window, and a little more where stabilizers at the ends of the stream are long.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().terminated(50).decoder(0.01, window=6).delay() in range(6, 10)
            True
        """
        if self._window is None or self._sliding is None:
            return self._stream.num_frames() - 1
        return self._window + self._sliding.lag

    def decode_online(self, syndromes: Iterable[object]) -> Iterator[Array]:
        """
        Yield each frame's corrections, of shape (shots, `2n`), :meth:`delay` frames after its syndromes.

        With a window, the working memory does not grow with the length of the stream. Once the
        syndromes so far are such that the channel cannot make them, it raises ``ValueError``.

        INPUT:

        - ``syndromes`` -- for each frame an array (shots, count), with the counts of
          :meth:`FiniteStream.stabilizers_per_frame`

        EXAMPLES::

            sage: from sage_qcc import *
            sage: import numpy
            sage: stream = qcc_codes.grassl_roetteler().encoder().terminated(50)
            sage: quiet = (numpy.zeros((1, count), "uint8") for count in stream.stabilizers_per_frame())
            sage: next(stream.decoder(0.01, window=6).decode_online(quiet))
            array([[0, 0, 0, 0, 0, 0]], dtype=uint8)
        """
        blocks = self._checked_blocks(syndromes)
        if self._sliding is not None:
            yield from self._sliding.decode(blocks, self._refuse)
        else:
            yield from by_frame(self.decode_batch(np.hstack(list(blocks))), self._stream.frame_size())

    def _checked_blocks(self, syndromes: Iterable[object]) -> Iterator[Array]:
        counts, shots, frames = self._counts, None, 0
        for frames, block in enumerate(syndromes, 1):
            if frames > len(counts):
                raise ValueError(f"the stream has only {len(counts)} frames")
            rows = bit_rows(block, counts[frames - 1], f"syndromes of frame {frames - 1}")
            if shots not in (None, len(rows)):
                raise ValueError(f"frame {frames - 1} has {len(rows)} shots, but frame 0 has {shots}")
            shots = len(rows)
            yield rows.copy()  # the caller may fill the same array for the next frame
        if frames < len(counts):
            raise ValueError(f"the syndromes end after {frames} of {len(counts)} frames")
