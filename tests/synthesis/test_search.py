"""The compiled search and sparse elimination. Stim checks every circuit."""

import os
import random
import signal
import threading

import numpy as np
import pytest
import stim
from oracles.paulis import assert_encodes, random_circuit, random_generators, unrolled
from published.block_codes import BLOCKS, hypergraph_product, product_checks

from sage_qcc import Circuit, CliffordGroup, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.clifford.simplify import shallow
from sage_qcc.synthesis import _search
from sage_qcc.synthesis.block import block_encoder

CSS_GATES = {"H", "CNOT", "X", "Y", "Z"}


def signed(generators, seed=0):
    """The generators after a random Pauli operator on every frame, which changes their signs consistently."""
    rng = random.Random(seed)
    error = stim.PauliString("".join(rng.choice("IXYZ") for _ in generators[0].split("|")[0]))
    flips = [sum(not error.commutes(stim.PauliString(frame)) for frame in text.split("|")) for text in generators]
    return ["-" * (count % 2) + text for count, text in zip(flips, generators, strict=True)]


def scrambled(generators, seed=0):
    """The generators with X, Y and Z permuted on each line, so that the code is not CSS."""
    rng = random.Random(seed)
    maps = [dict(zip("IXYZ", ["I", *rng.sample("XYZ", 3)], strict=True)) for _ in generators[0].split("|")[0]]
    return ["|".join("".join(map(dict.get, maps, frame)) for frame in text.split("|")) for text in generators]


def names(circuit):
    return {gate.name for gate in circuit.gates()}


def assert_derivation_ends_in_z(encoder):
    last, n = encoder.derivation()[-1], encoder.frame_size()
    assert not any(last.phases()) and last.matrix()[:, :n] == 0
    rows = Code(last.matrix()).pauli_generators()
    assert sorted(text.index("Z") for text in rows) == list(encoder.ancillas())
    assert all(text.replace("I", "") == "Z" for text in rows)


@pytest.mark.parametrize("name", BLOCKS)
def test_block_codes_keep_their_figures(name):
    block, generators = BLOCKS[name], signed(BLOCKS[name].generators)
    # The standard effort takes two seconds, so only the README's code and one other get it.
    gates, depth = block[1:3] if name in ("[[144,12,12]]", "[[15,1,3]]") else block.quick
    code = Code(generators)
    small = code.encoder(effort=40 if gates == block.quick[0] else None)
    shallowest = code.encoder(objective="depth", effort=40 if depth == block.quick[1] else None)
    assert small.two_qubit_count() <= gates and shallowest.two_qubit_depth() <= depth
    for encoder in (small, shallowest):
        assert_encodes(encoder, generators)
        assert name in ("[[5,1,3]]", "[[8,3,3]]") or names(encoder) <= CSS_GATES


def test_the_readmes_product_code_keeps_its_figure():
    assert Code.from_css(*(checks[:, 0] for checks in product_checks(6))).encoder().two_qubit_count() <= 2674


@pytest.mark.parametrize("objective", ["gates", "depth"])
@pytest.mark.parametrize("is_css", [True, False])
@pytest.mark.parametrize("degree", [0, 1])
def test_sparse_elimination_beats_peeling(degree, is_css, objective):
    generators = hypergraph_product(2, degree)
    generators = signed(generators if is_css else scrambled(generators))
    code = Code(generators)
    encoder = code.encoder(objective=objective, effort=1)
    assert encoder.two_qubit_count() < 0.7 * code.encoder("peel").two_qubit_count()
    assert (names(encoder) <= CSS_GATES) == is_css
    assert_encodes(encoder, generators[::8])


@pytest.mark.parametrize("objective", ["gates", "depth"])
@pytest.mark.parametrize("degree", [0, 1, 2])
def test_derivations_of_elimination_with_dependent_generators(degree, objective):
    generators = signed(hypergraph_product(1, degree, seed=degree))
    encoder = Code(generators + generators[:2]).encoder(objective=objective, effort=1)
    assert_encodes(encoder, generators)
    assert_derivation_ends_in_z(encoder)


@pytest.mark.parametrize("seed", range(30))
def test_the_depth_objective_on_random_codes(seed):
    generators = random_generators(seed, max_n=6, length=30)
    code = Code(generators)
    for options in ({"algorithm": "peel"}, {"effort": 1}):
        assert_encodes(code.encoder(objective="depth", **options), generators)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_peeling_in_trees_is_shallow(q):
    code = qcc_codes.random(32, 16, 2, 1, q)
    chain, tree = code.encoder("peel"), code.encoder("peel", objective="depth")
    assert 2 * tree.two_qubit_depth() < chain.two_qubit_depth()
    assert tree.two_qubit_count() < 1.1 * chain.two_qubit_count()


def test_the_search_takes_over_from_peeling_on_dense_codes():
    code = qcc_codes.random(16, 8, 4, 1, random_signs=True)
    encoder = code.encoder(effort=20)
    assert encoder.two_qubit_count() < 0.95 * code.encoder("peel").two_qubit_count()
    assert_encodes(encoder, code.pauli_generators())
    assert_derivation_ends_in_z(encoder)


@pytest.mark.parametrize("is_css", [True, False])
def test_rows_too_long_for_the_window(is_css):
    generators = Code.from_css("1+D^60, 1+D^7+D^55, 1, 0, 0", "0, 0, 0, 1+D^100, D^3").pauli_generators()
    generators = signed(generators if is_css else scrambled(generators))
    encoder = Code(generators).encoder(effort=2)
    assert encoder.two_qubit_count() <= 7  # one for each letter that must go
    assert_encodes(encoder, generators)
    assert_derivation_ends_in_z(encoder)


@pytest.mark.filterwarnings("ignore::sage_qcc.SubcodeWarning")
@pytest.mark.parametrize(
    "x, z, gates",
    [
        ("1+D^121, D^48+D^61", "D^55+D^66, D^26+D^83", 12),  # with a common factor; peeling takes 30
        ("0, 0", "1+D^17+D^59, D^4+D^8+D^33+D^40+D^61", 22),  # peeling takes 38
    ],
)
def test_long_rows_are_searched(x, z, gates):
    code = Code.from_xz([x.split(",")], [z.split(",")])
    encoder = code.encoder(effort=100)
    assert encoder.two_qubit_count() <= gates
    assert "D" in x or names(encoder) <= CSS_GATES
    assert_encodes(encoder, code.pauli_generators())
    assert_derivation_ends_in_z(encoder)


@pytest.mark.parametrize("algorithm", ["search", "peel"])
@pytest.mark.parametrize("generators", [["XXXX", "-YYYY"], ["XXX|XII|XXI", "-YYY|YII|YYI"], ["XXXX|XXII", "ZZZZ|ZZII"]])
def test_css_codes_get_h_and_cnot_however_they_are_written(generators, algorithm):
    encoder = Code(generators).encoder(algorithm)
    assert names(encoder) <= CSS_GATES
    assert_encodes(encoder, generators)
    assert_derivation_ends_in_z(encoder)


def test_the_same_effort_gives_this_circuit_on_every_machine():
    # Checksums of the gates. They change with any tuning of the search, and with nothing else.
    encoders = [
        Code(BLOCKS["[[72,12,6]]"].generators).encoder(effort=5),
        qcc_codes.random(8, 4, 3, 1).encoder(effort=5),
    ]
    checksums = [sum(k * gate.qubits[0] for k, gate in enumerate(encoder.gates())) for encoder in encoders]
    assert checksums == [871769, 16010]


def test_ctrl_c_reaches_the_compiled_code(monkeypatch):
    code, levels, widths = Code(BLOCKS["[[72,12,6]]"].generators), _search.levels, []

    def interrupted_when_wide(tableau, settings, width, *rest):
        if width == 16 and 16 not in widths:
            threading.Timer(0.001, os.kill, (os.getpid(), signal.SIGINT)).start()
        widths.append(width)
        return levels(tableau, settings, width, *rest)

    monkeypatch.setattr(_search, "levels", interrupted_when_wide)
    encoder = code.encoder(effort=3000)
    assert max(widths) == 16 and encoder.two_qubit_count() <= 201
    assert_encodes(encoder, code.pauli_generators())


def test_block_encoder_refuses_contradictory_signs():
    code = Code(["XX", "ZZ"])
    words = [*code.stabilizer_algebra().words, *Code(["YY"]).stabilizer_algebra().words]
    with pytest.raises(ValueError, match="contradictory signs"):
        block_encoder(code.field(), 2, words)


@pytest.mark.parametrize("objective", ["size", None, 1, np.array([1, 2])])
def test_unknown_objectives(objective):
    with pytest.raises(ValueError, match="unknown objective .*; choose from gates, depth"):
        Code(["ZZ"]).encoder(objective=objective)


@pytest.mark.parametrize("seed", range(20))
def test_reordering_keeps_the_clifford(seed):
    circuit = random_circuit(random.Random(seed), 5, 60)
    reordered = Circuit.from_ops(circuit.field(), 5, shallow(5, circuit.ops()))
    assert unrolled(reordered, 8).to_tableau() == unrolled(circuit, 8).to_tableau()
    assert reordered.two_qubit_depth() <= circuit.two_qubit_depth()


@pytest.mark.parametrize("seed", range(8))
def test_a_clifford_element_takes_no_more_gates_than_made_it(seed):
    circuit = random_circuit(random.Random(seed), 4, 20)
    element = CliffordGroup(4)(circuit)
    found = element.circuit()
    assert CliffordGroup(4)(found) == element
    assert found.two_qubit_count() <= circuit.two_qubit_count()
