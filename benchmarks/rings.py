"""Encoders and distances of published bicycle codes."""

import importlib.util
import multiprocessing
import time
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import stim
from measure import row
from published.bicycle_codes import BICYCLES
from published.two_block_codes import TWO_BLOCKS

from sage_qcc import FiniteStream, qcc_codes

_PEER_SECONDS = 60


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


def _halves(ring: FiniteStream) -> tuple[np.ndarray, np.ndarray]:
    z, x = np.split(ring.check_matrix().toarray().astype(np.int8), 2, axis=1)
    return x[x.any(axis=1)], z[z.any(axis=1)]


def _mqt_cells(ring: FiniteStream, objective: str) -> tuple[object, ...]:
    if not importlib.util.find_spec("mqt"):
        return "not installed", "", ""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(_by_mqt, (*_halves(ring), objective)).get(_PEER_SECONDS)
        except multiprocessing.TimeoutError:
            return "", "", f"over {_PEER_SECONDS}"


def encoders() -> None:
    """code.tail_biting() on bicycle codes, beside MQT QECC"""
    for objective in ("gates", "depth"):
        row(objective, "gates", "depth", "seconds", "method", "MQT gates", "MQT depth", "MQT seconds")
        for bicycle in BICYCLES:
            start = time.process_time()
            ring = bicycle.code().tail_biting(bicycle.frames, objective)
            seconds = time.process_time() - start
            row(bicycle, *_size(ring.to_stim()), seconds, ring.algorithm(), *_mqt_cells(ring, objective))


def _by_peer(name: str, x_checks: np.ndarray, z_checks: np.ndarray) -> tuple[int, float]:
    """The peer's distance, with its default settings, and its processor time."""
    peer, start = importlib.import_module(name), time.process_time()
    if name == "qldpc":
        distance = peer.codes.CSSCode(x_checks, z_checks).get_distance()
    else:
        distance = peer.CSScodeDistance(x_checks, z_checks, params={}, seed=0)["d"]
    return int(distance), time.process_time() - start


def _peer_cells(name: str, rings: Sequence[FiniteStream]) -> list[tuple[object, ...]]:
    """The results for rings of growing difficulty, until one has to be stopped."""
    if not importlib.util.find_spec(name):
        return [("not installed", "")] * len(rings)
    cells: list[tuple[object, ...]] = []
    with multiprocessing.get_context("spawn").Pool(1) as pool, suppress(multiprocessing.TimeoutError):
        pool.apply(_by_peer, (name, *_halves(rings[0])))  # compiles what the peer needs
        for ring in rings:
            cells.append(pool.apply_async(_by_peer, (name, *_halves(ring))).get(_PEER_SECONDS))
    return [*cells, ("", "stopped"), *[("", "not run")] * len(rings)][: len(rings)]


def _timed_bounds(ring: FiniteStream, effort: int) -> tuple[int, int, float]:
    start = time.process_time()
    bounds = ring.distance_bounds(effort)
    return bounds.lower(), bounds.upper(), time.process_time() - start


def distances() -> None:
    """distance_bounds() of rings, beside qLDPC's exact distance and the upper bound of codedistance"""
    row("code", "lower", "upper", "seconds", "qldpc", "seconds", "effort=0", "seconds", "codedistance", "seconds")
    rings = {each.parameters: each.code().tail_biting(each.frames, effort=0) for each in BICYCLES}
    rings |= {
        each.parameters: qcc_codes.two_block(*each[1:], effort=0) for each in TWO_BLOCKS if each.parameters[2] > 15
    }
    names = sorted(rings)
    peers = (_peer_cells(peer, [rings[name] for name in names]) for peer in ("qldpc", "codedistance"))
    for name, exact, upper in zip(names, *peers, strict=True):
        row(name, *_timed_bounds(rings[name], 1), *exact, *_timed_bounds(rings[name], 0)[1:], *upper)


SECTIONS = {"rings": encoders, "ring_distances": distances}
