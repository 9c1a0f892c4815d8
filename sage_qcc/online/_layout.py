"""The diagram of a seed, as wires and marks."""

from ..drawing.layout import CROSS, DOT, MEMORY, PLUS, Layout, Mark, state_labels
from ._seed_input import gates_of
from .seed import Seed

_EBIT = "ebit"
_STIM_MARKS = {
    "CX": (DOT, PLUS),
    "CZ": (DOT, DOT),
    "CY": (DOT, "Y"),
    "SWAP": (CROSS, CROSS),
    "S": ("P",),
    "S_DAG": ("P†",),
}


def frame_labels(seed: Seed) -> list[str]:
    states = enumerate(state_labels(seed.n, seed.information))
    return [_EBIT if wire in seed.ebits else label for wire, label in states]


def seed_layout(seed: Seed, decodes: bool) -> Layout:
    plain = frame_labels(seed) + [MEMORY] * seed.memory
    coded = [f"{'in' if decodes else 'out'} {wire}" for wire in range(seed.n)] + [MEMORY] * seed.memory
    gates = [
        [tuple(map(Mark, wires, _STIM_MARKS.get(name) or ([name] if len(wires) == 1 else [f"{name}:0", f"{name}:1"])))]
        for name, wires in gates_of(seed.circuit)
    ]
    return Layout(*((coded, plain) if decodes else (plain, coded)), len(gates), lambda: gates)
