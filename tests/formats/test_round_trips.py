"""Whatever can be stored loads again equal, for every kind and on codes of every structure."""

import json
import random

import pytest
from oracles.distances import KINDS, sample
from oracles.paulis import random_circuit, random_code
from sage.misc.persist import dumps, loads

from sage_qcc import (
    CliffordGroup,
    DistanceBounds,
    FiniteCircuit,
    FormatError,
    OnlineEncoder,
    TurboCode,
    from_json,
    qcc_codes,
)
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.formats import record


def derived_from(code, seed):
    """Everything that the methods of this code lead to."""
    n, k, q = code.frame_size(), code.dimension(), code.base_field().order()
    encoder, circuit = code.encoder("peel"), random_circuit(random.Random(seed), n, 6, q)
    frames = code.subcode().degree() + 2
    streams = [encoder.terminated(2, padding=seed % 2), encoder.tail_biting(frames), code.tail_biting(4, effort=0)]
    yield from (code, code.stabilizer_matrix(), code.parameters(), encoder, circuit, circuit.gates()[0], *streams)
    yield from (encoder.derivation(), *encoder.derivation()[:1], *encoder.logical_operators()[0], streams[2].inverse())
    yield from (CliffordGroup(n, q), CliffordGroup(n, q)(circuit), FiniteCircuit(circuit, 3, ring=seed % 2))
    for report in (code.check_claim(f"[[{size * n},{size * k},2]] pure") for size in (1, 3)):
        yield from (report, report.bounds())
    yield from (stream.distance_bounds() for stream in streams if stream.dimension())
    if q == 2:
        online, line = code.online_encoder(), streams[0]
        by_qubit = [0.01 * (1 + qubit % 4) for qubit in range(line.num_qubits())]
        yield from (online, online.inverse(), encoder.online(), line.decoder(0.1, window=1), line.decoder(by_qubit))
        yield from (line.simulate([0.1, 0.2], 5, seed), line.simulate([by_qubit], 5, seed), streams[2].decoder(0.1))


def special_cases():
    """Bounds whose proof is a construction, and the kinds that no code leads to."""
    block = qcc_codes.constacyclic(7, 48, 48, [range(1, 6)])
    for bounds in (block.distance_bounds(), block.encoder().tail_biting(1).distance_bounds()):
        assert "BCH" in bounds.proof()
        yield from (bounds, DistanceBounds(bounds.lower(), bounds.witness(), proof=bounds.proof()))
    seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
    assisted = OnlineEncoder.from_seed_rows([33, 29, 30, 7, 45, 47], 2, 1, ebits=1, layout="halves")
    turbo = TurboCode(seed, assisted, 2, seed=1)
    yield from (assisted, turbo, turbo.decoder(0.1), turbo.simulate(0.1, 3, seed=1))
    line = qcc_codes.grassl_roetteler().encoder().terminated(3)
    yield from (line, line.decoder(0.1, algorithm="bposd"), line.decoder(0.1, measurement=0, repeats=2))
    yield from (line.simulate(0.1, 5, 1, measurement=0.1, algorithm="bposd"), line.simulate(0.1, 5, 1, gate_noise=0))
    for ring in (
        qcc_codes.quasi_cyclic(["X|I|X|X|X", "Z|I|Z|Z|Z"], 7, effort=0),
        qcc_codes.two_block("1 + x", "1 + y", ["y^4", "x^2*y^2"], effort=0),
    ):
        yield from (ring, ring.inverse(), ring.decoder(0.1), ring.check_claim("[[7,1,3]]"), ring.distance_bounds())
    yield from (qcc_codes.grassl_roetteler().gate_bounds(), Code(["ZZZ"]).gate_bounds())
    yield from (qcc_codes.best_known(2, 1, 6), qcc_codes.search(3, 1, 1, kind="gf4", gates=5, seed=1))


def test_every_kind_loads_again_equal():
    codes = [sample(kind, q, seed) for seed, (kind, q) in enumerate(zip(KINDS, (2, 4, 3, 2, 9, 2), strict=True))]
    codes += [Code(["X|Z|Z|X"]), Code(["-ZZ|ZZ", "XX"]).regroup(2), Code([], frame_size=1), random_code(7)]
    subjects, seen = [*special_cases()], set()
    subjects += [subject for seed, code in enumerate(codes) for subject in derived_from(code, seed)]
    for index, subject in enumerate(subjects):
        text = subject.to_json()
        restored = loads(dumps(subject)) if index % 2 else from_json(text)
        assert restored == subject and hash(restored) == hash(subject) and type(restored) is type(subject)
        assert repr(restored) == repr(subject) and restored.to_json() == text
        seen.add(json.loads(text)["kind"])
    assert seen == set(record.KINDS)


def test_the_splitting_bound_of_a_stream_is_proved_again():
    stream = qcc_codes.constacyclic(7, 48, 48, [range(1, 6)]).encoder().terminated(1, padding=(0, 0))
    data = json.loads(stream.distance_bounds().to_json())
    with pytest.raises(FormatError, match="splitting bound of the code is"):
        from_json(json.dumps(data | {"checks": data["checks"][:2]}))
    # The same qudits as two frames.
    (row,) = data["witness"]["rows"][0]["frames"]
    halves = [row[start : start + 24] + row[48 + start : 72 + start] for start in (0, 24)]
    data["witness"] |= {"n": 24, "rows": [{"start": 0, "phase": 0, "frames": halves}]}
    restored = from_json(json.dumps(data | {"frames": 2}))
    assert restored.is_exact() and json.loads(restored.to_json())["frames"] == 2
