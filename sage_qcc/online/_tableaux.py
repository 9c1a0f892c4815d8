"""Between circuits and tableaux. Stim's own methods can take minutes on a wide seed, and cannot be interrupted."""

import numpy as np
import stim

from ..export.to_stim import instruction, parsed
from ..support.progress import tracked
from ..support.types import Array

_STIM_WIRES = 48  # up to here Stim's own synthesis is too quick to need Ctrl-C
_INSTRUCTIONS = 256  # that Stim runs between two chances to obey Ctrl-C


def matrix_of(tableau: stim.Tableau) -> Array:
    """The images (x | z) of all X and then of all Z."""
    x2x, x2z, z2x, z2z = tableau.to_numpy()[:4]
    return np.block([[x2x, x2z], [z2x, z2z]]).astype(np.uint8)


class _TableauReduction:
    """The images of all X and then all Z, by [wire, image], under gates that are their own inverses up to signs."""

    def __init__(self, tableau: stim.Tableau) -> None:
        self.x, self.z = np.vsplit(matrix_of(tableau).T.copy(), 2)
        self.lines: list[str] = []

    def hadamard(self, wires: Array) -> None:
        self.x[wires], self.z[wires] = self.z[wires], self.x[wires]
        self.lines.append(instruction("H", wires.tolist()))

    def phase(self, wires: Array) -> None:
        self.z[wires] ^= self.x[wires]
        self.lines.append(instruction("S", wires.tolist()))

    def fan_out(self, control: int, targets: Array) -> None:
        self.x[targets] ^= self.x[control]
        self.z[control] ^= np.bitwise_xor.reduce(self.z[targets], axis=0)
        self.lines.append(instruction("CX", (f"{control} {target}" for target in targets.tolist())))

    def gather(self, image: int, wire: int) -> None:
        """Turn the image into X on the wire. If it has an X or a Y there, a lone Z on the wire stays as it is."""
        self.phase(np.flatnonzero(self.x[:, image] & self.z[:, image]))
        self.hadamard(np.flatnonzero(self.z[:, image]))
        if not self.x[wire, image]:
            self.fan_out(int(self.x[:, image].argmax()), np.array([wire]))
        others = np.flatnonzero(self.x[:, image])
        self.fan_out(wire, others[others != wire])


def circuit_of(tableau: stim.Tableau) -> stim.Circuit:
    """A circuit of H, S and CX, after Pauli gates that set the signs."""
    wires = len(tableau)
    if wires <= _STIM_WIRES:
        return tableau.to_circuit()
    work = _TableauReduction(tableau)
    for wire in tracked(range(wires), "wires of the tableau"):
        work.gather(wires + wire, wire)
        work.hadamard(np.array([wire]))
        work.gather(wire, wire)
    circuit = parsed(line for line in reversed(work.lines) if not line.endswith(" "))
    reached = tableau_of(circuit, wires)
    wrong_x, wrong_z = (a ^ b for a, b in zip(reached.to_numpy()[4:], tableau.to_numpy()[4:], strict=True))
    signs = [
        instruction(name, np.flatnonzero(wrong).tolist())
        for name, wrong in (("Z", wrong_x), ("X", wrong_z))
        if wrong.any()
    ]
    return parsed(signs) + circuit


def tableau_of(circuit: stim.Circuit, wires: int) -> stim.Tableau:
    """The tableau of a unitary circuit on this many wires, a few instructions at a time."""
    simulator = stim.TableauSimulator()
    simulator.set_num_qubits(wires)
    # A simulator keeps the inverse of what it has run.
    inverse = circuit.inverse()
    for start in tracked(range(0, len(inverse), _INSTRUCTIONS), "tableau of the seed"):
        simulator.do(inverse[start : start + _INSTRUCTIONS])
    return simulator.current_inverse_tableau()
