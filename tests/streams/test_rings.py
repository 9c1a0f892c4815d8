"""Encoders of whole rings, against Stim, state vectors and ranks that are computed here."""

import functools
import itertools
import json
import random
import re
import warnings

import numpy as np
import pytest
import stim
from oracles.paulis import bits, check_stream, errors_of_weight, random_circuit, rank
from oracles.qudits import encoded_state, qudit
from oracles.rings import all_shifts, are_consistent, check_ring, signed_generators, wrapped
from sage.misc.persist import dumps, loads

from sage_qcc import (
    Encoder,
    FiniteStream,
    Gate,
    LimitError,
    SubcodeWarning,
    VerificationError,
    from_json,
)
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support import limits
from sage_qcc.support.sage_start import PolynomialRing, matrix

ALGORITHMS = ["shift-invariant", "block", "mixed"]


def check_contradiction(message, generators, frames):
    product = stim.PauliString(0)
    for index, listed in re.findall(r"generator (\d+) at shifts? ([\d, .]*\d)", message):
        shifts = [int(number) for number in re.findall(r"\d+", listed)]
        for shift in range(shifts[0], shifts[2] + 1, shifts[1] - shifts[0]) if "..." in listed else shifts:
            product *= wrapped(generators[int(index)], shift, frames)
    assert product.sign == -1 and product.weight == 0


@pytest.mark.parametrize("seed", range(30))
def test_random_codes_on_rings_of_many_lengths(seed):
    generators = signed_generators(seed)
    code = Code(generators)
    for frames in (1, 2, 3, 4, 6, 7 + seed % 9):
        shifts = all_shifts(generators, frames)
        assert code.tail_biting_dimension(frames) == code.frame_size() * frames - rank(bits(shifts))
        if are_consistent(shifts):
            algorithm, objective = ALGORITHMS[(seed + frames) % 3], ["gates", "depth"][seed % 2]
            check_ring(code.tail_biting(frames, objective, algorithm=algorithm, effort=0), generators)
        else:
            with pytest.raises(ValueError, match="contradictory signs") as error:
                code.tail_biting(frames)
            check_contradiction(str(error.value), generators, frames)


@pytest.mark.parametrize("seed", range(40, 60))
def test_rings_too_large_for_one_frame_take_the_same_checks(seed, monkeypatch):
    generators = signed_generators(seed)
    code = Code(generators)
    monkeypatch.setattr(limits, "FRAME_SIZE", 3)
    for frames in (4, 12):
        if are_consistent(all_shifts(generators, frames)):
            check_ring(code.tail_biting(frames, effort=0), generators)


@pytest.mark.parametrize(("generators", "frames"), [(["-Z|Z"], 21), (["-Z|I|I|Z"], 3), (["-X|Z|Z|X"], 3)])
def test_contradictory_signs_name_the_product(generators, frames):
    assert not are_consistent(all_shifts(generators, frames))
    with pytest.raises(ValueError, match="contradictory signs on a ring") as error:
        Code(generators).tail_biting(frames)
    check_contradiction(str(error.value), generators, frames)


@pytest.mark.parametrize("generators", [["ZZ|ZZ", "-ZZ|II|ZZ"], ["Z|Z|Z", "-Z|I|I|Z"]])
def test_signs_that_fit_no_ring_are_refused_with_the_code(generators):
    assert not any(are_consistent(all_shifts(generators, frames)) for frames in (2, 3, 12))
    with pytest.raises(ValueError, match=r"contradictory signs: generator \d is the identity or a product"):
        Code(generators)


def qudit_code(q, seed, n):
    """Z rows with factors of D^L - 1 for small L, and random phases, scrambled by random gates."""
    rng, space = random.Random(seed), qudit(q)
    d = PolynomialRing(space.field, "D").gen()
    factors = [d - 1, d + 1, d**2 - 1, d**2 + d + 1, d - space.levels[-1], (d - 1) ** 2, d**0]
    rows = [[0] * (n + i) + [rng.choice(factors)] + [0] * (n - i - 1) for i in range(rng.randint(1, n))]
    code = Code(matrix(d.parent(), rows), phases=[rng.choice([space.levels[0], *space.levels]) for _ in rows])
    return code * random_circuit(rng, n, 8, q, space.levels[1:], 1)


def qudit_shifts(code, frames):
    """Each shift of each generator as its phase and its factors (qudit, x, z) in order."""
    n, blocks = code.frame_size(), code.stabilizer_matrix().coefficients()
    for (index, phase), shift in itertools.product(enumerate(code.phases()), range(frames)):
        places = itertools.product(enumerate(blocks), range(n))
        yield phase, [((t + shift) % frames * n + j, block[index, j], block[index, n + j]) for (t, block), j in places]


@functools.cache
def weyl(space, x, z):
    return space.weyl(x, z)


def projected(space, state, shifts):
    for phase, factors in shifts:
        total = 0
        for a in space.levels:
            moved = state
            for axis, x, z in reversed(factors):
                moved = space.applied(moved, weyl(space, a * x, a * z), [axis]) if x or z else moved
            total = total + space.character(a * phase) * moved
        state = total / space.q
    return state


@pytest.mark.extras
@pytest.mark.parametrize(("q", "qudits"), [(3, 6), (4, 6), (5, 4), (9, 2)])
def test_qudit_rings_against_state_vectors(q, qudits):
    space, surplus, refused = qudit(q), 0, 0
    for seed in range(12):
        n = 1 + seed % 2
        code, frames = qudit_code(q, seed, n), max(qudits // n - seed // 2 % 3, 1)
        shifts, total = list(qudit_shifts(code, frames)), n * frames
        rows = matrix(space.field, len(shifts), 2 * total)
        for row, (_, factors) in enumerate(shifts):
            for axis, x, z in factors:
                rows[row, axis] += x
                rows[row, total + axis] += z
        assert code.tail_biting_dimension(frames) == total - rows.rank()
        if np.allclose(projected(space, np.random.default_rng(seed).normal(size=[q] * total), shifts), 0):
            refused += 1
            with pytest.raises(ValueError, match="contradictory phases.*generator"):
                code.tail_biting(frames)
            continue
        ring = code.tail_biting(frames, algorithm=ALGORITHMS[seed % 3])
        state = encoded_state(space, ring)
        assert np.allclose(projected(space, state, shifts), state)
        assert ring.dimension() == total - rows.rank() == total - ring.stabilizer_matrix().rank()
        assert ring.stabilizer_matrix().row_space() == rows.sparse_matrix().row_space()
        surplus += ring.dimension() > frames * code.dimension()
    assert surplus and refused


def test_the_subcode_encoder_tells_what_it_gives_up():
    encoder = Code(["X|Z|Z|X"]).encoder("peel")
    with pytest.warns(SubcodeWarning, match=r"has 1 logical qubit, .* keeps 0; code.tail_biting\(5\)") as caught:
        ring = encoder.tail_biting(5)
    assert caught[0].filename == __file__ and ring.dimension() == 0
    with pytest.warns(SubcodeWarning, match="has 14 logical qubits, .* keeps 12"):
        (partial := Code(["ZZI|ZZI|ZZI"]).encoder("peel")).tail_biting(6)
    with pytest.warns(SubcodeWarning, match="has 3000 logical qubits"):
        Code.from_css([["1+D^3000"]], []).encoder("peel").tail_biting(6000)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert partial.tail_biting(7).dimension() == 14
        assert from_json(ring.to_json()) == ring


def test_free_signs_of_the_subcode_reach_the_streams():
    encoder = Encoder(Code(["Z|Z"]), [Gate("X", 0)], [0])
    for stream in (encoder.terminated(3), encoder.tail_biting(3)):
        check_stream(stream)
        assert set(stream.stabilizer_phases()) == {1}


def test_the_count_by_divisor_takes_any_length():
    code = Code.from_css([["1+D", 0, 0], [0, "1+D^3", 0]], [])
    assert [count for _, count in code.tail_biting_dimension(3 * 10**30, by_divisor=True)] == [1, 3]
    assert [count for _, count in code.tail_biting_dimension(10**30, by_divisor=True)] == [1, 1]
    assert code.tail_biting_dimension(10**30) == 10**30 + 2
    assert code.tail_biting(6).dimension_by_divisor() == code.tail_biting_dimension(6, by_divisor=True)


def test_long_rings():
    ring = Code(["-XXX|XZY", "ZZZ|ZYX"]).tail_biting(10**7)
    assert ring.dimension() == 10**7 and len(ring.to_json()) < 2000
    ring = Code(["-Z|Z"]).tail_biting(2**13)
    assert (ring.two_qubit_count(), ring.two_qubit_depth()) == (2**13 - 1, 13)
    sample = ring.to_stim() + stim.Circuit("M " + " ".join(map(str, range(2**13))))
    assert np.diff(sample.reference_sample()).all()
    with pytest.raises(LimitError, match="qudits in the ring"):
        Code(["Z|Z"]).tail_biting(10**7)


@pytest.mark.parametrize("large", [False, True])
def test_storage_verifies_again(large, monkeypatch):
    generators = ["-ZZI|ZZI", "XXX|XXX|XXX"]
    ring = Code(generators).tail_biting(6, algorithm="shift-invariant")
    if large:
        monkeypatch.setattr(limits, "FRAME_SIZE", 3)
    for subject in (ring, ring.inverse(), ring.decoder(0.1)):
        for restored in (from_json(subject.to_json()), loads(dumps(subject))):
            assert restored == subject and hash(restored) == hash(subject) and type(restored) is type(subject)
    assert FiniteStream.from_json(ring.to_json()).to_stim() == ring.to_stim()
    data = json.loads(ring.to_json())
    damages = [{"qudits": data["qudits"][1:]}, {"positions": []}, {"frames": 12}]
    damages += [{"gates": data["gates"][:k] + data["gates"][k + 1 :]} for k in range(len(data["gates"]))]
    damages.append({"circuit": data["circuit"] | {"gates": data["circuit"]["gates"][:-1]}})
    for damage in damages:
        with pytest.raises(VerificationError, match="damaged"):
            from_json(json.dumps(data | damage))


def test_a_ring_is_a_stream_like_any_other():
    ring = Code(["X|Z|Z|X"]).tail_biting(5)
    errors = errors_of_weight(5, 1)
    assert (ring.decoder(0.01).decode_batch(ring.syndromes(errors)) == errors).all()
    assert ring.stim_experiment(0.01).detector_error_model().num_observables == 2
    assert 0 < ring.simulate(0.1, 500, seed=1).rate() < 0.15
    assert ring.parameters() == (5, 1, 3) and ring.padding() == (0, 0) and sum(ring.stabilizers_per_frame()) == 4
    assert ring.encoder().code() == Code(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
    assert ring.to_qasm().count("q[") > 10 and "quantikz" in ring.to_quantikz()
    assert ring.inverse().inverse().to_stim() == ring.to_stim()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"frames": 0}, "at least 1"),
        ({"frames": 3, "objective": "size"}, "unknown objective"),
        ({"frames": 3, "algorithm": "peel"}, "unknown algorithm"),
        ({"frames": 5000, "algorithm": "block"}, "past the limit"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        Code(["Z|Z"]).tail_biting(**arguments)


@pytest.mark.parametrize("algorithm", [None, *ALGORITHMS])
def test_no_generators(algorithm):
    assert Code([], frame_size=2).tail_biting(3, algorithm=algorithm).information_qubits() == list(range(6))


@pytest.mark.parametrize("objective", ["gates", "depth"])
def test_the_default_is_the_best_of_the_methods(objective):
    def size(ring):
        return (ring.two_qubit_count(), ring.two_qubit_depth())[:: 1 if objective == "gates" else -1]

    code = Code.from_css([["1+D+D^3", "1+D^2+D^3+D^4"]], [])
    sizes = [size(code.tail_biting(14, objective, algorithm=algorithm, effort=0)) for algorithm in ALGORITHMS]
    assert size(code.tail_biting(14, objective, effort=0)) == min(sizes) < max(sizes)
    plain = Code(["XXX|XZY", "ZZZ|ZYX"])
    assert size(plain.tail_biting(6, objective)) <= size(plain.encoder(objective=objective).tail_biting(6))
