"""Exported derivations, run by Sage's own runner with the package hidden."""

import importlib.util
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from sage_qcc import Encoder, Gate, LimitError, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF

PAPER, SIGNED = qcc_codes.grassl_roetteler(), Code(["-XXX|XZY", "ZZZ|ZYX"])
SUBCODE = Code(["ZZ|II|ZZ", "-XX|XX|XX"])
TITLE = "mine\n\n    sage: 1\n    2\n\n.. nodoctest\n.. raw:: html `a` *b* |c| d_ $n"


def all_gates(q):
    """An encoder with every kind of gate, whose steps are its gates."""
    c = GF(q, "w").gen() if q > 3 else -1
    gates = [Gate("H", 0, 0, c), Gate("Y", 0, 0, c), Gate("P", 0, 0, c), Gate("CNOT", (0, 1), 1, c)]
    gates += [Gate("CSIGN", (0, 0), 1, c), Gate("H", 0), Gate("CSIGN", (1, 0), 1, c), Gate("MUL", 1, 0, c)]
    gates += [Gate("P_DAG", 1, 0, c), Gate("Z", 1, 0, c), Gate("X", 1, 0, c)]
    code = Code([[0, 0, 1, 0]], q=q)
    for gate in gates:
        code = code * gate
    return Encoder(code, gates, [0])


def with_title(title):
    record = json.loads(PAPER.encoder("peel").to_json())
    record["derivation"][0]["title"] = title
    return from_json(json.dumps(record))


@pytest.fixture(scope="module")
def texts():
    encoders = {
        "paper": PAPER.encoder(),
        "signed": SIGNED.encoder("smith"),
        "subcode": SUBCODE.encoder("peel"),
        "subcode_smith": SUBCODE.encoder("smith"),
        "qutrit": qcc_codes.random(3, 1, 1, 1, q=3, random_signs=True).encoder(),
        "dependent": Code(["XXX|XZY", "ZZZ|ZYX", "III|XXX|XZY", "III"]).encoder(),
        "empty": Code([], 2).encoder(),
        "by_hand": Encoder.from_reduction(Code(["-Z|X|Z"]), Gate("P_l", 0, 1) * Gate("H", 0)),
        "titled": with_title(TITLE),
    } | {f"gates_{q}": all_gates(q) for q in (4, 9)}
    return {name: encoder.derivation().to_doctest() for name, encoder in encoders.items()}


def failing(texts, folder):
    """The names of the texts whose doctests fail."""
    for name, text in texts.items():
        (folder / f"{name}.rst").write_text(text, encoding="utf-8")
    (folder / "sage_qcc.py").write_text("raise ImportError('hidden')")
    search_path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [shutil.which("sage", path=search_path), "-t", *(f"{name}.rst" for name in texts)]
    if not importlib.util.find_spec("sage.all"):
        command.insert(2, "--environment=sage.all__sagemath_modules")
    environment = os.environ | {"PATH": search_path, "PYTHONPATH": str(folder)}
    output = subprocess.run(command, env=environment, cwd=folder, capture_output=True, text=True).stdout
    assert len(re.findall(r"\[[1-9]\d+ tests,", output)) == len(texts), output
    return set(re.findall(r"(\w+)\.rst  # \d+ doctests? failed", output))


def changed(text, pattern, replacement):
    """The text with one change after its definitions."""
    head, mark, body = text.partition("\nThe code\n")
    result, count = re.subn(pattern, replacement, body, count=1, flags=re.DOTALL)
    assert count == 1
    return head + mark + result


def test_exports_pass_and_fail_with_one_change(texts, tmp_path):
    damaged = {}
    for name in ("paper", "signed", "subcode", "qutrit"):
        damaged[f"{name}_gate"] = changed(texts[name], r"CNOT\((\d),(\d)", r"CNOT(\2,\1")
        damaged[f"{name}_entry"] = changed(texts[name], r"(S == M\(\[.*?\[)", r"\1D + ")
    damaged |= {
        "sign": changed(texts["signed"], r"phases = \[1", "phases = [0"),
        "pauli_in_a_step": changed(texts["by_hand"], r"\bX\(", "Z("),
        "pauli_in_the_encoder": changed(texts["paper"], r"encoder = \[", "encoder = [Z(2), "),
        "other_subcode": changed(texts["subcode"], r"(T = M\(\[.*?\[)", r"\1D + "),
        "not_symplectic": texts["qutrit"].replace("-c * D^-l", "c * D^-l"),
    }
    assert failing(texts | damaged, tmp_path) == set(damaged)


def test_a_title_stays_text(texts):
    (line,) = [line for line in texts["titled"].splitlines() if "mine" in line]
    assert line.startswith("Step 1. mine") and line.endswith(r".. raw:: html \`a\` \*b\* \|c\| d\_ $n. ::")


def test_a_large_derivation_is_refused_with_its_size():
    derivation = qcc_codes.random(30, 1, 1, 1).encoder("peel").derivation()
    with pytest.raises(LimitError, match=r"in the doctest is [\d,]+, past the limit of 20,000"):
        derivation.to_doctest()
    with pytest.raises(LimitError, match="terms in a row of the doctest is 301,"):
        Code(["|".join("Z" * 300)]).encoder("smith").derivation().to_doctest()
