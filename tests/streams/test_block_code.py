"""What all block codes with an encoder share."""

import random

import numpy as np
import pytest
from oracles.paulis import anticommutation, bits, check_stream, random_code

from sage_qcc import BlockCode, OnlineEncoder, TurboCode, VerificationError, qcc_codes
from sage_qcc.clifford.pauli_table import Run
from sage_qcc.streams import _termination
from sage_qcc.support.sage_start import matrix

CODE = qcc_codes.grassl_roetteler()
SEED = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
STREAMS = [CODE.encoder().terminated(4), CODE.encoder().tail_biting(4), CODE.tail_biting(4, effort=0)]


@pytest.mark.parametrize("block", [*STREAMS, TurboCode(SEED, SEED, 3, seed=1)], ids=repr)
def test_the_shared_methods_against_stim(block):
    total, information, encoding = block.num_qubits(), block.information_qubits(), block.to_stim().to_tableau()
    assert isinstance(block, BlockCode) and block.rate() * total == len(information) == block.dimension()
    assert sorted(block.ancillas() + information) == list(range(total))
    xs, zs = block.logical_operators()
    assert (xs, zs) == ([encoding.x_output(i) for i in information], [encoding.z_output(i) for i in information])
    for stabilizer in block.stabilizers():
        pulled = encoding.inverse()(stabilizer)
        assert pulled.sign == 1 and set(pulled.pauli_indices()) == set(pulled.pauli_indices("Z")) - set(information)
    errors = np.random.default_rng(0).integers(2, size=(5, 2 * total))
    assert (block.syndromes(errors) == anticommutation(errors, bits(block.stabilizers()))).all()
    assert (block.syndromes(errors) == (block.check_matrix() @ errors.T).T % 2).all()
    assert (block.logical_flips(errors) == anticommutation(errors, bits(xs + zs))).all()
    assert block.parameters() == (total, len(information), block.minimum_distance())


def test_all_streams_have_the_same_methods():
    assert len({frozenset(name for name in dir(stream) if name[0] != "_") for stream in STREAMS}) == 1
    for stream in STREAMS:
        assert stream.code() == CODE and stream.verify() and stream.dimension_by_divisor() == [(1, 0), (1, 0)]


def test_a_turbo_code_with_ebits():
    assisted = OnlineEncoder.from_seed_rows([33, 29, 30, 7, 45, 47], 2, 1, ebits=1, layout="halves")
    turbo = TurboCode(SEED, assisted, 1, seed=1, termination=0)
    errors = np.random.default_rng(0).integers(2, size=(5, 2 * turbo.num_qubits()))
    assert (turbo.syndromes(errors) == (turbo.check_matrix() @ errors.T).T % 2).all()
    assert sorted(turbo.ancillas() + turbo.ebits() + turbo.information_qubits()) == list(range(turbo.num_qubits()))
    witness = turbo.distance_bounds().witness().word().frames
    assert not turbo.syndromes(witness).any() and turbo.logical_flips(witness).any()
    with pytest.raises(ValueError, match="halves of the ebits"):
        turbo.stabilizers()


@pytest.mark.parametrize("seed", range(12))
def test_terminated_streams_verify(seed):
    stream = random_code(seed).encoder("peel").terminated([3, 10**5][seed % 2], padding=(seed % 3, seed % 4))
    assert stream.verify()
    if stream.num_frames() < 100:
        check_stream(stream)


@pytest.mark.parametrize("damage", [{"phase": 1}, {"start": 0}])
def test_verify_notices_a_wrong_stabilizer(damage, monkeypatch):
    def damaged(runs, ordered=_termination.by_last_frame):
        *others, last = ordered(runs)
        return [*others, Run([word._replace(**damage) for word in last.words], last.repeats)]

    monkeypatch.setattr(_termination, "by_last_frame", damaged)
    with pytest.raises(VerificationError, match="not fixed by stabilizer"):
        CODE.encoder().terminated(3, padding=1).verify()


@pytest.mark.parametrize("q", [3, 4, 9, 65521])
def test_syndromes_of_qudits(q):
    code, rng = qcc_codes.random(3, 1, 1, 0, q), random.Random(q)
    field, p = code.base_field(), int(code.base_field().characteristic())

    def elements(numbers):
        return matrix(field, [[x % p + x // p * field.gen() for x in row] for row in np.asarray(numbers).tolist()])

    for stream in (code.encoder().terminated(2, padding=1), code.tail_biting(3, effort=0)):
        n = stream.num_qubits()
        numbers = [[rng.randrange(q) for _ in range(2 * n)] for _ in range(3)]
        errors = elements(numbers)
        for method, rows in (
            (stream.syndromes, stream.stabilizer_matrix()),
            (stream.logical_flips, stream.logical_matrix()),
        ):
            expected = errors[:, :n] * rows[:, n:].transpose() - errors[:, n:] * rows[:, :n].transpose()
            assert all(elements(method(given)) == expected for given in (numbers, errors, errors.rows()))
        assert errors * elements(stream.check_matrix().toarray()).transpose() == elements(stream.syndromes(errors))
        with pytest.raises(ValueError, match=f"only 0 to {q - 1}"):
            stream.syndromes([[q] * 2 * n])
