"""Seeds as users give them."""

from collections.abc import Iterable

import stim

from ..export.to_stim import instruction
from ..formats.record import Data, Record
from ..reading.stim_gates import StimGate, unitary_gates
from ..support import arguments, limits
from ..support.progress import working
from ._tableaux import circuit_of
from .seed import Seed


def gates_of(circuit: stim.Circuit) -> list[StimGate]:
    """The name and wires of each gate of a seed."""
    with working("gates of the seed"):
        return unitary_gates(circuit, "a seed")


def _frame_first(memory: Iterable[object] | None, n: int, wires: int, name: str) -> list[int]:
    chosen = list(range(n, wires)) if memory is None else list(arguments.positions(memory, wires, name))
    if len(chosen) != wires - n:
        raise ValueError(f"the seed has {wires - n} {name}, not {len(chosen)}")
    return [wire for wire in range(wires) if wire not in chosen] + chosen


def _inputs(ancillas: Iterable[object], ebits: Iterable[object], n: int) -> tuple[list[int], list[int]]:
    zeros, halves = sorted(arguments.positions(ancillas, n, "ancillas")), sorted(arguments.positions(ebits, n, "ebits"))
    if shared := set(zeros) & set(halves):
        raise ValueError(f"position {min(shared)} cannot be both an ancilla and an ebit")
    return zeros, halves


def read_seed(
    seed: object,
    frame_size: object,
    ancillas: Iterable[object],
    ebits: Iterable[object],
    memory_in: Iterable[object] | None,
    memory_out: Iterable[object] | None,
) -> Seed:
    n = arguments.frame_size(frame_size)
    if not isinstance(seed, stim.Circuit | stim.Tableau):
        raise TypeError(f"a seed must be a stim.Circuit or a stim.Tableau, not {arguments.excerpt(seed)}")
    wires = max(len(seed) if isinstance(seed, stim.Tableau) else seed.num_qubits, n)
    limits.enforce("the number of wires of a seed", wires, limits.SEED_WIRES)
    gates = gates_of(circuit_of(seed) if isinstance(seed, stim.Tableau) else seed)
    inputs = _frame_first(memory_in, n, wires, "memory inputs")
    place = {wire: index for index, wire in enumerate(inputs)}
    lines = [instruction(name, (place[wire] for wire in targets)) for name, targets in gates if name != "I"]
    held = [place[wire] for wire in _frame_first(memory_out, n, wires, "memory outputs")]
    for wire in range(wires):
        if (other := held[wire]) != wire:
            lines.append(f"SWAP {wire} {other}")
            held[held.index(wire)], held[wire] = other, wire
    return Seed(stim.Circuit("\n".join(lines)), n, wires - n, *_inputs(ancillas, ebits, n))


def seed_record(seed: Seed) -> Data:
    return {"n": seed.n, "memory": seed.memory, "ancillas": list(seed.ancillas), "seed": str(seed.circuit)}


def seed_from_record(record: Record, ebits: Iterable[object] = ()) -> Seed:
    n, circuit = record.frame_size(), stim.Circuit(record.text("seed"))
    memory = arguments.integer(record.integer("memory"), "the memory", 0, limits.REGISTER_WIRES)
    if any(wire >= n + memory for _, wires in gates_of(circuit) for wire in wires):
        raise ValueError(f"the seed acts on more than its {n + memory} wires")
    return Seed(circuit, n, memory, *_inputs(record.get("ancillas", list), ebits, n))
