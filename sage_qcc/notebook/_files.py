"""A user's own files, run or doctested as the command ``sage`` would, in the Python that sees this package."""

import os
import runpy
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ._names import PROMPT, supply_prompt_names

_DOCTESTED = (".rst", ".sage", ".py", ".tex")


def run_file(path: Path, arguments: Sequence[str]) -> None:
    """Run a ``.py`` file as Python, and any other with Sage's syntax and names."""
    if not path.is_file():
        sys.exit(f"error: there is no file {path}")
    supply_prompt_names()
    sys.argv = [str(path), *arguments]
    sys.path.insert(0, str(path.resolve().parent))
    if path.suffix == ".py":
        runpy.run_path(str(path), run_name="__main__")
        return
    from sage.repl.preparse import preparse_file
    from sage.repl.user_globals import set_globals

    script = ModuleType("__main__")
    names = vars(script)
    names.update({name: value for name, value in vars(import_module(PROMPT)).items() if not name.startswith("_")})
    # With this module's spec, spawned workers such as sinter's do not try to read the script as Python.
    names.update(__file__=str(path), __spec__=sys.modules["__main__"].__spec__)
    sys.modules["__main__"] = script
    set_globals(names)
    # Numbers stay in their places, so that a traceback has the lines of the file.
    source = preparse_file(path.read_text(encoding="utf-8"), numeric_literals=False)
    exec(compile(source, str(path), "exec"), names)


def doctest_files(paths: Sequence[Path], long: bool, verbose: bool) -> int:
    """Run Sage's doctests on files and folders, and return the exit status."""
    for path in paths:
        if not path.exists():
            sys.exit(f"error: there is no file {path}")
        # Sage would pass over such a file, and report success.
        if path.is_file() and path.suffix not in _DOCTESTED:
            sys.exit(f"error: doctests are read from {', '.join(_DOCTESTED)} files, not from {path}")
    supply_prompt_names()
    os.environ["SAGE_QCC_PROGRESS"] = "0"
    from sage.doctest.control import DocTestController, DocTestDefaults

    options = DocTestDefaults(environment=PROMPT, long=long, verbose=verbose)
    return int(DocTestController(options, [str(path.resolve()) for path in paths]).run())
