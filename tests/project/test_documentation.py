"""Doctests, notebooks, and the rules that keep the manual true."""

import importlib.util
import inspect
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import textwrap
from pathlib import Path

import pytest

import sage_qcc
from sage_qcc.drawing.picture import Picture
from sage_qcc.support import limits
from sage_qcc.support.internal import is_internal

ROOT = Path(__file__).parents[2]


def run_doctests(path):
    """Sage's own runner, from this environment if it has one, and else from the system."""
    search_path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    modules = os.pathsep.join([str(ROOT / "doctests"), str(ROOT), sysconfig.get_path("purelib")])
    optional = ",".join(
        ["sage", *filter(importlib.util.find_spec, ["cirq", "qiskit", "galois", "sympy", "sinter", "ldpc"])]
    )
    command = [shutil.which("sage", path=search_path), "-t", "--environment=environment", "--force-lib"]
    return subprocess.run(
        [*command, f"--optional={optional}", str(path)],
        env=os.environ | {"PATH": search_path, "PYTHONPATH": modules},
        capture_output=True,
        text=True,
        cwd=ROOT,
    )


def assert_doctests_pass(path):
    result = run_doctests(path)
    assert result.returncode == 0, result.stdout + result.stderr
    assert sum(map(int, re.findall(r"\[(\d+) tests?,", result.stdout))) > 0


@pytest.mark.parametrize("path", ["sage_qcc", "doctests", "docs"])
def test_doctests(path):
    assert_doctests_pass(path)


def test_readme(tmp_path):
    blocks = re.findall(r"```\w*\n(sage: .*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    page = tmp_path / "readme.rst"
    page.write_text("::\n\n" + textwrap.indent("".join(blocks), "    "))
    assert_doctests_pass(page)
    page.write_text("::\n\n    sage: 1 + 1\n    3\n")
    assert run_doctests(page).returncode != 0


def test_every_public_name_has_an_example():
    subjects = {name: getattr(sage_qcc, name) for name in sage_qcc.__all__} | {"Picture": Picture}
    subjects |= {name: getattr(sage_qcc.qcc_codes, name) for name in sage_qcc.qcc_codes.__all__}
    for subject in list(subjects.values()):
        for base in getattr(subject, "__mro__", []):
            if base.__module__.startswith("sage_qcc"):
                members = (name for name in vars(base) if not name.startswith("_") and name != "set")
                subjects |= {f"{base.__name__}.{name}": getattr(base, name) for name in members}
    public = {name: subject for name, subject in subjects.items() if not is_internal(subject)}
    assert [name for name, subject in public.items() if "sage: " not in (inspect.getdoc(subject) or "")] == []


def test_the_manual_states_every_limit():
    page = (ROOT / "docs" / "limits.rst").read_text()
    stated = {name: int(value.replace(",", "")) for value, name in re.findall(r"([\d,]+) +``([A-Z_]+)``", page)}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


def test_the_main_command(tmp_path):
    def run(*arguments):
        return subprocess.run([sys.executable, "-m", "sage_qcc", *arguments], capture_output=True, text=True)

    output = run().stdout
    assert "5 two-qubit" in output and "Inverse encoder" in output and "Verified: True" in output
    (tmp_path / "code.txt").write_text("XXX XZY\r\nZZZ ZYX\r\n", encoding="utf-16")
    assert run("--file", tmp_path / "code.txt").stdout == output
    refusal = run("XX", "ZI")
    assert refusal.returncode == 1 and refusal.stderr.startswith("error: generators 0 and 1 do not commute")


def test_the_reference_has_a_page_for_every_public_name():
    listed = set((ROOT / "docs" / "reference.rst").read_text().split())
    assert set(sage_qcc.__all__) - listed == {"qcc_codes"}
