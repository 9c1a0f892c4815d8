"""The command, run within this process."""

import io
import sys

import numpy as np
import pytest
import stim

from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc import from_json
from sage_qcc.command_line.run import main

PAPER = Code(["XXX|XZY", "ZZZ|ZYX"])


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main([*arguments] if "--check-claim" in arguments else ["--algorithm", "peel", *arguments])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["-XXX|XZY", "ZZZ|ZYX"], Code(["-XXX|XZY", "ZZZ|ZYX"])),
        (["XXXXZY", "--frame-size", "3", "-ZZZZYX"], Code(["XXX|XZY", "-ZZZ|ZYX"])),
        (["--gf4", "11 1w 1W"], PAPER),
        (["--gf4", "11 1w 1W", "--phases", "0, 1"], Code(["XXX|XZY", "-ZZZ|ZYX"])),
        (["--xz", "1+D 1 1+D; 0 D D", "0 D D; 1+D 1+D 1"], PAPER),
        (["--css", "7 5 1", "--octal", "lsb"], Code.from_css("111 101 1")),
        (["--css", "1111", "1100; 0011", "--packed"], Code(["XXXX", "ZZII", "IIZZ"])),
        (["--css", "1 1 1", "--q", "3"], Code.from_css([[1, 1, 1]], q=3)),
        (["--hermitian", "1, w*D", "--q", "3"], Code.from_hermitian([[1, "w*D"]], 3)),
        (["Z1Z2", "--frame-size", "3", "--first-qubit", "0"], Code(["IZZ"])),
    ],
)
def test_every_form(run, arguments, code):
    status, out, _ = run(*arguments, "--format", "json")
    assert status == 0 and from_json(out).code() == code


def test_files(run, tmp_path, monkeypatch):
    text = "1+D, 1, 1+D, 0, D, D,\n0, D, D, 1+D, 1+D, 1\n"
    (tmp_path / "rows").write_text(text)
    (tmp_path / "code.json").write_text(PAPER.to_json())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    for name in ("rows", "code.json", "-"):
        status, out, err = run("--file", name)
        assert (status, err) == (0, "") and out.startswith(repr(PAPER)) and out.endswith("Verified: True\n")
    np.save(tmp_path / "h.npy", np.ones((1, 4)))
    assert run("--css", "h.npy") == run("--css", "--file", "h.npy") == run("XXXX", "ZZZZ")


def test_a_doubt_is_printed_with_the_options_that_settle_it(run):
    status, _, err = run("XXXX ZZZZ")
    assert status == 0 and err.startswith("warning: ") and "--frame-size 4 or --frame-size 8" in err
    status, out, err = run("--css", "1001101; 0101011; 0010111")
    assert (status, out) == (1, "") and "--packed for rows, or --no-packed" in err


def test_claims(run):
    for claim, status in (("[(3,1,1;1,3)]_2", 0), ("[(3,1,1;1,4)]_2", 3)):
        assert run("--check-claim", claim)[:2] == (status, f"{PAPER}\n\n{PAPER.check_claim(claim)}\n")
    assert run("--check-claim", "three")[0] == run("--check-claim", claim, "--format", "json")[0] == 1


def test_the_objective_is_passed_on(run):
    code = Code(["XXXXXXXX"])
    for objective in ("gates", "depth"):
        written = from_json(run("XXXXXXXX", "--objective", objective, "--format", "json")[1])
        assert written == code.encoder("peel", objective=objective)
    assert written.two_qubit_depth() == 3


def test_circuits_and_figures(run, tmp_path):
    simulator = stim.TableauSimulator()
    simulator.do(stim.Circuit(run("XXXX", "-ZZZZ", "--format", "stim")[1]))
    assert [simulator.peek_observable_expectation(stim.PauliString(row)) for row in ("XXXX", "ZZZZ")] == [1, -1]
    assert stim.Circuit(run("--format", "stim", "--frames", "5", "--tail-biting")[1]).num_qubits == 15
    for name, options, mark in [
        ("a.qasm", ["--frames", "3"], b"OPENQASM 2"),
        ("b.qasm", ["--frames", "3", "--format", "qasm3"], b"OPENQASM 3"),
        ("a.tex", [], b"quantikz"),
        ("a.svg", [], b"<svg"),
    ]:
        assert run("--output", name, *options)[0] == 0
        assert mark in (tmp_path / name).read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--format", "stim"], "give --frames"),
        (["--format", "png"], "needs --output"),
        (["--frames", "3"], "does not apply"),
        (["--css", "1 1", "--frame-size", "2"], "does not apply"),
        (["--css", "1 1", "1 1", "1 1"], "at most two"),
        (["--gf4"], "needs a matrix"),
        (["--q", "3"], "q = 2"),
        (["--file", "missing.txt"], "missing.txt"),
    ],
)
def test_refusals(run, arguments, message):
    status, _, err = run(*arguments)
    assert status == 1 and message in err


def test_the_derivation_is_written_as_a_doctest(run, tmp_path):
    assert run("--output", "mine.rst")[0] == 0
    assert (tmp_path / "mine.rst").read_text() == PAPER.encoder("peel").derivation().to_doctest()
