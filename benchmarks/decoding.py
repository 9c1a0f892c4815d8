"""The decoder of streams: against BP+OSD, soft against hard, by halves, and on a long stream."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from ldpc import BpOsdDecoder
from measure import in_fresh_process, peak_megabytes, reset_peak, row
from oracles.distances import ring_matrix
from scipy import sparse

from sage_qcc import FiniteStream, QuantumConvolutionalCode, qcc_codes

P = 0.01
PADDING = 2  # frames at each end of the paper's code
# From the fastest setting to the most accurate. "XYZ" has a column for Y errors too.
PEERS = {
    "BP5+OSD0": (False, {"max_iter": 5, "osd_method": "osd_0"}),
    "BP30+OSD0": (False, {"max_iter": 30, "osd_method": "osd_0"}),
    "BP30+CS7": (False, {"max_iter": 30, "osd_method": "osd_cs", "osd_order": 7}),
    "BP30+CS7 XYZ": (True, {"max_iter": 30, "osd_method": "osd_cs", "osd_order": 7}),
}


def cpu_time(repeats: int, job: Callable[..., Any], /, *arguments: Any, **options: Any) -> tuple[Any, float]:
    """The job's result, and the least processor time that it took."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = job(*arguments, **options)
        times.append(time.process_time() - start)
    return result, min(times)


def _errors(stream: FiniteStream, shots: int, p: float = P) -> np.ndarray:
    letters = np.random.default_rng(1).choice(4, (shots, stream.num_qubits()), p=[1 - p, p / 3, p / 3, p / 3])
    return np.hstack([letters & 1, letters >> 1]).astype(np.uint8)


def _bp_osd(checks: Any, with_y: bool, options: dict[str, Any], p: float = P) -> Callable[[np.ndarray], np.ndarray]:
    qubits = checks.shape[1] // 2
    if with_y:
        checks = sparse.hstack([checks, (checks[:, :qubits] != checks[:, qubits:]).astype(np.uint8)], format="csr")
    rate = p / 3 if with_y else 2 * p / 3
    peer = BpOsdDecoder(checks, error_rate=rate, bp_method="minimum_sum", ms_scaling_factor=0.75, **options)

    def decode(syndromes: np.ndarray) -> np.ndarray:
        found = np.array([peer.decode(syndrome) for syndrome in syndromes])
        return found[:, : 2 * qubits] ^ np.tile(found[:, 2 * qubits :], 2) if with_y else found

    return decode


def against_bp_osd() -> None:
    """the same syndromes of the paper's code, 100 frames, p = 0.01"""
    encoder, shots = qcc_codes.grassl_roetteler().encoder(), 10_000
    stream = encoder.terminated(100, padding=PADDING)
    errors = _errors(stream, shots)
    syndromes, checks = stream.syndromes(errors), stream.check_matrix()
    jobs = {"Viterbi": stream.decoder(P).decode_batch, "window 8": stream.decoder(P, window=8).decode_batch}
    jobs["soft"] = stream.decoder(P, soft=True).decode_batch
    for name, (with_y, options) in PEERS.items():
        jobs[name] = _bp_osd(checks, with_y, options)
    row("decoder", "shots a second", "Viterbi / this", "failures")
    runs = {name: cpu_time(1 if name in (*PEERS, "soft") else 5, job, syndromes) for name, job in jobs.items()}
    for name, (corrections, seconds) in runs.items():
        failures = stream.logical_flips(errors ^ corrections).any(axis=1).mean()
        row(name, round(shots / seconds), seconds / runs["Viterbi"][1], float(failures))
    row("frames", "us / shot frame")
    for frames in (100, 1000, 10_000):
        stream = encoder.terminated(frames, padding=PADDING)
        seconds = cpu_time(2, stream.decoder(P).decode_batch, stream.syndromes(_errors(stream, 1000)))[1]
        row(frames, seconds / 1000 / frames * 1e6)


def soft_against_hard() -> None:
    """the same 10,000 errors, decoded by the most likely error and by each qubit's posteriors"""
    paper = qcc_codes.grassl_roetteler().encoder()
    cases = [("paper, 20", paper.terminated(20, padding=PADDING), p) for p in (0.01, 0.03, 0.08)]
    cases += [("paper, ring 5", paper.tail_biting(5), p) for p in (0.03, 0.08)]
    cases += [("toric 3", qcc_codes.toric(3).tail_biting(3), 0.15)]
    row("stream", "p", "words, hard", "words, soft", "qubits, hard", "qubits, soft", "soft / hard")
    for name, stream, p in cases:
        hard, soft = (stream.simulate(p, 10_000, seed=1, soft=soft) for soft in (False, True))
        row(
            name,
            p,
            hard.rate(),
            soft.rate(),
            hard.qubit_rate(),
            soft.qubit_rate(),
            soft.qubit_rate() / hard.qubit_rate(),
        )


def by_halves() -> None:
    """what halves lose and gain on the CSS code (1 + D + D^2, 1 + D^2, 1), on a ring of 12 frames"""
    stream, shots = QuantumConvolutionalCode.from_css("1+D+D^2, 1+D^2, 1").encoder().tail_biting(12), 20_000
    row("channel", "whole", "halves", "speed-up")
    for name, p in (("depolarizing", 0.02), ("independent", (0.0131, 0.000177, 0.0131))):
        (whole, slow), (halves, fast) = (
            cpu_time(1, stream.simulate, p, shots, 1, halves=each) for each in (False, True)
        )
        row(name, whole.rate(), halves.rate(), slow / fast)


def on_bicycle_codes() -> None:
    """our BP+OSD and ldpc called directly, on the same 4,000 errors at p = 0.05"""
    code, p = qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6), 0.05
    row("qubits", "checks of ldpc", "our failures", "its failures", "our time / its")
    for frames in (6, 12):
        ring = code.tail_biting(frames, effort=0)
        errors, shifts = _errors(ring, 4000, p), ring_matrix(code, frames)
        ours, seconds = cpu_time(3, ring.decoder(p).decode_batch, ring.syndromes(errors))
        swapped = sparse.csr_matrix(np.roll(np.array(shifts, np.uint8), ring.num_qubits(), axis=1))
        for checks in (swapped, ring.check_matrix()):
            peer = _bp_osd(checks, True, {"max_iter": 50, "osd_method": "osd_cs", "osd_order": 7}, p)
            theirs, peer_seconds = cpu_time(3, peer, (checks @ errors.T).T & 1)
            failures = [int(ring.logical_flips(errors ^ each).any(axis=1).sum()) for each in (ours, theirs)]
            row(ring.num_qubits(), checks.shape[0], *failures, seconds / peer_seconds)


def _simulate_frames(frames: int, options: dict[str, Any]) -> tuple[float, float]:
    encoder = qcc_codes.grassl_roetteler().encoder()
    reset_peak()
    before = peak_megabytes()
    seconds = cpu_time(1, encoder.terminated(frames, padding=PADDING).simulate, P, 10, **options)[1]
    return seconds, peak_megabytes() - before


def long_streams() -> None:
    """simulate(0.01, 10) on the paper's code, from the encoder on"""
    row("frames", "repeats", "seconds", "megabytes")
    for frames in (10**5, 10**6):
        row(frames, "-", *in_fresh_process(_simulate_frames, frames, {}))
    for frames in (10**4, 10**5):
        row(frames, 3, *in_fresh_process(_simulate_frames, frames, {"measurement": 0.1, "repeats": 3}))


SECTIONS = {"decoder": against_bp_osd, "soft": soft_against_hard, "halves": by_halves, "long_decoding": long_streams}
SECTIONS["bposd"] = on_bicycle_codes
