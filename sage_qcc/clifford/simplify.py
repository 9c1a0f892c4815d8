"""Cancel and merge gates through the gates they commute with, then reorder for depth."""

from collections.abc import Sequence
from dataclasses import dataclass
from dataclasses import field as default

from ..algebra.field import Field
from ..support.gate_table import KINDS, TWO_QUDIT
from ..support.progress import working
from .local import IDENTITY, Local, followed_by, shortest_word
from .local import axis as local_axis
from .ops import Op, duration, single, start_layers, two_qudit_depth


@dataclass(eq=False)
class _Run:
    """One-qudit gates that have been merged."""

    local: Local
    ops: list[Op]
    position: int


@dataclass(eq=False)
class _Block:
    """Consecutive gates of one line that commute there."""

    axis: str
    size: int = 0
    run: _Run | None = None
    pairs: dict[tuple[object, ...], int] = default(default_factory=dict)


def _canonical(op: Op) -> Op:
    if op.name == "CSIGN" and (op.i, -op.delay) > (op.j, op.delay):
        return Op(op.name, op.j, op.i, -op.delay, op.scalar)
    return op


class _Merger:
    def __init__(self, field: Field, n: int) -> None:
        self.field = field
        self.lines: list[list[_Block]] = [[] for _ in range(n)]
        self.slots: list[list[Op]] = []

    def _open(self, line: int, axis: str) -> _Block:
        blocks = self.lines[line]
        if not blocks or blocks[-1].axis != axis or axis == "-":
            blocks.append(_Block(axis))
        return blocks[-1]

    def _release(self, line: int) -> None:
        self.lines[line][-1].size -= 1
        if not self.lines[line][-1].size:
            self.lines[line].pop()

    def add_pair(self, op: Op) -> None:
        axes = dict(zip((op.i, op.j), KINDS[op.name].axes, strict=True))
        blocks = [self._open(line, axis) for line, axis in axes.items()]
        key = _canonical(op)[:4]
        slots = {block.pairs.get(key) for block in blocks}
        slot = slots.pop()
        if slot is None or slots:
            for block in blocks:
                block.size += 1
                block.pairs[key] = len(self.slots)
            self.slots.append([op])
        elif scalar := int(self.field.add(self.slots[slot][0].scalar, op.scalar)):
            self.slots[slot] = [self.slots[slot][0]._replace(scalar=scalar)]
        else:
            self.slots[slot] = []
            for line, block in zip(axes, blocks, strict=True):
                del block.pairs[key]
                self._release(line)

    def add_single(self, op: Op) -> None:
        local, ops, blocks = IDENTITY, [], self.lines[op.i]
        # A run in the last block commutes with the rest of the block, so it can move to the end.
        if blocks and (run := blocks[-1].run):
            local, ops, blocks[-1].run, self.slots[run.position] = run.local, run.ops, None, []
            self._release(op.i)
        local = followed_by(self.field, local, op.name, op.scalar)
        word = [single(name, op.i, scalar) for name, scalar in shortest_word(self.field, local)]
        if word:
            block = self._open(op.i, local_axis(local))
            block.size += 1
            block.run = _Run(local, min([*ops, op], word, key=len), len(self.slots))
            self.slots.append(block.run.ops)


def _merged(field: Field, n: int, ops: Sequence[Op]) -> list[Op]:
    merger = _Merger(field, n)
    for op in ops:
        (merger.add_pair if op.name in TWO_QUDIT else merger.add_single)(op)
    return [op for slot in merger.slots for op in slot]


def _fully_merged(field: Field, n: int, ops: Sequence[Op]) -> list[Op]:
    current = list(ops)
    # One merge can bring two others within reach of each other.
    while len(shorter := _merged(field, n, current)) < len(current):
        current = shorter
    return current


def _scheduled(n: int, ops: Sequence[Op]) -> list[Op]:
    """Fill layer after layer with the gates that may come next, longest remaining path first."""
    blocks: list[list[list[int]]] = [[] for _ in range(n)]
    places: list[dict[int, int]] = []
    last_axis = ["-"] * n
    for index, op in enumerate(ops):
        places.append({})
        for line, axis in dict(zip((op.i, op.j), KINDS[op.name].axes, strict=False)).items():
            if axis == "-" or axis != last_axis[line]:
                blocks[line].append([])
            last_axis[line] = axis
            blocks[line][-1].append(index)
            places[index][line] = len(blocks[line]) - 1
    tails = [[0] * (len(line) + 1) for line in blocks]
    urgency = [0] * len(ops)
    for index in reversed(range(len(ops))):
        urgency[index] = duration(ops[index]) + max(tails[line][b + 1] for line, b in places[index].items())
        for line, b in places[index].items():
            tails[line][b] = max(urgency[index], tails[line][b] + duration(ops[index]))
    waiting = [sum(b > 0 for b in place.values()) for place in places]
    remaining = [[len(block) for block in line] for line in blocks]
    ready = [index for index, count in enumerate(waiting) if not count]
    free, order, layer = [0] * n, [], 0
    while ready:
        later = []
        for index in sorted(ready, key=lambda index: (-urgency[index], index)):
            op = ops[index]
            if max(free[op.i], free[op.j]) > layer:
                later.append(index)
                continue
            free[op.i] = free[op.j] = layer + duration(op)
            order.append(op)
            for line, b in places[index].items():
                remaining[line][b] -= 1
                if not remaining[line][b] and b + 1 < len(blocks[line]):
                    for successor in blocks[line][b + 1]:
                        waiting[successor] -= 1
                        if not waiting[successor]:
                            later.append(successor)
        ready, layer = later, layer + 1
    return order


def _packed(n: int, ops: Sequence[Op]) -> list[Op]:
    """Put each two-qudit gate in turn into the first layer that is free, and that it can commute back to."""
    busy, floors, axes = [0] * n, [0] * n, ["-"] * n  # bit k of busy: layer k is taken
    times = []
    for op in ops:
        for line, axis in zip((op.i, op.j), KINDS[op.name].axes, strict=False):
            if axis == "-" or axis != axes[line]:
                floors[line], axes[line] = busy[line].bit_length(), axis
        layer = max(floors[op.i], floors[op.j])
        if op.name not in TWO_QUDIT:
            times.append(2 * layer - 1)  # between two layers
            continue
        taken, span = (busy[op.i] | busy[op.j]) >> layer, 2 ** duration(op) - 1
        blocked = taken if span == 1 else taken | taken >> 1
        layer += (~blocked & (blocked + 1)).bit_length() - 1
        busy[op.i] |= span << layer
        busy[op.j] |= span << layer
        times.append(2 * layer)
    return [ops[index] for index in sorted(range(len(ops)), key=times.__getitem__)]


def shallow(n: int, ops: Sequence[Op]) -> list[Op]:
    """The same gates, with commuting ones reordered for fewer layers of two-qudit gates; never for more."""
    best, depth = list(ops), two_qudit_depth(n, ops)
    while True:
        # Packing towards the end opens gaps that packing towards the start can use.
        repacked = _packed(n, _packed(n, best[::-1])[::-1])
        if (lower := two_qudit_depth(n, repacked)) >= depth:
            return best
        best, depth = repacked, lower


def tidied(field: Field, n: int, ops: Sequence[Op]) -> list[Op]:
    """As ``simplified``, but ordered for the layers of two-qudit gates first."""
    with working("simplifying"):
        options = shallow(n, simplified(field, n, ops)), shallow(n, _fully_merged(field, n, ops))
        return min(options, key=lambda option: (two_qudit_depth(n, option), start_layers(n, option)[1]))


def simplified(field: Field, n: int, ops: Sequence[Op]) -> list[Op]:
    """The same Clifford, phases included, in no more gates."""
    with working("simplifying"):
        current = _fully_merged(field, n, ops)
        backward = _scheduled(n, current[::-1])[::-1]
        options = [current, _scheduled(n, current), backward, _scheduled(n, backward)]
        return min(options, key=lambda option: start_layers(n, option)[1])
