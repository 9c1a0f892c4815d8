"""Sage's own ways to show an object, on one object of every kind that can be stored."""

import re
from pathlib import Path

import pytest
from oracles.documents import article, assert_compiles, needs_latex, overfull_boxes
from sage.misc.latex import view
from sage.misc.viewer import viewer
from sage.repl.rich_output import get_display_manager, pretty_print
from sage.repl.rich_output.backend_base import BackendSimple
from sage.repl.rich_output.output_catalog import OutputHtml, OutputImagePng, OutputPlainText

from sage_qcc import Circuit, Gate, from_json, qcc_codes
from sage_qcc.support.sage_start import latex

SAMPLES = sorted((Path(__file__).parents[1] / "samples").glob("v1*/*.json"))
SMALL = Circuit(2, [Gate("H", 0), Gate("CNOT", (0, 1), 1)])
# The commands and environments of our formulas, all of which MathJax has without extensions.
MATHJAX = re.compile(
    "array|bar|cdot|dagger|displaystyle|ell|end|Gamma|ge|hline|infty|le|left|leftarrow|mathbf|mathrm|mathtt|matrix|"
    "mid|overline|quad|rangle|right|text"
)


class Browser(BackendSimple):
    def __init__(self):
        self.shown = []

    def supported_output(self):
        return {OutputPlainText, OutputHtml, OutputImagePng}

    def display_immediately(self, plain_text, rich_output):
        self.shown.append(rich_output)


@pytest.fixture
def browser():
    backend, manager = Browser(), get_display_manager()
    previous = manager.switch_backend(backend)
    yield backend
    manager.switch_backend(previous)


@pytest.fixture(scope="module")
def subjects():
    by_class = {type(subject): subject for subject in (from_json(path.read_text()) for path in SAMPLES)}
    assert len(by_class) > 12
    return list(by_class.values())


def test_show_gives_a_browser_only_what_it_can_draw(subjects, browser):
    for subject in subjects:
        pretty_print(subject)
        page = browser.shown[-1].html.get_str()
        if not page.startswith(("<img", "<pre")):
            names = re.findall(r"(?<!\\)\\(?:begin\{)?([A-Za-z]+)", page)
            assert names and [name for name in names if not MATHJAX.fullmatch(name)] == [], type(subject)


def test_show_displays_a_picture(browser):
    pretty_print(SMALL.plot())
    SMALL.plot().show()
    assert [output.png.get()[:4] for output in browser.shown] == [b"\x89PNG"] * 2


def test_sages_plot_takes_circuits_and_streams():
    plot = pytest.importorskip("sage.plot.plot").plot
    encoder = qcc_codes.grassl_roetteler().encoder("smith")
    assert plot(encoder.tail_biting(2))._repr_png_().startswith(b"\x89PNG")
    assert plot(encoder, frames=1)._repr_png_() == encoder.plot(frames=1)._repr_png_()


@needs_latex
def test_every_object_compiles_in_math_mode(subjects, tmp_path):
    formulas = [rf"\[{latex(subject)}\]" for subject in subjects if "quantikz" not in latex(subject)]
    assert_compiles(article(formulas), tmp_path)


@needs_latex
def test_a_description_wraps_to_the_column(tmp_path):
    decoder = qcc_codes.grassl_roetteler().encoder("smith").terminated(100).decoder((0.125, 0.0625, 0.25))
    assert len(repr(decoder)) > 55
    assert overfull_boxes(article([rf"\[{latex(decoder)}\]"]), tmp_path) == []


@needs_latex
def test_view_compiles_a_circuit(capsys):
    previous = viewer.pdf_viewer()
    viewer.pdf_viewer("true")
    try:
        view([SMALL, qcc_codes.grassl_roetteler()], engine="pdflatex")
    finally:
        viewer.pdf_viewer(previous)
    assert "error" not in capsys.readouterr().out.lower()
