"""Unroll gate strings over a line or a ring of frames, into parallel layers."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..algebra.field import Field
from ..clifford.ops import Op, start_layers
from ..clifford.ops import qudits as op_qudits
from ..export.layers import Batch, Layers
from ..support.gate_table import TWO_QUDIT
from ..support.progress import tracked


def _batches(field: Field, n: int, op: Op, frames: int, ring: bool) -> Iterator[Batch]:
    """The gates of one string, in as few layers as it needs."""
    name, i, j, delay, scalar = op
    times = np.arange(frames)
    if name not in TWO_QUDIT:
        yield Batch(name, scalar, (times * n + i)[:, None])
        return
    if ring and i == j and not delay % frames:
        # Both ends meet on one qudit, and the phase tr(c x y) becomes tr(c x^2).
        if field.p == 2:
            yield Batch("Z", field.code(field.element(scalar).sqrt()), (times * n + i)[:, None])
        else:
            yield Batch("P", int(field.add(scalar, scalar)), (times * n + i)[:, None])
        return
    if not ring:
        times = times[max(-delay, 0) : max(frames - delay, 0)]
    if i != j:
        colours = np.zeros_like(times)
    elif not ring:
        colours = times // abs(delay) % 2
    else:
        cycle = frames // math.gcd(delay, frames)
        steps = times % cycle
        times = (times // cycle + steps * (delay % frames)) % frames
        colours = np.where((steps == cycle - 1) & (cycle % 2 == 1), 2, steps % 2)
    for colour in np.flatnonzero(np.bincount(colours)):
        chosen = times[colours == colour]
        yield Batch(name, scalar, np.stack([chosen * n + i, (chosen + delay) % frames * n + j], axis=1))


def layers(field: Field, n: int, ops: Sequence[Op], frames: int, ring: bool) -> list[list[Batch]]:
    """No qudit stands twice in a layer."""
    result: list[list[Batch]] = []
    free = [0] * n
    for op in tracked(ops, "layers, gate strings"):
        for batch in _batches(field, n, op, frames, ring):
            layer = max(free[op.i], free[op.j])
            if layer == len(result):
                result.append([])
            result[layer].append(batch)
            free[op.i] = free[op.j] = layer + 1
    return result


def block_layers(qudits: int, ops: Sequence[Op]) -> list[list[Batch]]:
    """The layers of gates that stand once each, every gate as early as it can be."""
    groups: list[dict[tuple[str, int], list[tuple[int, ...]]]] = []
    for op, layer in zip(ops, start_layers(qudits, ops)[0], strict=True):
        if layer == len(groups):
            groups.append({})
        groups[layer].setdefault((op.name, op.scalar), []).append(op_qudits(op))
    return [[Batch(*gate, np.array(targets)) for gate, targets in group.items()] for group in groups]


def block_ops(layers: Layers) -> list[Op]:
    """Every gate of the layers by itself, as if the whole stream were one frame."""
    return [
        Op(name, row[0], row[-1], 0, scalar)
        for layer in layers
        for name, scalar, targets in layer
        for row in targets.tolist()
    ]
