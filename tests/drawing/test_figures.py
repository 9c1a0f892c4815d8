import pickle
import re

import pytest
from oracles.documents import article, circuit_in_figure, needs_latex, overfull_boxes

from sage_qcc import Circuit, FiniteCircuit, Gate, LimitError, OnlineEncoder, qcc_codes
from sage_qcc.support import limits
from sage_qcc.support.sage_start import latex

ENCODER = qcc_codes.grassl_roetteler().encoder("smith")
LONG = Circuit(1, [Gate("H", 0)] * 40)


def texts(picture):
    return [text.get_text() for text in picture.axes[0].texts]


@needs_latex
def test_figures_fit_one_column_of_two_in_text_and_in_formulas(tmp_path):
    tall = FiniteCircuit(Circuit(2, [Gate("CNOT", (0, 1))]), 16)
    subjects = [
        ENCODER.tail_biting(2),
        Circuit(2, [Gate("CNOT", (0, 1), 25)] * 14),
        Circuit(1, [Gate("H", 0)] * 7),
        tall,
    ]
    parts = [subject.to_quantikz() for subject in subjects]
    parts += [rf"\[{latex(LONG)}\]", rf"\noindent${latex(Circuit(1, [Gate('H', 0)] * 9))}$"]
    parts += [rf"\[{latex(subject)}\]" for subject in (ENCODER.terminated(99), Circuit(99, [Gate("H", 0)] * 999))]
    assert overfull_boxes(article(parts, "quantikz"), tmp_path) == []


@pytest.mark.parametrize("width", [100, 229, 5000])
def test_a_folded_figure_is_the_same_circuit_and_keeps_its_labels(width):
    stream = ENCODER.tail_biting(3)
    source = stream.to_quantikz(width=width)
    rows = source.count(r"\begin{quantikz}")
    assert (rows == 1) == (width == 5000) and "\n\n" not in source
    assert source.count(r"\psi_{2}") == source.count("frame 2") == rows
    assert circuit_in_figure(source, 9).to_tableau() == stream.to_stim().to_tableau()


def test_folded_pictures_and_diagrams_keep_their_labels():
    written = texts(ENCODER.plot(width=250))
    assert sum(r"\psi_{2}" in text for text in written) == written.count("frame 2") > 1
    blocks = Circuit(2, [Gate("H", 0)] * 120).diagram().split("\n\n")
    assert [re.findall(r"^\d", block, re.MULTILINE) for block in blocks] == [["0", "1"]] * 3
    assert "".join(blocks).count("H") == 120


def test_a_picture_says_how_many_gates_it_has():
    assert repr(ENCODER).splitlines()[0] in texts(ENCODER.plot())
    stream = ENCODER.tail_biting(3)
    for circuit in (stream, stream.inverse()):
        assert "".join(texts(circuit.plot())).count(f"{stream.two_qubit_count()} two-qubit gates") == 1
    assert not any("gates," in text for text in texts(ENCODER.plot(title="")))
    assert ENCODER.plot(title=r"$\nonsense{$ 5%")._repr_png_().startswith(b"\x89PNG")


def test_a_picture_saves_fonts_that_publishers_take_and_pickles(tmp_path):
    picture = pickle.loads(pickle.dumps(ENCODER.plot()))
    picture.save(tmp_path / "encoder.pdf")
    content = (tmp_path / "encoder.pdf").read_bytes()
    assert b"/CIDFontType2" in content and b"/Type3" not in content


def test_a_diagram_too_large_to_write_is_refused(monkeypatch):
    with pytest.raises(LimitError, match="wires in a diagram"):
        ENCODER.terminated(10**6).diagram()
    monkeypatch.setattr(limits, "WRITTEN_CELLS", 30)
    with pytest.raises(LimitError, match="cells in a diagram"):
        LONG.diagram()


def test_an_ebit_is_labelled_and_takes_no_information():
    encoder = OnlineEncoder.from_seed_rows([33, 29, 30, 7, 45, 47], 2, 1, ebits=1, layout="halves")
    assert [line.split()[0] for line in encoder.diagram().splitlines()[:3]] == ["ψ0", "ebit", "memory"]
    assert r"\lstick{$\mathrm{ebit}$}" in encoder.to_quantikz()


def test_a_picture_shrinks_to_a_column_before_it_folds():
    circuit = Circuit(3, [Gate("CNOT", (0, 1), 1), Gate("H", 0)] * 4)
    whole, fitted = circuit.plot(), circuit.plot(width=229)
    assert whole.get_figwidth() * 72 > 300 and 200 < fitted.get_figwidth() * 72 < 229
    assert texts(fitted).count("frame 0") == 1
