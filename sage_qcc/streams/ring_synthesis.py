"""From a code and a length to the verified encoder of the whole ring. ``docs/rings.rst`` has the methods."""

from collections.abc import Sequence
from functools import cached_property

from ..algebra.recurrence import PeriodicSolutions
from ..algebra.words import Word, weight
from ..clifford.ops import Op, inverse_ops, single, two_qudit_count
from ..clifford.simplify import shallow, tidied
from ..clifford.tableau import conjugated
from ..codes.code import QuantumConvolutionalCode
from ..codes.quasi_cyclic import all_shifts
from ..codes.ring import RingCode
from ..support import arguments, limits
from ..support.progress import working
from ..synthesis.block import STANDARD_WORK, block_encoder
from ..synthesis.driver import unsigned_encoder
from ..synthesis.objective import Objective, read_objective, size_of
from ._classical import classical_encoder
from ._layers import block_ops, layers
from ._ring import ALGORITHMS, RingPlan, ring_images
from .ring_stream import RingStream

_WORK_PER_LETTER_PAIR = 10_000  # small rings get less than the standard work
# Block synthesis is always tried up to the first size, and never past the second. Qudits are peeled, which is slow.
_BLOCK_QUBITS, _BLOCK_QUDITS = (1000, 4096), (100, 200)
_REORDERED_GATES = 100_000
_CUTS = 16


class _Synthesis:
    """The methods, and the best plan that they have given so far."""

    def __init__(self, ring: RingCode, objective: Objective, effort: int) -> None:
        self.ring, self.field, self.n, self.frames = ring, ring.field, ring.n, ring.frames
        self.qudits, self.objective, self.effort = ring.n * ring.frames, objective, effort
        self.letters = self.frames * sum(map(weight, self._pulled_back(())))
        self.work = effort * min(_WORK_PER_LETTER_PAIR * self.letters**2, 2 * STANDARD_WORK)
        self.small, self.large = (
            min(size, limits.FRAME_SIZE) for size in (_BLOCK_QUBITS if self.field.q == 2 else _BLOCK_QUDITS)
        )
        self.best: RingPlan | None = None
        self.size = (0, 0)
        self.is_interrupted = False

    def _note_interrupt(self) -> None:
        self.is_interrupted = True

    def _pulled_back(self, repeated: Sequence[Op]) -> list[Word]:
        """What the generators must be before these gates, for them to come out right."""
        return ring_images(self.ring, self.ring.group.words, inverse_ops(self.field, repeated))

    def _unrolled(self, plan: RingPlan) -> list[Op]:
        return [*plan.block, *block_ops(layers(self.field, self.n, plan.repeated, self.frames, ring=True))]

    def offer(self, plan: RingPlan) -> None:
        """Keep the plan if it is the best: as it is, or with the gates of the whole ring merged and reordered."""
        if self.qudits > limits.FRAME_SIZE or len(plan.repeated) * self.frames > _REORDERED_GATES:
            if self.best is None:
                self.best, self.size = plan, (limits.STREAM_GATES, limits.STREAM_GATES)
            return
        self._keep_if_best(plan)
        if plan.repeated and not self.is_interrupted:
            information = [t * self.n + line for t in range(self.frames) for line in plan.lines] + list(plan.further)
            ops = tidied(self.field, self.qudits, self._unrolled(plan))
            self._keep_if_best(RingPlan(plan.algorithm, ops, (), (), information))

    def _keep_if_best(self, plan: RingPlan) -> None:
        size = size_of(self.objective, self.qudits, self._unrolled(plan))
        if self.best is None or size < self.size:
            self.best, self.size = plan, size

    @cached_property
    def subcode_encoder(self) -> tuple[list[Op], list[int]]:
        """Its gates and ancillas. Signs are set on the ring, where they need not repeat in every frame."""
        # Where there is no Gamma, the ring must not be worse than that of code.encoder().
        work = self.effort * STANDARD_WORK if self.ring.group.is_saturated else self.work // 2
        return unsigned_encoder(self.ring.group, self.objective, work, self._note_interrupt)

    def shift_invariant(self) -> RingPlan:
        """Before the subcode's encoder, the generators are the checks of a classical code on its ancillas."""
        field, n, frames, (ops, ancillas) = self.field, self.n, self.frames, self.subcode_encoder
        lines = sorted(set(range(n)) - set(ancillas))
        if not ancillas:
            return RingPlan("shift-invariant", (), (), lines, ())
        pulled = conjugated(field, n, self.ring.generators, inverse_ops(field, ops))
        checks = [Word(0, word.frames[:, n:][:, ancillas], word.phase) for word in pulled]
        solutions = PeriodicSolutions(field, checks, len(ancillas), frames)
        if not solutions.dimension:
            # The only solution equals its own shift.
            values = solutions.particular(1)[0]
            signs = [single("X", line, value) for line, value in zip(ancillas, values, strict=True) if value]
            return RingPlan("shift-invariant", (), [*signs, *ops], lines, ())
        limits.enforce("the number of coefficients", self.qudits * solutions.dimension, limits.COEFFICIENTS)
        coordinates, offsets = field.zeros(frames, n, solutions.dimension), field.zeros(frames, n)
        coordinates[:, ancillas] = solutions.basis().transpose(1, 2, 0)
        offsets[:, ancillas] = solutions.particular(frames)
        block, further = classical_encoder(field, coordinates.reshape(self.qudits, -1), offsets.ravel())
        if len(block) <= _REORDERED_GATES:
            block = shallow(self.qudits, block)
        return RingPlan("shift-invariant", block, ops, lines, further)

    def by_block(self, algorithm: str, repeated: Sequence[Op], work: int) -> RingPlan:
        """Block synthesis of what is left when these gates come last, in every frame."""
        words = all_shifts(self._pulled_back(repeated), self.frames)
        block, ancillas = block_encoder(
            self.field, self.qudits, words, self.objective, work, on_interrupt=self._note_interrupt
        )
        return RingPlan(algorithm, block, repeated, (), sorted(set(range(self.qudits)) - set(ancillas)))

    def mixtures(self) -> list[Sequence[Op]]:
        """Ends of the subcode's encoder to keep: all of it, and the part that does most for the weight."""
        ops = self.subcode_encoder[0]
        cuts = [index for index, op in enumerate(ops) if two_qudit_count([op])][1:]
        ends = [ops[cut:] for cut in cuts[:: len(cuts) // _CUTS + 1]]

        def estimate(end: Sequence[Op]) -> int:
            # Block synthesis takes about a gate for every two letters.
            return 2 * two_qudit_count(end) + sum(map(weight, self._pulled_back(end)))

        return [ops, min(ends, key=estimate)] if ends else [ops]

    def _suits_a_block(self) -> bool:
        """On a larger ring, a block is worth its time only if the repeated gates are many for the letters."""
        are_many = two_qudit_count(self.subcode_encoder[0]) * self.frames > self.letters
        return self.qudits <= self.small or (are_many and self.qudits <= self.large)

    def run(self, algorithm: object) -> None:
        """Try one method, or all that can compete."""
        if algorithm in (None, "shift-invariant"):
            self.offer(self.shift_invariant())
        repeated_size = self.size[0]
        if algorithm == "block" or (algorithm is None and not self.is_interrupted and self._suits_a_block()):
            self.offer(self.by_block("block", (), self.work))
        # A mixture does not make up for repeated gates that are far worse than the block.
        is_open = algorithm is None and self.qudits <= self.small and 0 < 2 * repeated_size <= 3 * self.size[0]
        if algorithm == "mixed" or (is_open and not self.is_interrupted):
            for end in self.mixtures():
                if self.best is None or not self.is_interrupted:
                    self.offer(self.by_block("mixed", end, self.work // 4))


def ring_plan(
    code: QuantumConvolutionalCode,
    frames: int,
    objective: object,
    algorithm: object,
    effort: object,
    progress: bool | None = None,
) -> RingPlan:
    """The best plan that the methods give. It is not verified yet."""
    if algorithm is not None and algorithm not in ALGORITHMS:
        raise ValueError(f"unknown algorithm {arguments.excerpt(algorithm)}; choose from {', '.join(ALGORITHMS)}")
    ring = RingCode(code.stabilizer_algebra(), frames)
    synthesis = _Synthesis(ring, read_objective(objective), arguments.integer(effort, "effort", 0))
    limits.enforce("the number of qudits in the stream", synthesis.qudits, limits.STREAM_QUBITS)
    if algorithm in ("block", "mixed"):
        advice = 'use algorithm="shift-invariant"'
        limits.enforce("the number of qudits in a block", synthesis.qudits, limits.FRAME_SIZE, advice)
    with working("encoder of the ring", show=progress):
        if ring.surplus:
            limits.enforce("the number of qudits in the ring", synthesis.qudits, limits.RING_QUBITS)
        ring.require_consistent_signs()
        try:
            synthesis.run(algorithm)
        except KeyboardInterrupt:
            if synthesis.best is None:
                raise
    assert synthesis.best is not None, "some method has run"
    return synthesis.best


def synthesize_ring(
    code: QuantumConvolutionalCode,
    frames: object,
    objective: object,
    algorithm: object,
    effort: object,
    progress: bool | None,
) -> RingStream:
    """The verified encoder that ``code.tail_biting()`` returns."""
    count = arguments.integer(frames, "the number of frames", 1)
    return RingStream(code, count, ring_plan(code, count, objective, algorithm, effort, progress))
