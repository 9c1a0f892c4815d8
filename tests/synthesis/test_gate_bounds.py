"""The lower bound on gates, against a plain search and against codes made from a known number of gates."""

import json
import random
from functools import cache
from itertools import permutations

import pytest
from oracles.gates import Roots, gate_counts
from oracles.paulis import assert_encodes, random_circuit
from published.block_codes import BLOCKS
from published.convolutional_codes import PUBLISHED, QUBIT_NAMES

from sage_qcc import Circuit, FormatError, Gate, PauliOperator, SubcodeWarning, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support import limits
from sage_qcc.support.budget import Budget
from sage_qcc.support.progress import progress_bar
from sage_qcc.synthesis import _search, gate_bounds
from sage_qcc.synthesis._exhaustive import ExhaustiveSearch


def made_from_gates(rng, n, rank, count, max_delay):
    """The code that so many random two-qubit gates encode, with random one-qubit gates before each."""
    gates = []
    for _ in range(count):
        i, j = rng.sample(range(n), 2) if n > 1 and (not max_delay or rng.random() < 0.8) else [rng.randrange(n)] * 2
        gates += [Gate(name, line) for line in (i, j) for name in rng.choice(["H", "H", "HP", "HPHX", ""])]
        gates.append(Gate("CSIGN", (i, j), rng.randint(1 if i == j else -max_delay, max_delay)))
    circuit = Circuit(n, gates)
    return Code([circuit(PauliOperator("I" * line + "Z" + "I" * (n - 1 - line))) for line in range(rank)])


def search_at(code, order):
    rows = code.stabilizer_algebra().saturation
    return ExhaustiveSearch(rows, code.frame_size(), order, Budget(), progress_bar("", show=False))


def fewest_moves(code, order):
    return next(gates for gates, paths in enumerate(search_at(code, order).rounds()) if next(paths, None) is not None)


@cache
def plain_search(n, rank, order):
    roots = Roots(order)
    counts = gate_counts(roots, n, rank)
    return lambda code: counts[roots.space(code.pauli_generators())]


@pytest.mark.parametrize(
    "n, rank, order", [(1, 1, 11), (2, 1, 5), (2, 1, 7), (2, 2, 5), (3, 1, 3), (3, 3, 3), (3, 2, 3)]
)
def test_the_search_agrees_with_a_plain_one(n, rank, order):
    codes = [made_from_gates(random.Random(seed), n, rank, seed % 10, 6) for seed in range(30)]
    expected = list(map(plain_search(n, rank, order), codes))
    assert [fewest_moves(code, order) for code in codes] == expected and len(set(expected)) > 1


@pytest.mark.parametrize("n, rank", [(3, 2), (4, 1), (4, 2)])
def test_tiny_block_codes_are_exact(n, rank):
    for seed in range(8):
        code = made_from_gates(random.Random(seed), n, rank, 2 * seed, 0)
        bounds = code.gate_bounds()
        assert bounds.lower() == bounds.upper() == plain_search(n, rank, 1)(code)


@pytest.mark.parametrize("seed", range(40))
def test_the_bound_never_exceeds_the_gates_that_made_the_code(seed):
    rng = random.Random(seed)
    n = 1 + seed % 4
    count = rng.randint(2, 5 if n < 4 else 4)
    code = made_from_gates(rng, n, rng.randint(1, n), count, 200)
    # The bounds stop at their witness, so the search is also run on its own.
    assert fewest_moves(code, rng.choice([11, 13])) <= count
    assert code.gate_bounds().lower() <= count


@pytest.mark.parametrize("seed", range(12))
def test_the_search_finds_the_cnot_gates_that_made_a_css_code(seed):
    rng = random.Random(seed)
    circuit = Circuit(3, [Gate("CNOT", rng.sample(range(3), 2), rng.randint(-200, 200)) for _ in range(6)])
    assert fewest_moves(Code([circuit(PauliOperator(text)) for text in ("XII", "IZI")]), 11) <= 6


@pytest.mark.parametrize("n, rank, order", [(2, 1, 23), (3, 2, 11), (4, 3, 13), (5, 4, 11), (7, 6, 1), (8, 8, 11)])
@pytest.mark.parametrize("count", [3, 20])
def test_symmetries_keep_the_fingerprint(n, rank, order, count):
    rng = random.Random(n)
    code = made_from_gates(rng, n, rank, count, 3 * (order > 1))
    search = search_at(code, order)
    spaces, state = search.spaces, search.near.rim[0][0]
    assert spaces.fingerprint(spaces.normal_form(state)) == spaces.fingerprint(state)
    assert len(set(spaces.next_fingerprints(state))) > 2
    lines = [(line, rng.randrange(5), rng.choice(list(permutations("XYZ")))) for line in rng.sample(range(n), n)]
    images = []
    for text in code.pauli_generators():
        frames = text.lstrip("-").split("|")
        cells = [["I"] * n for _ in range(2 * len(frames) + 5)]
        for t, frame in enumerate(frames):
            for place, (line, shift, letters) in enumerate(lines):
                cells[2 * t + shift][place] = ("I", *letters)["IXYZ".index(frame[line])]
        images.append("|".join(map("".join, cells)))
    assert spaces.fingerprint(search_at(Code(images), order).near.rim[0][0]) == spaces.fingerprint(state)


SMALL = [name for name in QUBIT_NAMES if PUBLISHED[name].gates <= 7 and qcc_codes.published(name).frame_size() == 3]


@pytest.mark.parametrize("name", SMALL)
def test_small_published_codes_are_proved(name):
    bounds = qcc_codes.published(name).gate_bounds()
    assert bounds.lower() == bounds.upper() == PUBLISHED[name].gates


def test_the_five_qubit_code_is_proved():
    bounds = Code(BLOCKS["[[5,1,3]]"].generators).gate_bounds()
    assert (bounds.lower(), bounds.upper()) == (6, 6) and "without delays" in bounds.proof()


def test_a_false_path_leads_to_the_next_order():
    code = qcc_codes.published("PTO-2-1-4")
    bounds = code.gate_bounds()
    assert fewest_moves(code, 11) < bounds.lower() == 5 and "modulo 23" in bounds.proof() and not bounds.is_exact()


@pytest.mark.parametrize("generators", [["XXX|XZY", "-ZZZ|ZYX"], ["XXX|XZY", "ZZZ|ZYX"] * 2])
def test_a_smaller_circuit_becomes_the_witness(monkeypatch, generators):
    monkeypatch.setattr(gate_bounds, "default_encoder", lambda code, _: code.encoder("smith"))
    bounds = Code(generators).gate_bounds()
    assert bounds.lower() == bounds.upper() == 5 and from_json(bounds.to_json()) == bounds
    assert_encodes(bounds.witness(), generators)


def test_a_common_factor_costs_no_gates():
    # 1 + D^11 vanishes at the first root that is tried.
    code = qcc_codes.grassl_roetteler()
    first, second = code.pauli_generators()
    with pytest.warns(SubcodeWarning) as caught:
        bounds = Code([first + "|III" * 9 + "|" + first, second]).gate_bounds()
    assert (bounds.lower(), bounds.upper()) == (5, 5) and [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "generators, gates",
    [
        ([], 0),
        (["-YI"], 0),
        (["Z|X|Z"], 1),
        (["ZI|IZ"], 1),
        (["XXII", "ZZII", "IIZZ"], 2),
        (["ZZZZZIIIII", "IIIIIXXXXI"], 7),
    ],
)
def test_small_cases_and_codes_that_split(generators, gates):
    bounds = (Code(generators) if generators else Code([], frame_size=2)).gate_bounds()
    assert bounds.lower() == bounds.upper() == gates


def test_a_large_code_gets_the_bound_from_its_parts():
    circuit = random_circuit(random.Random(0), 12, 20)
    code = Code([circuit(PauliOperator("I" * line + "X" + "I" * (11 - line))) for line in range(9)])
    bounds = code.gate_bounds()
    assert 0 < bounds.lower() <= circuit.two_qubit_count() and "connect" in bounds.proof()


@pytest.mark.parametrize("module, name, value", [(gate_bounds, "_STEPS", 10**6), (limits, "GATE_SEARCH_BYTES", 5000)])
def test_out_of_reach_means_a_weaker_bound(monkeypatch, module, name, value):
    monkeypatch.setattr(module, name, value)
    bounds = qcc_codes.grassl_roetteler().gate_bounds()
    assert 2 < bounds.lower() < bounds.upper() == 5


def test_ctrl_c_returns_the_bounds_so_far(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(ExhaustiveSearch, "_grow", interrupt)
    assert qcc_codes.grassl_roetteler().gate_bounds().lower() == 3
    monkeypatch.setattr(_search, "levels", interrupt)
    assert qcc_codes.grassl_roetteler().gate_bounds().lower() == 2


def test_refusals():
    code = qcc_codes.grassl_roetteler()
    with pytest.raises(ValueError, match="effort must be at least 1"):
        code.gate_bounds(0)
    with pytest.raises(ValueError, match="qubits only"):
        qcc_codes.random(2, 1, 1, 0, 3).gate_bounds()
    data = json.loads(code.gate_bounds().to_json())
    for damage, message in (({"lower": 6}, "above the upper"), ({"order": None}, "give the bound 2, not 5")):
        with pytest.raises(FormatError, match=message):
            from_json(json.dumps(data | damage))
