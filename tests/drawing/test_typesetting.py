import re

import pytest
from oracles.documents import article, needs_latex, overfull_boxes

from sage_qcc import Encoder, LimitError, QuantumConvolutionalCode, SubcodeWarning, from_json, qcc_codes
from sage_qcc.drawing.fitting import fitted_matrix
from sage_qcc.drawing.page import document, document_area
from sage_qcc.drawing.prose import prose
from sage_qcc.support import limits
from sage_qcc.support.sage_start import latex

PAPER = qcc_codes.grassl_roetteler()
LONG_ENTRIES = qcc_codes.published("FGG-V-17")
QUDITS = qcc_codes.random(2, 1, 2, 1, q=9, random_signs=True)
SIGNED = qcc_codes.random(8, 4, 2, 1, random_signs=True)
TALL = qcc_codes.random(34, 2, 0, 1)


def outside_formulas(source):
    return re.sub(r"\\\(.*?\\\)|\\\[.*?\\\]", "", source, flags=re.DOTALL)


@needs_latex
def test_derivations_fit_one_column_of_two(tmp_path):
    encoders = [PAPER.encoder(algorithm) for algorithm in ("smith", "peel", "search")]
    encoders += [LONG_ENTRIES.encoder("smith"), *(code.encoder("peel") for code in (LONG_ENTRIES, QUDITS, SIGNED))]
    parts = [encoder.derivation().latex() for encoder in encoders] + [TALL.encoder("peel").derivation()[0].latex()]
    parts += [rf"\[{latex(step)}\]" for encoder in encoders[3:6] for step in encoder.derivation()[:3]]
    parts += [rf"\clearpage\[{latex(encoders[0].derivation())}\]"]
    assert overfull_boxes(article(parts), tmp_path) == []


@needs_latex
def test_derivations_fit_other_type_and_other_widths(tmp_path):
    derivation = LONG_ENTRIES.encoder("smith").derivation()
    parts = [derivation.latex(), PAPER.encoder("smith").derivation().latex()]
    assert overfull_boxes(article(parts, "amsmath,graphicx", "twocolumn,12pt"), tmp_path) == []
    assert overfull_boxes(article([derivation.latex(width=345)], options="onecolumn"), tmp_path) == []
    assert overfull_boxes(article([derivation.latex(width=345)]), tmp_path) != []


def test_a_broken_matrix_keeps_every_term():
    for code in (PAPER, LONG_ENTRIES, SIGNED):
        cells = code.stabilizer_matrix().cells()
        terms = sorted(
            term for row in cells.entries(True) for entry in row for term in re.findall(r"D(?:\^\{\d+\})?", entry)
        )
        for width in (120, 229, 345, 2000):
            source = document(fitted_matrix(cells, document_area(width), halves=True))
            assert sorted(re.findall(r"(?<![XZ]\()D(?:\^\{\d+\})?", source)) == terms


def test_mathematics_in_titles_is_set_as_mathematics():
    stored = from_json(PAPER.encoder("smith").to_json())
    source = stored.derivation().latex()
    assert r"\(P_{\ell}\)" in source and r"\(Z_{2}\)" in source
    assert not re.search(r"P\\?_l|[XZ][12]|CNOT", outside_formulas(source))
    assert r"P_{\ell}" in latex(stored.derivation())
    with pytest.warns(SubcodeWarning):
        subcode = QuantumConvolutionalCode(["ZZ|II|ZZ"]).encoder()
    assert r"\(\Gamma = \mathrm{diag}(1 + D^{2})\)" in subcode.derivation().latex()


@pytest.mark.parametrize("words", ["A gate of the inverse", "Hadamard, XYZ and Z2x", "Pauli gates, one-by-one"])
def test_prose_stays_prose(words):
    assert prose(words) == words


@needs_latex
def test_any_stored_title_compiles_as_text(tmp_path):
    title = r"Gamma = diag(\\input{x}) \\) $ D^ X^2^3 Γ ω̄ Rötteler 码 \n\n \u0000 ~ \\( D^-1"
    stored = Encoder.from_json(PAPER.encoder("smith").to_json().replace("Pauli gates", title))
    source = stored.derivation().latex()
    assert r"\input" not in source and "Rötteler [U+7801]" in source
    assert overfull_boxes(article([source, rf"\[{latex(stored.derivation()[-1])}\]"]), tmp_path) == []


@pytest.mark.parametrize(
    ("width", "error"), [("8cm", TypeError), (True, TypeError), (3.4, ValueError), (float("nan"), ValueError)]
)
def test_a_width_is_a_number_of_points(width, error):
    with pytest.raises(error, match="points"):
        PAPER.encoder("smith").derivation().latex(width)


def test_steps_may_be_read_in_any_order_and_few_matrices_are_kept():
    encoder = qcc_codes.random(12, 4, 3, 1, random_signs=True).encoder("peel")
    in_order = [(step.matrix(), step.phases()) for step in encoder.derivation()]
    derivation = Encoder.from_json(encoder.to_json()).derivation()
    assert [(step.matrix(), step.phases()) for step in derivation[::-1]] == in_order[::-1]
    assert len(derivation._replayed) <= len(derivation) ** 0.5 + 2 < len(derivation) / 2


def test_a_derivation_too_large_to_write_is_refused(monkeypatch):
    derivation = PAPER.encoder("smith").derivation()
    monkeypatch.setattr(limits, "WRITTEN_CELLS", 50)
    for write in (derivation.text, derivation.latex):
        with pytest.raises(LimitError, match="single steps"):
            write()
    assert "Hadamard" in derivation[2].latex()


def test_latex_for_a_paper_has_no_words_of_ours_that_it_does_not_need():
    derivation = PAPER.encoder().derivation()
    assert "Search" in derivation.text() and "Search" not in derivation.latex()
    assert [line[0] for line in PAPER.latex().splitlines() if "Quantum" in line] == ["%"]
