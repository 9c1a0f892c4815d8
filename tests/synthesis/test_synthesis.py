import random

import pytest
from oracles.paulis import assert_encodes, placed, random_circuit, random_generators, unrolled
from published.convolutional_codes import PUBLISHED, QUBIT_NAMES

from sage_qcc import Circuit, Encoder, Gate, PauliOperator, SubcodeWarning, VerificationError, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.clifford.ops import two_qudit_count
from sage_qcc.synthesis import _search
from sage_qcc.synthesis._peel import Peeling
from sage_qcc.synthesis.couplings import Translator

METHODS = [{"algorithm": "smith"}, {"algorithm": "peel"}, {"algorithm": "search", "effort": 1}]


def check_every_method(generators):
    code = Code(generators)
    encoders = [code.encoder(**options) for options in METHODS]
    for encoder in encoders:
        assert_encodes(encoder, generators + code.subcode().pauli_generators())
        assert len(encoder.ancillas()) == code.frame_size() - code.dimension()
    assert encoders[2].two_qubit_count() <= encoders[1].two_qubit_count()
    return encoders


@pytest.mark.parametrize("name", QUBIT_NAMES)
def test_published_codes(name):
    check_every_method(qcc_codes.published(name).pauli_generators())


@pytest.mark.parametrize(
    "generators",
    [
        ["X|Y|X"],
        ["X|Z|Z|X"],
        ["-X|Y|X"],
        ["X|Z|I|Z|X"],
        ["-Y"],
        ["II"],
        ["XZZXI", "-IXZZX", "XIXZZ", "ZXIXZ"],
        ["ZZ", "XX|XX"],
    ],
)
def test_special_codes(generators):
    check_every_method(generators)


@pytest.mark.parametrize("seed", range(120))
def test_random_codes_and_their_derivations(seed):
    generators = random_generators(seed, length=20)
    for encoder in check_every_method(generators):
        derivation, n = encoder.derivation(), encoder.frame_size()
        code = encoder.code()
        for step in derivation:
            # Each step's signed rows generate the conjugated group, or more of the subcode's.
            code = code * Circuit(n, step.gates())
            shown = Code(step.matrix(), phases=step.phases())
            assert shown.dimension() == code.dimension()
            assert all(shown.is_stabilizer(text) for text in code.pauli_generators())
        if len(derivation):
            last = derivation[-1]
            assert not any(last.phases()) and last.matrix()[:, :n] == 0
            if encoder.algorithm() != "smith":
                assert all(text.replace("I", "") == "Z" for text in shown.pauli_generators())


@pytest.mark.parametrize("seed", [6, 86, 118, 145, 207, 233])
def test_the_repair_of_step_four_stays_small(seed):
    generators = random_generators(seed, max_n=7, length=50)
    encoder = Code(generators).encoder("smith")
    assert any("Repair" in step.description() for step in encoder.derivation())
    assert encoder.two_qubit_count() < 2000 and encoder.verify()
    assert_encodes(encoder, generators)
    assert not any(encoder.derivation()[-1].phases())


@pytest.mark.parametrize("name", [name for name in QUBIT_NAMES if PUBLISHED[name].gates < 10])
def test_default_encoders_keep_their_figures(name):
    assert qcc_codes.published(name).encoder().two_qubit_count() <= PUBLISHED[name].gates


@pytest.mark.parametrize("n", [4, 8, 16, 24])
def test_dense_codes_meet_the_gate_bound(n):
    code = qcc_codes.random(n, n // 2, 4, seed=n, random_signs=True)
    encoder = code.encoder("peel")
    assert encoder.two_qubit_count() <= 0.6 * n * (n // 2) * 5
    assert_encodes(encoder, code.pauli_generators())


def test_the_method_follows_the_size_and_results_repeat():
    assert qcc_codes.random(40, 20, 4, seed=1).encoder().algorithm() == "peel"
    assert qcc_codes.published("FGG-VI-3").encoder(effort=3) == qcc_codes.published("FGG-VI-3").encoder(effort=3)


def test_an_interrupt_returns_the_best_so_far(monkeypatch):
    code, levels, calls = qcc_codes.published("GR07-product"), _search.levels, []

    def interrupted(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return levels(*arguments)

    monkeypatch.setattr(_search, "levels", interrupted)
    encoder = code.encoder("search", effort=10**6)
    assert encoder.two_qubit_count() < code.encoder("peel").two_qubit_count()
    assert_encodes(encoder, code.pauli_generators())


def test_progress_shows_on_request(capsys):
    qcc_codes.grassl_roetteler().encoder(progress=True)
    assert "search" in capsys.readouterr().err


def test_the_user_hears_of_gamma():
    with pytest.warns(SubcodeWarning, match=r"diag\(1, 1 \+ D \+ D\^2\).*2 qubits") as caught:
        encoder = Code(["ZZ|ZZ|ZZ", "XX"]).encoder()
    assert caught[0].filename == __file__
    assert "given up" in repr(encoder) and "given" in encoder.derivation().text()


def test_verify_agrees_with_stim_on_damaged_circuits():
    code = qcc_codes.published("FGG-VI-2")
    encoder, failures = code.encoder("peel"), 0
    gates = encoder.gates()
    for index in range(len(gates)):
        for replacement in ([], [gates[index], Gate("Y", index % 3)]):
            damaged = Encoder(code, gates[:index] + replacement + gates[index + 1 :], encoder.ancillas(), check=False)
            try:
                assert_encodes(damaged, code.pauli_generators())
            except AssertionError:
                failures += 1
                for use in (damaged.verify, damaged.online, lambda damaged=damaged: damaged.terminated(3)):
                    with pytest.raises(VerificationError):
                        use()
            else:
                assert damaged.verify()
    assert failures > len(gates)
    with pytest.raises(VerificationError, match="needs 2 ancillas"):
        Encoder(code, gates, [0, 1, 2])


@pytest.mark.parametrize("seed", range(40))
def test_prescribed_logical_operators(seed):
    rng = random.Random(seed)
    n = rng.randint(2, 4)
    r, scramble = rng.randint(1, n - 1), random_circuit(rng, n, 18, max_delay=1)
    code = Code([scramble("I" * i + "Z") for i in range(r)])
    shifts = [rng.randint(-1, 1) for _ in range(n)]
    wanted = tuple(
        [scramble(PauliOperator("I" * i + letter, shifts[i], frame_size=n)) for i in range(r, n)] for letter in "XZ"
    )
    encoder = code.encoder("peel", logical_operators=wanted)
    assert_encodes(encoder, code.pauli_generators())
    reach = sum(abs(gate.delay) for gate in encoder) + 20
    circuit = unrolled(encoder, 2 * reach + 1)
    for letter, operators in zip("XZ", wanted, strict=True):
        for line, operator in zip(encoder.information_positions(), operators, strict=True):
            image = placed("I" * line + letter + "I" * (n - line - 1), reach, 2 * reach + 1).after(circuit)
            assert image == placed(operator.pauli_string(), reach + operator.frames()[0], 2 * reach + 1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"logical_operators": (["XX"], ["XX"])}, "X_0 and Z_0 commute"),
        ({"logical_operators": (["XI"], ["ZI"])}, "X_0 does not commute with the stabilizer"),
        ({"logical_operators": (["XX"], ["ZI|ZI"])}, "at shift"),
        ({"logical_operators": ([], [])}, "k = 1"),
        ({"algorithm": "fast"}, "unknown algorithm"),
        ({"algorithm": "peel", "effort": 2}, "effort belongs"),
    ],
)
def test_bad_requests(options, message):
    with pytest.raises(ValueError, match=message):
        Code(["ZZ"]).encoder(**options)


def test_error_spread_reaches_its_bound():
    encoder = qcc_codes.published("FGG-VI-2").encoder("peel")
    bound, undo = encoder.error_spread_bound(), unrolled(encoder, 41)
    errors = ["I" * i + letter + "I" * (2 - i) for i in range(3) for letter in "XYZ"]
    spreads = [encoder.error_spread(error) for error in errors]
    for error, spread in zip(errors, spreads, strict=True):
        assert placed(error, 20, 41).before(undo) == placed(spread.pauli_string(), 20 + spread.frames()[0], 41)
    assert bound == {
        "weight": max(spread.weight() for spread in spreads),
        "before": -min(spread.frames()[0] for spread in spreads),
        "after": max(spread.frames()[-1] for spread in spreads),
    }


@pytest.mark.parametrize(
    "thresholds",
    [
        {"_start.LONGEST_ROW": 1, "_long_rows.LONGEST_ROW": 1, "_code_search._is_dense": lambda *_: False},
        {"_start.LONGEST_ROW": 1, "_long_rows.LONGEST_ROW": 1, "_long_rows._TRIALS": 20},
        {"_code_search._HEAVY_ROW": 0, "_code_search._FEW_GATES": 0, "_start._SINGLE_STEPS": 0},
        {"_search._PATIENCE": 0, "_search._FEW_GATES": 0, "_search._MOST_STATES": 1, "_smith._GATES_A_SLICE": 1},
    ],
    ids=["long sparse rows", "long rows", "heavy rows", "stalled beams"],
)
def test_what_large_codes_need_works_on_small_ones(thresholds, monkeypatch):
    for name, value in thresholds.items():
        monkeypatch.setattr(f"sage_qcc.synthesis.{name}", value)
    for seed in range(12):
        generators = random_generators(seed, length=20)
        options = [{"effort": 1}, {"effort": 1, "objective": "depth"}, {"algorithm": "smith"}][seed % 3]
        encoder = Code(generators).encoder(**options)
        assert_encodes(encoder, generators)
        assert all(
            step.matrix()[:, : encoder.frame_size()] == 0 and not any(step.phases())
            for step in encoder.derivation()[-1:]
        )


@pytest.mark.parametrize("q", [2, 3, 4, 65521])
def test_each_round_of_peeling_is_as_the_theorem_says(q):
    titles = set()
    for seed in range(12):
        n = 1 + seed % 4
        circuit = random_circuit(random.Random(seed), n, 25, q, [1, -1])
        code = Code([[int(j == n + i) for j in range(2 * n)] for i in range(max(n - seed % 3, 1))], q=q) * circuit
        field = code.field()
        peeling = Peeling(field, n, code.stabilizer_algebra().basis, Translator(field, n), "gates")
        while (before := peeling.rows.lengths.copy()).any():
            gates = two_qudit_count(peeling.plan.ops())
            peeling.round()
            assert (peeling.rows.lengths <= before).all() and (peeling.rows.lengths < before).any()
            assert two_qudit_count(peeling.plan.ops()) - gates <= 2 * n
        titles |= {step.title.split()[0] for step in peeling.plan.steps}
    assert titles >= {"Take", "Gather", "Cancel"}


@pytest.mark.parametrize("seed", range(20))
def test_verify_agrees_with_stim_where_gamma_is_not_the_identity(seed):
    rng, generators = random.Random(seed), random_generators(seed)
    encoder = Code(generators).encoder("peel")
    for extra in random_circuit(rng, encoder.frame_size(), 4):
        gates = encoder.gates()
        gates.insert(rng.choice([0, rng.randint(0, len(gates))]), extra)
        damaged = Encoder(encoder.code(), gates, encoder.ancillas(), check=False)
        try:
            assert_encodes(damaged, generators)
        except AssertionError:
            with pytest.raises(VerificationError):
                damaged.verify()
        else:
            assert damaged.verify()


@pytest.mark.parametrize("q", [2, 3])
def test_no_effort_gives_the_first_result(q):
    code = qcc_codes.random(3, 1, 2, 0, q)
    encoder = code.encoder(effort=0)
    assert encoder.verify() and encoder.algorithm() == code.encoder().algorithm()
    assert encoder.two_qubit_count() >= code.encoder().two_qubit_count()
