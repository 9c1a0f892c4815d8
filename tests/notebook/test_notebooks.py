"""The example notebooks and the tutorial, on the kernel that ``make notebook`` sets up."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]
SHOWN = {
    "inverse_encoder": {"image/png"},
    "paper_example": {"image/png", "text/latex"},
    "published_table": {"text/latex"},
    "simulation": {"image/png"},
}
NOTEBOOKS = sorted(ROOT.glob("examples/*.ipynb"))


def launch(*arguments):
    command = [sys.executable, "-m", "sage_qcc.notebook", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


@pytest.fixture
def kernel(tmp_path, monkeypatch):
    """Register the kernel of this environment in a scratch folder, which Jupyter searches first."""
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    assert str(tmp_path) in launch("register")


def outputs_of(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def kinds_in(notebook):
    return {kind for output in outputs_of(notebook) for kind in output.get("data", {})}


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks(path, kernel):
    notebook = NotebookClient(nbformat.read(path, 4), timeout=600).execute()
    assert SHOWN.get(path.stem, {"text/plain"}) <= kinds_in(notebook)
    # Jupyter shows LaTeX in preference to a picture.
    assert not any({"image/png", "text/latex"} <= set(output.get("data", {})) for output in outputs_of(notebook))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks_are_committed_with_their_outputs(path):
    notebook = nbformat.read(path, 4)
    assert notebook.metadata.kernelspec.name == "sage_qcc"
    assert all(cell.execution_count for cell in notebook.cells if cell.cell_type == "code")
    assert SHOWN.get(path.stem, {"text/plain"}) <= kinds_in(notebook)
    assert "error" not in {output.output_type for output in outputs_of(notebook)}


def test_the_tutorial_runs_as_typed(kernel):
    text = (ROOT / "docs" / "tutorial.rst").read_text().replace("sage: ", ">>> ").replace("....: ", "... ")
    cells = [nbformat.v4.new_code_cell(example.source) for example in doctest.DocTestParser().get_examples(text)]
    assert any("F.<w> = GF(4)" in cell.source for cell in cells)
    notebook = NotebookClient(nbformat.v4.new_notebook(cells=cells), kernel_name="sage_qcc", timeout=600).execute()
    assert "image/png" in kinds_in(notebook)


def test_the_prompt_has_sages_syntax_and_names():
    assert launch("prompt", "-c", "import sage_qcc; F.<w> = GF(4); print(w^2, 1/3)").split("\n")[0] == "w + 1 1/3"


def test_what_show_and_help_send_to_jupyterlab(kernel):
    start = "from sage_qcc import *; code = QuantumConvolutionalCode(['XX']); encoder = code.encoder()"
    signature = "print(get_ipython().object_inspect('code.free_distance')['definition'])"
    sources = [start, "show(1/3)", "show(encoder, encoder.inverse())", signature]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    formula, circuits, definition = outputs_of(NotebookClient(notebook, kernel_name="sage_qcc").execute())
    assert r"\frac{1}{3}" in formula.data["text/html"] and "<script" not in formula.data["text/html"]
    assert circuits.data["text/html"].count("<img") == 2 and "quantikz" not in circuits.data["text/html"]
    assert re.search(r"certificate[^,]*False,\s*\*,\s*algorithm[^,]*None", definition.text)
