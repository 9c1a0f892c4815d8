"""The stored table, and its page of the manual."""

import csv
import re
from fractions import Fraction
from pathlib import Path

import pytest

from sage_qcc import qcc_codes

PAGE = (Path(__file__).parents[2] / "docs" / "best_known.rst").read_text()
SECTIONS = re.findall(r"n = (\d), k = (\d)\n.*?delta = ([\d/]+)`.*?Origin\n\n(.*?)\n(?:\n|$)", PAGE, re.DOTALL)


def merit(encoder):
    distance = encoder.code().free_distance()
    return distance, -encoder.code().distance_spectrum(distance)[distance], -encoder.two_qubit_count()


def test_the_page_has_every_rate():
    assert [(int(n), int(k)) for n, k, *_ in SECTIONS] == [(n, k) for n in range(2, 6) for k in range(1, n)]


@pytest.mark.parametrize("n, k, exhausted, text", SECTIONS, ids=[f"{n}-{k}" for n, k, *_ in SECTIONS])
def test_the_figures_of_the_page(n, k, exhausted, text):
    n, k, exhausted, merits = int(n), int(k), Fraction(exhausted), []
    for degree, distance, lightest, gates, pure, origin in csv.reader(text.splitlines(), skipinitialspace=True):
        entry = qcc_codes.best_known(n, k, Fraction(degree))
        merits.append(merit(entry.encoder()))
        assert merits[-1] == (int(distance), -int(lightest), -int(gates))
        assert (entry.code().is_pure(), entry.origin()) == (pure == "yes", origin)
        assert entry.is_optimal() == (Fraction(degree) <= exhausted)
    assert merits == sorted(set(merits))
    assert qcc_codes.best_known(n, k, 6).encoder() == entry.encoder()


def test_no_entry_is_worse_than_the_catalog():
    codes = [qcc_codes.published(name) for name in qcc_codes.names() if not name.startswith("Aly")]
    small = [code for code in codes if code.frame_size() <= 5 and code.dimension() and code.degree() <= 8]
    compared = 0
    for code in small:
        parameters = code.parameters()
        if parameters.degree <= 6:
            entry = qcc_codes.best_known(code.frame_size(), code.dimension(), parameters.degree)
            assert entry.distance() >= parameters.distance
            compared += 1
    assert compared > 20


@pytest.mark.parametrize("n, k, degree", [(2, 1, 2), (3, 2, 1), (4, 1, 0.5), (5, 3, 0)])
def test_optimal_entries_are_found_again(n, k, degree):
    entry, found = qcc_codes.best_known(n, k, degree), qcc_codes.search(n, k, degree, seed=2)
    assert entry.is_optimal() and found.is_optimal() and merit(entry.encoder())[:2] == merit(found.encoder())[:2]


def test_beyond_the_table():
    for given in [(6, 1, 1), (3, 1, 6.5)]:
        with pytest.raises(ValueError, match="use qcc_codes.search"):
            qcc_codes.best_known(*given)
