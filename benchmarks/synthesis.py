"""Circuit size and synthesis time."""

import random
import time
from functools import partial
from importlib.util import find_spec
from statistics import geometric_mean

import numpy as np
import stim
from measure import best_time, in_fresh_process, peak_megabytes, row, timed
from published.block_codes import BLOCKS, hypergraph_product, product_checks
from published.convolutional_codes import PUBLISHED, QUBIT_NAMES

from sage_qcc import Encoder, QuantumConvolutionalCode, qcc_codes


def published() -> None:
    """two-qubit gates of each method, and of the seed of online_encoder(), on the published qubit codes"""
    row("code", "lower bound", "encoder()", "peel", "smith", "seed", "seconds", "smith seconds", "seed seconds")
    totals = np.zeros(5, int)
    for name in QUBIT_NAMES:
        code = qcc_codes.published(name)
        best, smith, seed = timed(code.encoder), timed(code.encoder, "smith"), timed(code.online_encoder)
        counts = [encoder.two_qubit_count() for encoder in (best[0], code.encoder("peel"), smith[0], seed[0])]
        counts.insert(0, code.gate_bounds().lower())
        totals += PUBLISHED[name].sources * np.array(counts)
        row(name, *counts, best[1], smith[1], seed[1])
    row("total", *totals)


def _bound_figures(name: str) -> tuple[int, int, int, float, float]:
    code = QuantumConvolutionalCode(BLOCKS[name].generators) if name in BLOCKS else qcc_codes.published(name)
    start, bounds = time.process_time(), code.gate_bounds(effort=30)
    return code.frame_size(), bounds.lower(), bounds.upper(), time.process_time() - start, peak_megabytes()


def gate_bounds() -> None:
    """gate_bounds(effort=30), in seconds of processor time"""
    row("code", "n", "lower", "upper", "seconds", "peak MB")
    small = ("GR06", "FGG-V-1", "FGG-VI-1", "FGG-VI-2", "FGG-V-2", "FGG-VI-3", "PTO-3-1-3", "FGG-III-2", "OT03")
    for name in (*small, "[[5,1,3]]", "[[7,1,3]]", "PTO-2-1-4", "FGG-I-2", "FGG-V-3", "FGG-VI-4", "FGG-V-6"):
        row(name, *in_fresh_process(_bound_figures, name))


def _long_code(seed: int) -> QuantumConvolutionalCode:
    """Each line has two terms in X and two in Z with the same centre, so that the row commutes with its shifts."""
    rng = random.Random(seed)
    a, total = rng.randrange(1, 60), rng.randrange(60, 180)
    b, c = rng.sample(range(max(0, total - 121), (total + 1) // 2), 2)
    x, z = ([[f"D^{s} + D^{121 - s}", f"D^{t} + D^{total - t}"]] for s, t in ((0, b), (a, c)))
    return QuantumConvolutionalCode.from_xz(x, z)


def long_rows() -> None:
    """codes with n = 2 and one row of eight terms over 122 frames"""
    row("seed", "encoder()", "peel", "seconds")
    for seed in range(6):
        code = _long_code(seed)
        encoder, seconds = timed(code.encoder)
        row(seed, encoder.two_qubit_count(), code.encoder("peel").two_qubit_count(), seconds)


def speed() -> None:
    """states of the search in a second of processor time"""
    rates = {}
    for name in (name for name in QUBIT_NAMES if PUBLISHED[name].gates > 1):
        code, start = qcc_codes.published(name), time.process_time()
        code.encoder(effort=300)
        rates[name] = 300_000 / (time.process_time() - start)
    row("code", "states a second")
    for name, rate in [*rates.items(), ("geometric mean", geometric_mean(rates.values()))]:
        row(name, int(rate))


def _two_qubit_figures(circuit: stim.Circuit) -> tuple[int, int]:
    pairs = stim.Circuit()
    for item in circuit:
        if stim.gate_data(item.name).is_two_qubit_gate and item.name != "SWAP":
            pairs.append(item)
    return _stim_figures(pairs)


def _by_mqt(generators: list[str]) -> tuple[int, int]:
    """The fewest gates and the least depth of MQT QECC's greedy and depth settings."""
    from mqt.qecc import CSSCode, StabilizerCode
    from mqt.qecc.circuit_synthesis import synthesize_encoding_circuit
    from mqt.qecc.circuit_synthesis.synthesis import SynthesisConfig

    halves = [[text for text in generators if set(text) <= {"I", letter}] for letter in "XZ"]
    checks = [np.array([[letter != "I" for letter in text] for text in half], np.int8) for half in halves]
    code = (
        CSSCode(Hx=checks[0], Hz=checks[1]) if sum(map(len, halves)) == len(generators) else StabilizerCode(generators)
    )
    circuits = [synthesize_encoding_circuit(code, SynthesisConfig(criterion)) for criterion in ("gates", "depth")]
    gates, depths = zip(*(_two_qubit_figures(circuit.to_stim_circuit()) for circuit in circuits), strict=True)
    return min(gates), min(depths)


def blocks() -> None:
    """two-qubit gates and depth on block codes, beside MQT QECC if it is installed, and Stim"""
    row("code", "gates", "MQT", "Stim", "depth", "MQT", "Stim", "seconds", "MQT seconds")
    totals = np.zeros(6, int)
    for name, (generators, *_) in BLOCKS.items():
        code = QuantumConvolutionalCode(generators)
        (small, first), (shallow, second) = timed(code.encoder), timed(partial(code.encoder, objective="depth"))
        mqt, mqt_seconds = timed(_by_mqt, generators) if find_spec("mqt") else ((0, 0), 0.0)
        plain = _two_qubit_figures(_by_stim(list(map(stim.PauliString, generators))))
        figures = [small.two_qubit_count(), mqt[0], plain[0], shallow.two_qubit_depth(), mqt[1], plain[1]]
        totals += figures
        row(name, *(figure or "-" for figure in figures), max(first, second), mqt_seconds or "-")
    row("total", *(total or "-" for total in totals))


def _sparse_figures(size: int, degree: int) -> tuple[int, int, int, float, float, float]:
    if degree:
        code, reading = timed(QuantumConvolutionalCode, hypergraph_product(size, degree))
    else:
        code, reading = timed(QuantumConvolutionalCode.from_css, *(checks[:, 0] for checks in product_checks(size)))
    encoder, seconds = timed(code.encoder)
    return code.frame_size(), encoder.two_qubit_count(), encoder.two_qubit_depth(), reading, seconds, peak_megabytes()


def sparse() -> None:
    """hypergraph products, beside Stim's synthesis, which does not try to be small"""
    row("degree", "n", "gates", "depth", "code seconds", "seconds", "peak MB", "Stim gates", "Stim seconds")
    for size, degree in ((3, 0), (6, 0), (12, 0), (3, 1)):
        peer = []
        if size <= 6 and not degree:  # Stim's time grows with the cube of n
            circuit, seconds = timed(_by_stim, list(map(stim.PauliString, hypergraph_product(size))))
            peer = [_two_qubit_figures(circuit)[0], seconds]
        row(degree, *in_fresh_process(_sparse_figures, size, degree), *peer)


def middle() -> None:
    """encoder() for each objective against peeling, on qcc_codes.random(n, n/2, m, 1)"""
    row("n", "degree", "peel gates", "peel depth", "gates", "seconds", "least depth", "its gates", "seconds")
    for n, degree in ((8, 4), (12, 2), (16, 2), (16, 4), (32, 2), (64, 0), (128, 0), (128, 4)):
        code = qcc_codes.random(n, n // 2, degree, 1)
        peeled, (small, first) = code.encoder("peel"), timed(code.encoder)
        shallow, second = timed(partial(code.encoder, objective="depth"))
        sizes = peeled.two_qubit_count(), peeled.two_qubit_depth(), small.two_qubit_count()
        row(n, degree, *sizes, first, shallow.two_qubit_depth(), shallow.two_qubit_count(), second)


def _peel(n: int, degree: int, seed: int = 1, q: int = 2) -> tuple[Encoder, float]:
    # A fresh code each time, so that nothing is cached.
    runs = [timed(qcc_codes.random(n, n // 2, degree, seed, q).encoder, "peel") for _ in range(3 if n < 100 else 1)]
    return min(runs, key=lambda run: run[1])


def _dense_figures(n: int, degree: int) -> tuple[int, float, float, float]:
    encoder, seconds = _peel(n, degree)
    return encoder.two_qubit_count(), seconds, timed(encoder.verify)[1], peak_megabytes()


def dense() -> None:
    """peeling dense codes with r = n/2"""
    row("n", "degree", "gates", "/ n r (m+1)", "seconds", "x last row", "verify share", "peak MB")
    previous = None
    for n, degree in [(2**k, 4) for k in range(3, 9)] + [(4, 100), (4, 1000)]:
        gates, seconds, verifying, memory = in_fresh_process(_dense_figures, n, degree)
        growth = seconds / previous[1] if previous and n >= previous[0] else ""
        row(n, degree, gates, gates / (n * n // 2 * (degree + 1)), seconds, growth, verifying / seconds, memory)
        previous = n, seconds


def against_smith_form() -> None:
    """the whole of encoder("peel") against one smith_form of X(D), at n = 40 and degree 4"""
    row("seed", "peel seconds", "smith seconds", "ratio")
    for seed in (1, 2, 3):
        x = qcc_codes.random(40, 20, 4, seed).stabilizer_matrix().matrix()[:, :40]
        peeling, smith = _peel(40, 4, seed)[1], timed(x.change_ring(x.base_ring().polynomial_ring()).smith_form)[1]
        row(seed, peeling, smith, smith / peeling)


def qudits() -> None:
    """the same peeling over other fields, at n = 32 and degree 4"""
    row("q", "gates", "seconds", "x qubits")
    runs = {q: _peel(32, 4, q=q) for q in (2, 3, 4, 5, 8, 9)}
    for q, (encoder, seconds) in runs.items():
        row(q, encoder.two_qubit_count(), seconds, seconds / runs[2][1])


def _stim_figures(circuit: stim.Circuit) -> tuple[int, int]:
    """Two-qubit gates, and the depth when every gate starts as early as it can."""
    free, count = [0] * circuit.num_qubits, 0
    for item in circuit:
        for group in item.target_groups():
            qubits = [target.value for target in group]
            count += len(qubits) == 2
            layer = max(free[qubit] for qubit in qubits) + 1
            for qubit in qubits:
                free[qubit] = layer
    return count, max(free)


def _by_stim(stabilizers: list[stim.PauliString]) -> stim.Circuit:
    return stim.Tableau.from_stabilizers(stabilizers, allow_redundant=True, allow_underconstrained=True).to_circuit()


def _by_sage_qcc(frames: int) -> stim.Circuit:
    return qcc_codes.grassl_roetteler().encoder().tail_biting(frames).to_stim()


def against_stim() -> None:
    """Stim's Tableau.from_stabilizers(...).to_circuit() on a ring of the paper's code"""
    row("frames", "method", "gates a frame", "depth", "seconds")
    for frames in (10, 100):
        stabilizers = qcc_codes.grassl_roetteler().encoder().tail_biting(frames).stabilizers()
        for name, job, argument in (("sage_qcc", _by_sage_qcc, frames), ("Stim", _by_stim, stabilizers)):
            circuit, seconds = best_time(3, job, argument)
            count, depth = _stim_figures(circuit)
            row(frames, name, count / frames, depth, seconds)


SECTIONS = {
    "published": published,
    "gate_bounds": gate_bounds,
    "long_rows": long_rows,
    "search_speed": speed,
    "blocks": blocks,
    "sparse": sparse,
    "middle": middle,
    "dense": dense,
    "smith": against_smith_form,
    "qudits": qudits,
    "stim": against_stim,
}
