import functools

import numpy as np
import pytest
from oracles.distances import subcode_strings
from oracles.paulis import anticommutation, bits, errors_of_weight, placed, random_code, rank
from published.convolutional_codes import PUBLISHED

from sage_qcc import Gate, LimitError, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.distance.interval import Interval

errors = functools.cache(errors_of_weight)


def brute_force_spectrum(code, max_weight):
    """Try every operator that begins in frame 0 and could be unsplit at its weight."""
    n, generators = code.frame_size(), subcode_strings(code)
    degree = max(text.count("|") for text in generators)
    spectrum = {}
    for weight in range(1, max_weight + 1):
        window = (weight - 1) * degree + 1
        frames = window + 2 * degree
        checks = bits([placed(text, t, frames) for text in generators for t in range(frames - text.count("|"))])
        inner = errors(n * window, weight).reshape(-1, 2, window, n)
        inner = np.pad(inner[inner[:, :, 0].any(axis=(1, 2))], ((0, 0), (0, 0), (degree, degree), (0, 0)))
        for error in inner[~anticommutation(inner.reshape(len(inner), 2 * frames * n), checks).any(axis=1)]:
            last = np.flatnonzero(error.any(axis=(0, 2)))[-1]
            heads = [(error * (np.arange(frames) < cut)[:, None]).reshape(1, -1) for cut in range(degree + 1, last + 1)]
            splits = any(not anticommutation(head, checks).any() for head in heads)
            if not splits and rank([*checks, error.ravel()]) > rank(checks):
                spectrum[weight] = spectrum.get(weight, 0) + 1
    return spectrum


def check_logical(code, operator):
    generators = subcode_strings(code)
    degree = max(text.count("|") for text in generators)
    frames = len(operator.frames()) + 2 * degree
    checks = bits([placed(text, t, frames) for text in generators for t in range(frames - text.count("|"))])
    row = bits([placed(operator.pauli_string(), degree, frames)])
    assert not anticommutation(row, checks).any()
    assert rank([*checks, *row]) > rank(checks)


def small_codes():
    dense = [qcc_codes.random(n, 1, degree, seed) for n, degree in ((3, 1), (4, 1), (2, 2)) for seed in range(4)]
    sparse = [random_code(seed, max_delay=1, length=16) for seed in range(120)]
    # One more qubit, fixed by a stabilizer of weight 1 or tied to another by one of weight 2.
    degenerate = [Code(["XXXI|XZYI", "ZZZI|ZYXI", "IIIZ"]), Code(["XXXI|XZYX|IIIX", "ZZZI|ZYXI", "ZIII|IIIZ"])]
    css = [Code.from_css("1 101 111"), Code.from_css("11 11 1 1", "1 1 0 0; 0 0 1 1")]
    return [code for code in dense + sparse + degenerate + css if code.dimension() and code.subcode().degree() <= 2]


@pytest.mark.parametrize("code", small_codes(), ids=lambda code: ",".join(code.pauli_generators()))
def test_against_brute_force(code):
    expected = brute_force_spectrum(code, 3)
    assert code.distance_spectrum(3) == expected
    distance, witness = code.free_distance(certificate=True)
    assert min(distance, 4) == min(expected, default=4) and witness.weight() == distance
    check_logical(code, witness)
    bounds = code.distance_bounds()
    assert bounds.lower() == distance == bounds.upper()


def test_degenerate_codes():
    shor = ["ZZIIIIIII", "IZZIIIIII", "IIIZZIIII", "IIIIZZIII", "IIIIIIZZI", "IIIIIIIZZ", "XXXXXXIII", "IIIXXXXXX"]
    assert (Code(shor).dual_distance(), Code(shor).free_distance()) == (2, 3)
    assert Code(shor).distance_spectrum(3) == {3: 27 + 3 * 4}
    padded = Code(
        [text.replace("|", "I|") + "I" for text in qcc_codes.published("FGG-VI-5").pauli_generators()] + ["IIIY"]
    )
    assert (padded.dual_distance(), padded.free_distance(), padded.distance_spectrum(8)) == (1, 8, {8: 75})


@pytest.mark.parametrize("name", [name for name, claims in PUBLISHED.items() if claims.distance])
def test_published_distances(name):
    code, claims = qcc_codes.published(name), PUBLISHED[name]
    assert code.free_distance() == claims.distance
    if claims.count:
        assert code.distance_spectrum(claims.distance) == {claims.distance: claims.count}


def test_split_and_joint_trellises_agree():
    code = qcc_codes.published("FGG-V-1")
    spectrum = code.distance_spectrum(40)
    assert spectrum == (code * Gate("P", 0)).distance_spectrum(40)
    assert spectrum[40] > 2**64


@pytest.mark.parametrize("name", ["GR06", "FGG-V-3", "FGG-VI-3", "FGG-V-7", "GR07-4", "OT03", "Aly-RS-4-15-2"])
def test_the_lower_bound_search_finds_the_distance_unaided(name, monkeypatch):
    code = qcc_codes.published(name)
    monkeypatch.setattr(Interval, "_by_information_sets", lambda *_: None)
    bounds = code.distance_bounds(effort=3)
    assert bounds.lower() == code.free_distance() == bounds.upper()


def test_large_codes_are_refused_and_bounded():
    code = qcc_codes.random(16, 8, 8, seed=1)
    for method in (code.free_distance, lambda: code.distance_spectrum(5)):
        with pytest.raises(LimitError, match="distance_bounds"):
            method()
    bounds = code.distance_bounds()
    assert 2 <= bounds.lower() <= bounds.upper() and "Bounds" in repr(bounds)
    check_logical(code, bounds.witness())


def test_a_code_without_information_has_no_distance():
    with pytest.raises(ValueError, match="k = 0"):
        Code(["X|Y|X"]).free_distance()
    assert Code(["X|Y|X"]).distance_spectrum(6) == {}
