"""Equivalence of codes, and their classical rows."""

import random

import pytest
from oracles.design import RENAMINGS, images_of, mapped, without_idle_frames
from oracles.distances import css, hermitian, scrambled

from sage_qcc import LimitError, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.algebra.field import field_of_order
from sage_qcc.support import limits


def disguised(code, seed):
    """An equivalent code, by a random map on the strings. For independent rows and Gamma = I, signs are free."""
    rng, n = random.Random(seed), code.frame_size()
    lines, shifts, letters = rng.sample(range(n), n), rng.choices(range(4), k=n), rng.choices(RENAMINGS, k=n)
    strings = mapped(code.pauli_generators(), lines, shifts, letters)
    return Code([rng.choice("+-") + text.strip("-") for text in reversed(strings)])


def assert_certified(code, other):
    answer, found = code.is_equivalent(other, certificate=True)
    assert answer and found["gates"].two_qubit_count() == 0
    assert Code(mapped((code * found["gates"]).pauli_generators(), found["lines"], found["shifts"])) == other


@pytest.mark.parametrize("seed", range(2))
def test_disguised_codes_are_recognized(seed):
    codes = [qcc_codes.published(name) for name in ("FGG-III-3", "FGG-V-17", "FGG-I-7", "PTO-3-1-3")]
    codes += [qcc_codes.random(5, 1, 2, seed), scrambled(2, seed).subcode(), Code(["XXII|ZZII", "IIIZ"])]
    for code in codes:
        assert_certified(code, disguised(code, seed))


def test_single_rows_against_every_map():
    rng, strings = random.Random(1), set()
    while len(strings) < 10:
        text = "|".join("".join(rng.choices("IXYZ", k=2)) for _ in range(3))
        try:
            if Code([text]).elementary_divisors() == (1,):
                strings.add(without_idle_frames(text))
        except ValueError:
            continue
    answers = []
    for text in sorted(strings):
        images = images_of(text, 2)
        for other in sorted(strings - {text}):
            answers.append(Code([text]).is_equivalent(Code([other])))
            assert answers[-1] == (other in images)
    assert set(answers) == {True, False}


def test_inequivalent_codes():
    code = qcc_codes.grassl_roetteler()
    for other in (qcc_codes.forney_grassl_guha("V", 1), qcc_codes.ollivier_tillich(), Code(["XXX"])):
        assert code.is_equivalent(other, certificate=True) == (False, None)
    # A code and its mirror image in time have the same weights.
    assert not qcc_codes.forney_grassl_guha("V", 2).is_equivalent(Code.from_css("111 1011 1111"))
    assert Code([], frame_size=2).is_equivalent(Code([], frame_size=2))


def test_common_factors_tie_signs_and_shifts():
    assert not Code(["Z|Z"]).is_equivalent(Code(["-Z|Z"])) and not Code(["Z|Z"]).is_equivalent(Code(["Z"]))
    assert_certified(Code(["Z|Z|Z"]), Code(["-Y|Y|Y"]))
    # The subcodes are those of two separate lines, and show no shift.
    assert_certified(Code(["ZI|ZI|ZI", "ZZ"]), Code(["ZI|ZI|ZI", "ZI|IZ"]))
    assert not Code(["ZI|ZI|ZI", "ZZ"]).is_equivalent(Code(["ZI|ZI|ZI", "IZ"]))


def test_an_entry_that_vanishes_in_the_large_field():
    modulus = field_of_order(2**10).element(1).parent().modulus()
    code = Code.from_xz([[0, 0]], [[1, str(modulus).replace("x", "D")]])
    assert_certified(code, Code(mapped(code.pauli_generators(), [1, 0], [3, 0])))


def test_what_equivalence_refuses(monkeypatch):
    code = qcc_codes.grassl_roetteler()
    with pytest.raises(TypeError, match="expected a QuantumConvolutionalCode"):
        code.is_equivalent("XXX")
    with pytest.raises(ValueError, match="qubits only"):
        code.is_equivalent(qcc_codes.random(3, 1, 1, 1, q=3))
    monkeypatch.setattr(limits, "EQUIVALENCE_STEPS", 2)
    with pytest.raises(LimitError, match="trials"):
        code.is_equivalent(code)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_classical_rows_make_the_code_again(q):
    code = css(q, 4, 2, seed=q).subcode()
    assert Code.from_css(*code.to_css()) == code
    code = hermitian(q, 4, seed=q).subcode()
    assert Code.from_hermitian(code.to_hermitian(), q) == code


def test_classical_rows_of_other_codes():
    assert [part.dimensions() for part in Code(["ZZI", "IZZ"]).to_css()] == [(0, 3), (2, 3)]
    with pytest.raises(ValueError, match="no CSS code"):
        qcc_codes.grassl_roetteler().to_css()
    with pytest.raises(ValueError, match=r"not linear over GF\(4\)"):
        qcc_codes.ollivier_tillich().to_hermitian()
