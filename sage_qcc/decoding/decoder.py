"""Hard and soft decoding of a stream's syndromes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property

import numpy as np

from ..errors import LimitError
from ..formats.record import Data, Record, record_of, stored_as
from ..streams.bits import bit_rows
from ..streams.channel import QubitChannels, letter_probabilities
from ..streams.stream import FiniteStream
from ..support import arguments
from ..support.progress import working
from ..support.types import Array
from ._methods import Halves, Joint, whole
from ._trellis import parities
from ._window import Window, by_frame
from .base import Decoder, likeliest_flips

# A reader that knows only the kind "decoder" would take one with options for another decoder.
_WITH_OPTIONS = "decoder with options"


def _flag(value: object, name: str) -> bool:
    if not isinstance(value, bool | np.bool_) and value not in (0, 1):
        raise TypeError(f"{name} must be True or False, not {arguments.excerpt(value)}")
    return bool(value)


@stored_as(_WITH_OPTIONS)
@stored_as("decoder")
class ViterbiDecoder(Decoder):
    """
    The decoder of a qubit stream, from :meth:`FiniteStream.decoder`, which describes the arguments.

    Its corrections are the most likely errors, up to :doc:`the rounding of costs </decoding>`, and its
    :meth:`logical_probabilities` are sums over all errors. A window makes the corrections estimates, and halves
    make both so. A soft decoder multiplies a correction by logical operators, to give each information qubit its
    most likely class. A syndrome that the channel cannot make raises ``ValueError``.

    ALGORITHM: the Viterbi and the forward-backward algorithm, on the stream's minimal syndrome trellis.

    REFERENCES: Ollivier and Tillich, *Trellises for stabilizer codes: definition and uses*, arXiv:quant-ph/0512041.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().encoder().tail_biting(4).decoder(0.01)
        Viterbi decoder for 12 qubits at p = 0.01
    """

    _code: FiniteStream

    def __init__(
        self, stream: FiniteStream, p: object, window: int | None = None, *, soft: bool = False, halves: bool = False
    ) -> None:
        if not isinstance(stream, FiniteStream):
            raise TypeError(f"expected a terminated or tail-biting stream, not {arguments.excerpt(stream)}")
        arguments.qubits_only(stream.field().q, "decoding")
        super().__init__(stream, p, len(stream.stabilizer_table()))
        self._window = None if window is None else arguments.integer(window, "the window", 0)
        self._soft, self._halves = _flag(soft, "soft"), _flag(halves, "halves")
        if self._window is not None and stream.is_ring():
            raise ValueError("a ring has no first frame to decide on; a sliding window needs a terminated stream")
        if self._window is not None and (self._soft or self._halves):
            raise ValueError("soft decoding and decoding by halves need the whole syndrome, so they take no window")
        letters = letter_probabilities(self._noise)
        with working("decoder tables"):
            try:
                self._method: Joint | Halves = (Halves if self._halves else whole)(stream, letters)
            except LimitError as error:
                if self._halves or not self._works_by_halves():
                    raise
                advice = "halves=True" + ("" if self._window is None else " and no window")
                raise LimitError(f"{error}; this CSS code is within the limit with {advice}") from None
            self._sliding = None
            if self._window is not None and isinstance(self._method, Joint):
                self._sliding = Window(self._method.viterbi, np.array(self._counts), stream.frame_size(), self._window)

    def _works_by_halves(self) -> bool:
        try:  # even with no shots, this builds the tables and meets every limit
            halves = ViterbiDecoder(self._code, self._noise, soft=self._soft, halves=True)
            halves._corrections(np.zeros((0, self._checks), np.uint8))
        except ValueError:
            return False
        return True

    @cached_property
    def _counts(self) -> list[int]:
        return self._code.stabilizers_per_frame()

    def _record_(self) -> Data:
        record = {"p": self._noise.as_data(), "window": self._window, "stream": record_of(self._code)}
        if self._soft or self._halves or isinstance(self._noise, QubitChannels):
            return {"kind": _WITH_OPTIONS, "soft": self._soft, "halves": self._halves} | record
        return record

    @classmethod
    def _from_record_(cls, record: Record) -> ViterbiDecoder:
        options = {key: record.get(key, bool) for key in ("soft", "halves") if record.text("kind") == _WITH_OPTIONS}
        window = record.get("window", int, type(None))
        return cls(record.read("stream", FiniteStream), record.get("p", list), window, **options)

    def _key(self) -> Hashable:
        return self._code, self._noise, self._window, self._soft, self._halves

    def _repr_(self) -> str:
        name = ("Soft" if self._soft else "Viterbi") + " decoder" + " by halves" * self._halves
        window = "" if self._window is None else f", with a delay of {arguments.counted(self.delay(), 'frame')}"
        return f"{name} for {self._code.num_qubits()} qubits at p = {self._noise}{window}"

    def _refuse(self, impossible: Array) -> None:
        if impossible.any():
            raise ValueError(f"no error that the channel p = {self._noise} makes has syndrome {impossible.argmax()}")

    def _corrections(self, syndromes: Array) -> Array:
        errors, impossible = self._method.errors(syndromes, self._window)
        self._refuse(impossible)
        if self._soft:
            logicals = self._code.logical_table()
            wrong = logicals.flips(errors) ^ self._predicted_flips(syndromes)
            # Logical Z mends a flip of logical X, and the reverse. Sums wrap around at 256, which keeps their parity.
            errors ^= parities(logicals.sparse_matrix().T, np.roll(wrong, len(logicals) // 2, axis=1))
        return errors

    def _posteriors(self, syndromes: Array) -> Array:
        posteriors, impossible = self._method.posteriors(syndromes)
        self._refuse(impossible)
        return posteriors

    def _predicted_flips(self, syndromes: Array) -> Array:
        return likeliest_flips(self._posteriors(syndromes)) if self._soft else super()._predicted_flips(syndromes)

    def _work(self) -> int:
        return self._method.work(self._soft)

    def delay(self) -> int:
        """
        Return how many later frames are read before a frame's correction comes out.

        It is the window, and a little more where stabilizers at the ends of the stream are long.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = qcc_codes.grassl_roetteler().encoder().terminated(50, padding=2)
            sage: stream.decoder(0.01, window=6).delay() in range(6, 10)
            True
        """
        if self._window is None or self._sliding is None:
            return self._code.num_frames() - 1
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
            yield from by_frame(self.decode_batch(np.hstack(list(blocks))), self._code.frame_size())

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
