"""The arguments of the command."""

import re
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Sequence
from pathlib import Path

from ..reading.options import OCTAL_ORDERS

FORMATS = ("text", "stim", "qasm", "qasm3", "json", "rst", "tex", "png", "svg", "pdf")
# argparse takes an argument with a blank in it for a value, whatever it begins with.
_SHIELD = " "
_SIGNED_ROW = re.compile(r"-[^-h]")


def _text(argument: str) -> str:
    return argument.removeprefix(_SHIELD)


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="python -m sage_qcc", description="Print a verified encoder and its inverse.")
    code = parser.add_argument_group("the code (default: that of Grassl and Rötteler's paper)")
    code.add_argument("generators", nargs="*", type=_text, help="Pauli strings such as 'XXX|XZY', or rows (X | Z)")
    code.add_argument("--file", action="append", default=[], help="text, JSON, MatrixMarket, .npy or .npz; - is stdin")
    forms = code.add_mutually_exclusive_group()
    forms.add_argument("--css", nargs="*", type=_text, metavar="H", help="X checks, and Z checks if they differ")
    forms.add_argument("--xz", nargs="*", type=_text, metavar="HALF", help="the two halves of the stabilizer matrix")
    forms.add_argument("--gf4", nargs="*", type=_text, metavar="ROW", help="a GF(4)-linear code")
    forms.add_argument("--hermitian", nargs="*", type=_text, metavar="ROW", help="a linear code over GF(q^2)")

    reading = parser.add_argument_group("how to read it")
    reading.add_argument("--q", type=int, help="the order of the field")
    reading.add_argument("--frame-size", type=int, help="for strings without frame marks")
    reading.add_argument("--phases", type=_text, help="one for each generator, such as '0, 1'")
    reading.add_argument("--packed", action=BooleanOptionalAction, help="1101 is a row, not a polynomial")
    reading.add_argument("--octal", choices=OCTAL_ORDERS, help="the entries are octal, with this bit for D^0")
    reading.add_argument("--first-qubit", type=int, choices=[0, 1], help="where 'Z_1 Z_2' begins to count")
    reading.add_argument("--interleaved", action=BooleanOptionalAction, help="the columns are x, z, x, z, ...")

    work = parser.add_argument_group("what to do")
    work.add_argument("--algorithm", choices=["smith", "peel", "search"])
    work.add_argument("--objective", choices=["gates", "depth"], help="what to minimise first (default: gates)")
    work.add_argument("--derivation", action="store_true", help="also print every step")
    work.add_argument("--format", choices=FORMATS, help="what to write (default: by the ending of --output, or text)")
    work.add_argument("--output", type=Path, help="write to this file")
    work.add_argument("--frames", type=int, help="the length of the stream for Stim and QASM, or of a figure")
    work.add_argument("--tail-biting", action="store_true", help="close the stream to a ring")
    work.add_argument("--check-claim", metavar="CLAIM", help="check parameters such as '[(3,1,1;1,3)]_2', and stop")
    return parser


def parsed(arguments: Sequence[str]) -> Namespace:
    """The options. A generator with a minus sign, such as -XXX|XZY, is not taken for one."""
    shielded = [_SHIELD + text if _SIGNED_ROW.match(text) or text.startswith(_SHIELD) else text for text in arguments]
    parser = _parser()
    return parser.parse_args(shielded) if "--" in shielded else parser.parse_intermixed_args(shielded)


def refuse(options: Namespace, names: Sequence[str], reason: str) -> None:
    """Refuse those of the named options that were given, as they would have no effect."""
    for name in names:
        if getattr(options, name) is not None and getattr(options, name) is not False:
            raise ValueError(f"--{name.replace('_', '-')} does not apply {reason}")
