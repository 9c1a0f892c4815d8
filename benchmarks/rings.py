"""Encoders and distances of published bicycle codes."""

import importlib.util
import multiprocessing
import time

import numpy as np
import stim
from measure import row
from published.bicycle_codes import BICYCLES

from sage_qcc import FiniteStream

_MQT_SECONDS = 60


def _size(circuit: stim.Circuit) -> tuple[int, int]:
    """The two-qubit gates and their depth, counted in the same way for both libraries."""
    gates, reached = 0, [0] * circuit.num_qubits
    for instruction in circuit.flattened():
        if stim.gate_data(instruction.name).is_two_qubit_gate:
            qubits = [target.value for target in instruction.targets_copy()]
            for a, b in zip(qubits[::2], qubits[1::2], strict=True):
                reached[a] = reached[b] = max(reached[a], reached[b]) + 1
                gates += 1
    return gates, max(reached)


def _by_mqt(x_checks: np.ndarray, z_checks: np.ndarray, objective: str) -> tuple[int, int, float]:
    from mqt.qecc import CSSCode
    from mqt.qecc.circuit_synthesis import SynthesisConfig, synthesize_encoding_circuit

    start = time.process_time()
    circuit = synthesize_encoding_circuit(CSSCode(x_checks, z_checks), SynthesisConfig(objective))
    return *_size(circuit.to_stim_circuit()), time.process_time() - start


def _mqt_cells(ring: FiniteStream, objective: str) -> tuple[object, ...]:
    if not importlib.util.find_spec("mqt"):
        return "not installed", "", ""
    z, x = np.split(ring.check_matrix().toarray().astype(np.int8), 2, axis=1)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(_by_mqt, (x[x.any(axis=1)], z[z.any(axis=1)], objective)).get(_MQT_SECONDS)
        except multiprocessing.TimeoutError:
            return "", "", f"over {_MQT_SECONDS}"


def encoders() -> None:
    """code.tail_biting() on bicycle codes, beside MQT QECC"""
    for objective in ("gates", "depth"):
        row(objective, "gates", "depth", "seconds", "method", "MQT gates", "MQT depth", "MQT seconds")
        for bicycle in BICYCLES:
            start = time.process_time()
            ring = bicycle.code().tail_biting(bicycle.frames, objective)
            seconds = time.process_time() - start
            row(bicycle, *_size(ring.to_stim()), seconds, ring.algorithm(), *_mqt_cells(ring, objective))


def distances() -> None:
    """distance_bounds() of the same rings"""
    row("code", "n", "k", "lower", "upper", "seconds")
    for bicycle in BICYCLES:
        ring = bicycle.code().tail_biting(bicycle.frames, effort=0)
        start = time.process_time()
        bounds = ring.distance_bounds()
        row(bicycle, ring.num_qubits(), ring.dimension(), bounds.lower(), bounds.upper(), time.process_time() - start)


SECTIONS = {"rings": encoders, "ring_distances": distances}
