"""``python -m sage_qcc.notebook``: JupyterLab, a prompt or your own files, with Sage's syntax and this package."""

import argparse
import json
import os
import sys
import tempfile
import warnings
from pathlib import Path

from ..support.arguments import optional_module
from ._files import doctest_files, run_file
from ._formulas import show_listed_circuits, show_old_formulas
from ._names import supply_prompt_names
from ._signatures import show_whole_signatures

_KERNEL = "sage_qcc"
_HELP = {
    "lab": "start JupyterLab, and pass it the other arguments",
    "register": "offer the kernel to every Jupyter of this user, or with --sys-prefix to that of this environment",
    "prompt": "start Sage's prompt",
    "run": "run a .sage or .py file, and pass it the other arguments",
    "doctest": "run the doctests in files or folders",
    "kernel": "run the kernel; Jupyter does this",
}


def _register(for_user: bool) -> str:
    specification = {
        "argv": [sys.executable, "-m", "sage_qcc.notebook", "kernel", "-f", "{connection_file}"],
        "display_name": "SageMath with sage_qcc",
        "language": "sage",
    }
    manager = optional_module("jupyter_client.kernelspec", "notebook").KernelSpecManager()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "kernel.json").write_text(json.dumps(specification))
        return manager.install_kernel_spec(folder, _KERNEL, user=for_user, prefix=None if for_user else sys.prefix)


def _lab(arguments: list[str]) -> None:
    optional_module("jupyterlab", "notebook")
    _register(for_user=False)
    # A fresh process, since Sage has taken over the signals of this one.
    command = [sys.executable, "-m", "jupyterlab", f"--MappingKernelManager.default_kernel_name={_KERNEL}", *arguments]
    os.execv(sys.executable, command)


def _kernel(arguments: list[str]) -> None:
    supply_prompt_names()
    from ipykernel.kernelapp import IPKernelApp
    from sage.repl.ipython_kernel.kernel import SageKernel

    show_old_formulas()
    show_listed_circuits()
    show_whole_signatures()
    IPKernelApp.launch_instance(arguments, kernel_class=SageKernel)


def _prompt(arguments: list[str]) -> None:
    supply_prompt_names()
    # Sage 9.5 declares its options in a way that newer IPython deprecates.
    warnings.filterwarnings("ignore", "Traits should be given as instances")
    from sage.repl.interpreter import SageTerminalApp

    show_whole_signatures()
    application = SageTerminalApp.instance()
    application.initialize(arguments)
    application.start()


def _main() -> None:
    parser = argparse.ArgumentParser(prog="python -m sage_qcc.notebook", description=__doc__.partition(": ")[2])
    commands = parser.add_subparsers(dest="command", required=True)
    parsers = {name: commands.add_parser(name, help=text) for name, text in _HELP.items()}
    parsers["register"].add_argument("--sys-prefix", action="store_true")
    parsers["run"].add_argument("file", type=Path)
    parsers["run"].add_argument("arguments", nargs=argparse.REMAINDER)
    parsers["doctest"].add_argument("files", type=Path, nargs="+")
    parsers["doctest"].add_argument("--long", action="store_true", help="also run the lines marked '# long time'")
    parsers["doctest"].add_argument("--verbose", action="store_true", help="show each line as it runs")
    options, others = parser.parse_known_args()
    if options.command in ("lab", "kernel", "prompt"):
        {"lab": _lab, "kernel": _kernel, "prompt": _prompt}[options.command](others)
    elif others:
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    elif options.command == "run":
        run_file(options.file, options.arguments)
    elif options.command == "doctest":
        sys.exit(doctest_files(options.files, options.long, options.verbose))
    else:
        print(f"The kernel {_KERNEL} is in {_register(for_user=not options.sys_prefix)}")


if __name__ == "__main__":
    _main()
