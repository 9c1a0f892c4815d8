"""The files in samples/ were written by released versions. Never rewrite them: add a folder for a new version."""

import copy
import json
import random
from pathlib import Path

import pytest
from sage.misc.persist import dumps, load, loads

from sage_qcc import (
    Circuit,
    CliffordGroup,
    Encoder,
    FiniteCircuit,
    FormatError,
    Gate,
    LaurentMatrix,
    OnlineEncoder,
    PauliOperator,
    VerificationError,
    from_json,
    qcc_codes,
)
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.formats.envelope import to_json
from sage_qcc.formats.record import KINDS
from sage_qcc.support.sage_start import GF, PolynomialRing, matrix

SAMPLES = Path(__file__).parents[1] / "samples"


def subjects():
    code, w = Code(["XXX|XZY", "-ZZZ|ZYX"]), GF(9, "w").gen()
    encoder, online = code.encoder("smith"), code.online_encoder()
    circuit = Circuit(2, [Gate("H", 0), Gate("CNOT", (0, 1), -2), Gate("CSIGN", (1, 1), 1)])
    ring = PolynomialRing(GF(9, "i", modulus=[1, 0, 1]), "t")
    return {
        "matrix": LaurentMatrix(matrix([[ring.base_ring().gen() + ring.gen(), 0]])),
        "gate": Gate("CNOT", (0, 1), 2, w),
        "operator": PauliOperator("-XI|ZY", frame=-1),
        "code": code,
        "qudit-code": Code([["1+wD", 0, 0, 0]], q=9, phases=[w]),
        "circuit": circuit,
        "qudit-circuit": Circuit(2, [Gate("MUL", 0, scalar=w), Gate("CNOT", (0, 1), 1, 2)], q=9),
        "encoder": encoder,
        "subcode-encoder": Code(["X|Z|Z|X", "X|Z|Z|X"]).encoder("peel"),
        "group": CliffordGroup(2, 3),
        "clifford": CliffordGroup(2)(circuit),
        "derivation": encoder.derivation(),
        "step": encoder.derivation()[1],
        "stream": encoder.terminated(5),
        "finite-circuit": FiniteCircuit(circuit, 4, ring=True),
        "online-encoder": online,
        "catastrophic-seed": qcc_codes.catastrophic_seed(),
        "shift-register": encoder.online(),
        "online-decoder": online.inverse(),
        "decoder": encoder.tail_biting(3).decoder((0.1, 0, 0.2)),
        "bounds": code.distance_bounds(),
        "simulation": encoder.tail_biting(3).simulate([0.1, 0.2], 50, seed=1),
    }


SUBJECTS = subjects()


@pytest.mark.parametrize("name", SUBJECTS)
def test_round_trips(name):
    subject = SUBJECTS[name]
    for restored in (from_json(to_json(subject)), loads(dumps(subject)), copy.deepcopy(subject)):
        assert restored == subject and hash(restored) == hash(subject)
        assert type(restored) is type(subject) and repr(restored) == repr(subject)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*/*.json")), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_stored_samples_open_whole(path):
    opened = from_json(path.read_text())
    assert load(str(path.with_suffix(".sobj"))) == opened
    assert json.loads(to_json(opened)) == json.loads(path.read_text())


def test_stored_samples_mean_what_they_meant():
    folder = SAMPLES / "v1"
    assert {json.loads(path.read_text())["kind"] for path in SAMPLES.glob("*/*.json")} == set(KINDS)
    for name in ("matrix", "gate", "operator", "code", "qudit-code", "circuit", "qudit-circuit", "clifford"):
        assert from_json((folder / f"{name}.json").read_bytes()) == SUBJECTS[name]
    encoder = Encoder.from_json((folder / "encoder.json").read_text())
    assert encoder.code().pauli_generators() == ["XXX|XZY", "-ZZZ|ZYX"]
    assert encoder.derivation()[-1].matrix() == LaurentMatrix("0 0 0 1 0 0; 0 0 0 0 1 0")


def test_text_as_editors_save_it():
    text = json.dumps(json.loads(SUBJECTS["code"].to_json()), indent=2).replace("\n", "\r\n")
    for form in ("\ufeff" + text, text.encode("utf-8-sig"), text.encode("utf-16")):
        assert Code.from_json(form) == SUBJECTS["code"]


def test_clear_refusals():
    data = json.loads(SUBJECTS["encoder"].to_json())
    with pytest.raises(FormatError, match="version 2, newer"):
        from_json(json.dumps(data | {"version": 2}))
    with pytest.raises(FormatError, match="damaged"):
        from_json(json.dumps(data)[:-20])
    with pytest.raises(FormatError, match="class Encoder, not OnlineEncoder"):
        OnlineEncoder.from_json(json.dumps(data))
    with pytest.raises(VerificationError, match="damaged.*generator"):
        from_json(json.dumps(data | {"gates": data["gates"][:-1]}))
    with pytest.raises(VerificationError, match="derivation"):
        from_json(json.dumps(data | {"derivation": data["derivation"][1:]}))


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@pytest.mark.parametrize("name", SUBJECTS)
def test_damage_raises_nothing_but_value_errors(name):
    rng, refused = random.Random(0), 0
    for _ in range(60):
        data = json.loads(to_json(SUBJECTS[name]))
        node, key = rng.choice(list(places(data)))
        if rng.random() < 0.2:
            del node[key]
        else:
            node[key] = rng.choice([None, -1, 3, 10**30, 1.5, "x", [], {}, [[1]], True])
        try:
            from_json(json.dumps(data))
        except ValueError:
            refused += 1
    assert refused >= 30
