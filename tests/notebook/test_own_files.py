"""``run`` and ``doctest`` on a user's files, from the user's folder."""

import re
import subprocess
import sys
import textwrap
from pathlib import Path

GUIDE = Path(__file__).parents[2] / "docs" / "guides" / "doctests.rst"
SCRIPT = '''
import sys
from sage.all import GF
from sage_qcc import *

def rate(code):
    """
    sage: rate(qcc_codes.grassl_roetteler())
    1/3
    """
    return ZZ(code.dimension()) / code.frame_size()

F.<w> = GF(4)
print(w^2, rate(QuantumConvolutionalCode(["XX"])), sys.argv[1:])
'''


def launch(folder, *arguments):
    command = [sys.executable, "-m", "sage_qcc.notebook", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_run_has_sages_syntax_and_the_lines_of_the_file(tmp_path):
    (tmp_path / "mine.sage").write_text(SCRIPT + "1/0\n")
    result = launch(tmp_path, "run", "mine.sage", "--size", "3")
    assert result.stdout == "w + 1 1/2 ['--size', '3']\n"
    assert result.returncode == 1 and '"mine.sage", line 15' in result.stderr


def test_doctest_passes_the_guides_file_and_fails_a_wrong_one(tmp_path):
    page = textwrap.dedent(re.search(r"code-block:: rst\n\n(.*?)\n\n``make", GUIDE.read_text(), re.DOTALL)[1]) + "\n"
    (tmp_path / "mine.rst").write_text(page)
    (tmp_path / "mine.sage").write_text(SCRIPT)
    (tmp_path / "wrong.rst").write_text(page.replace("[0 | D]", "[0 | 1]"))
    result = launch(tmp_path, "doctest", "mine.rst", "mine.sage", "wrong.rst")
    assert sorted(re.findall(r"\[(\d+) tests?,", result.stdout)) == ["1", "5", "5"]
    assert result.returncode == 1 and re.findall(r"(\w+\.\w+)  # ", result.stdout) == ["wrong.rst"]
