"""Compile LaTeX in two columns, and report what does not fit."""

import os
import re
import shutil
import subprocess

import pytest
import stim

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="no pdflatex")


def assert_compiles(source, folder):
    (folder / "paper.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    return result.stdout


def overfull_boxes(source, folder):
    return re.findall(r"^Overfull.*", assert_compiles(source, folder), re.MULTILINE)


def article(parts, packages="amsmath", options="twocolumn"):
    body = "\n\n".join(map(str, parts))
    return (
        f"\\documentclass[{options}]{{article}}\\usepackage{{{packages}}}\\begin{{document}}\n{body}\n\\end{{document}}"
    )


def circuit_in_figure(source, wires):
    """Read a quantikz figure back, column by column."""
    circuit = stim.Circuit(f"I {wires - 1}")
    for block in re.findall(r"\\begin\{quantikz\}.*?\n(.*?)\n\\end\{quantikz\}", source, re.DOTALL):
        for column in zip(*(row.split(" & ") for row in block.splitlines()), strict=True):
            for wire, cell in enumerate(column):
                if box := re.match(r"\\gate\{(.*)\}", cell):
                    circuit.append({"P": "S", r"P^{\dagger}": "S_DAG"}.get(box[1], box[1]), [wire])
                elif link := re.match(r"\\ctrl\{(-?\d+)\}", cell):
                    target = wire + int(link[1])
                    circuit.append({r"\targ{}": "CX", r"\control{}": "CZ"}[column[target]], [wire, target])
    return circuit
