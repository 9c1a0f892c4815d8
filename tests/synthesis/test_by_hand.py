"""Encoders from gates that a user gives."""

import random

import pytest
import stim
from oracles.paulis import assert_encodes, random_circuit, random_generators, unrolled

from sage_qcc import Circuit, Encoder, Gate, LaurentMatrix, SubcodeWarning, VerificationError, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF


def test_free_signs_of_the_subcode_may_be_chosen():
    encoder = Encoder(Code(["Z|Z"]), [Gate("X", 0)], [0])
    assert_encodes(encoder, ["Z|Z", "-Z"])
    assert encoder.encoded_code() == Code(["-Z"])
    assert "other free signs" in repr(encoder) and "other free signs" not in repr(Encoder(Code(["Z|Z"]), [], [0]))
    assert encoder.online().verify() and encoder.terminated(1).stabilizers() == [stim.PauliString("-Z")]
    assert from_json(encoder.to_json()) == encoder
    assert encoder.derivation()[-1].phases() == (0,)
    # 1 + D + D^2 is not zero at D = 1, so it leaves no constant sign free.
    with pytest.raises(VerificationError, match="wrong sign"):
        Encoder(Code(["Z|Z|Z"]), [Gate("X", 0)], [0])


@pytest.mark.parametrize("q", [3, 4, 9])
def test_free_phases_over_larger_fields(q):
    code = Code([[0, "1 - D"]], q=q)
    for c in list(GF(q, "w"))[1:]:
        # Z(a) has the eigenvalue omega^tr(a c) on |c>.
        encoded = Encoder(code, [Gate("X", 0, scalar=c)], [0]).encoded_code()
        assert encoded == Code([[0, 1]], q=q, phases=[-c])


def test_a_refusal_names_the_remedy():
    with pytest.raises(VerificationError, match=r"wrong sign; put Gate\('X', 1\) first"):
        Encoder(Code(["ZI", "-IZ"]), [], [0, 1])
    with pytest.raises(VerificationError, match=r"put Gate\('X', 0, scalar=2\) first"):
        Encoder(Code([[0, 1]], q=3, phases=[1]), [], [0])
    assert Encoder(Code([[0, 1]], q=3, phases=[1]), [Gate("X", 0, scalar=2)], [0]).verify()
    with pytest.raises(VerificationError, match="wrong sign.*regroup"):
        Encoder(Code(["-Z|Z"]), [], [0])
    with pytest.raises(VerificationError, match=r"no eigenstate.*ancillas \[1\]"):
        Encoder(Code(["IZ"]), [], [0])


def test_equal_encoders_have_the_same_generators():
    encoder = qcc_codes.grassl_roetteler().encoder("smith")
    same, swapped = (
        Encoder(Code(generators), encoder.gates(), encoder.ancillas())
        for generators in (["XXX|XZY", "ZZZ|ZYX"], ["ZZZ|ZYX", "XXX|XZY"])
    )
    assert same == encoder and hash(same) == hash(encoder)
    assert swapped.code() == encoder.code() and swapped != encoder


def gates(name, *triples):
    return Circuit(3, [Gate(name, (i, j), delay) for i, j, delay in triples])


def paper_steps():
    """Section V of quant-ph/0602129."""
    return [
        gates("CX", (1, 0, 1), (0, 1, 0), (0, 2, 0), (0, 2, 1)),
        LaurentMatrix([[1, 0], ["D^2", 1]]),
        gates("CX", (1, 2, 1), (2, 1, 1), (1, 2, 0)),
        gates("CZ", (0, 1, -1), (0, 2, -1), (0, 2, 0), (0, 2, 1)),
        gates("CZ", (1, 2, 0), (1, 2, 1), (1, 2, 2)),
        Gate("S", 0) * Gate("H", 0) * Gate("H", 1),
    ]


def test_the_papers_steps_give_an_encoder_and_its_derivation():
    encoder = Encoder.from_reduction(qcc_codes.grassl_roetteler(), paper_steps())
    assert_encodes(encoder, ["XXX|XZY", "ZZZ|ZYX"])
    assert (encoder.ancillas(), encoder.two_qubit_count()) == ((0, 1), 14)
    derivation = from_json(encoder.to_json()).derivation()
    assert derivation[2].matrix() == LaurentMatrix(
        [[1, 0, 0, 1, "1/D", "1/D + 1 + D"], [0, "D", 0, "D^2", 0, "D + D^2 + D^3"]]
    )
    assert derivation[5].matrix() == LaurentMatrix([[0, 0, 0, 1, 0, 0], [0, 0, 0, 0, "D", 0]])
    assert derivation[-1].phases() == (0, 0)


@pytest.mark.filterwarnings("ignore::sage_qcc.SubcodeWarning")
@pytest.mark.parametrize("seed", range(25))
def test_signs_are_mended_in_both_directions(seed):
    generators = random_generators(seed)
    code = Code(generators)
    unsigned = Circuit(code.frame_size(), [gate for gate in code.encoder("peel") if gate.name not in "XYZ"])
    for encoder in (Encoder.from_gates(code, unsigned), Encoder.from_reduction(code, unsigned.inverse())):
        assert_encodes(encoder, generators)
        added = len(encoder) - len(unsigned)
        assert encoder[added:] == unsigned and {gate.name for gate in encoder[:added]} <= {"X"}
        assert all(not phase for step in encoder.derivation()[-1:] for phase in step.phases())


@pytest.mark.parametrize("q", [3, 4, 5, 9])
@pytest.mark.parametrize("seed", range(3))
def test_phases_are_mended_over_any_field(q, seed):
    rng, elements = random.Random(seed), list(GF(q, "w"))
    circuit = random_circuit(rng, 3, 15, q, [c for c in elements if c])
    phases = [rng.choice(elements) for _ in range(2)]
    start = Code([[0, 0, 0, 1, 0, 0], [0, 0, 0, "D", 0, 1]], q=q, phases=phases)
    encoder = Encoder.from_gates(start * circuit, circuit)
    assert encoder.ancillas() == (0, 2)
    assert Code([[0, 0, 0, 1, 0, 0], [0, 0, 0, 0, 0, 1]], q=q) * encoder == start * circuit
    assert Encoder.from_reduction(start * circuit, [~gate for gate in reversed(circuit)]) == encoder
    last = encoder.derivation()[-1]
    assert last.phases() == (0, 0) and len(last.matrix().nonzero_positions()) == 2


def test_unfinished_work_is_refused_with_its_cause():
    code, steps = qcc_codes.grassl_roetteler(), paper_steps()
    with pytest.raises(VerificationError, match=r"row 0 still has X on line 0\n\[1  0  0 \| 1  0  0\]"):
        Encoder.from_reduction(code, steps[:-1])
    with pytest.raises(VerificationError, match="Z is left on 2 lines, but the code has 1 ancilla"):
        Encoder.from_reduction(Code(["ZZ"]), [])
    reduction = Circuit(3, [step for step in steps if isinstance(step, Circuit)])
    with pytest.raises(VerificationError, match="use from_reduction"):
        Encoder.from_gates(code, reduction)
    with pytest.raises(VerificationError, match="use from_gates"):
        Encoder.from_reduction(code, ~reduction)
    with pytest.raises(ValueError, match="inverse over the Laurent ring"):
        Encoder.from_reduction(code, [LaurentMatrix([["1+D", 0], [0, 1]])])
    with pytest.raises(TypeError, match="a Gate or a Circuit"):
        Encoder.from_gates(code, steps)
    with pytest.raises(VerificationError, match="regroup"):
        Encoder.from_gates(Code(["-Z|Z"]), [])
    with pytest.warns(SubcodeWarning):
        assert Encoder.from_gates(Code(["Z|Z"]), [Gate("X", 0)]).gates() == [Gate("X", 0)]


UNITARIES = sorted(name for name, data in stim.gate_data().items() if data.is_unitary and "SPP" not in name)


@pytest.mark.parametrize(
    "text",
    [f"{name} 2 0" for name in UNITARIES]
    + ["SPP X0*!Y1*Z2 Y1", "SPP_DAG Z0*X2", "REPEAT 3 {\nSQRT_XX 0 1\nTICK\nC_XYZ 1\n}\nQUBIT_COORDS(1) 2"],
)
def test_every_unitary_gate_of_stim_is_read(text):
    given = stim.Circuit(text) + stim.Circuit("I 2")
    assert unrolled(Circuit(3, given), 1).to_tableau() == given.to_tableau()


def test_a_stim_circuit_encodes_a_block_code():
    generators = ["XZZXI", "-IXZZX", "XIXZZ", "ZXIXZ"]
    tableau = stim.Tableau.from_stabilizers(list(map(stim.PauliString, generators)), allow_underconstrained=True)
    for given in (tableau, tableau.to_circuit()):
        assert_encodes(Encoder(Code(generators), given, range(4)), generators)
    assert_encodes(Encoder.from_gates(Code(["YZ"]), stim.Circuit("SPP X0*Z1")), ["YZ"])
    for text, message in (("M 0", "unitary"), ("CX sweep[0] 1", "unitary"), ("H 2", "3 qubits")):
        with pytest.raises(ValueError, match=message):
            Circuit(2, stim.Circuit(text))
    with pytest.raises(ValueError, match="qubits only"):
        Circuit(2, stim.Circuit("H 0"), q=3)
