"""The code that the arguments give."""

import sys
from argparse import Namespace
from pathlib import Path

from ..algebra.matrix_input import read_matrix
from ..catalog import qcc_codes
from ..codes.code import QuantumConvolutionalCode
from ..reading.files import file_contents, is_file
from .arguments import refuse

_FORMS = ("css", "xz", "gf4", "hermitian")
_FOR_GENERATORS = ("frame_size", "first_qubit", "interleaved")


def code_of(options: Namespace) -> QuantumConvolutionalCode:
    """The code, with its phases."""
    code = _without_phases(options)
    if options.phases is None:
        return code
    phases = read_matrix(options.phases, code.field().q).list()
    if not all(phase.is_constant() for phase in phases):
        raise ValueError(f"a phase is an element of GF({code.field().q})")
    return code.from_words(
        code.field(), code.frame_size(), code.stabilizer_algebra().words, [phase[0] for phase in phases]
    )


def _without_phases(options: Namespace) -> QuantumConvolutionalCode:
    form = next((name for name in _FORMS if getattr(options, name) is not None), None)
    texts = [*(getattr(options, form) if form else []), *options.generators]
    files = [sys.stdin.buffer if name == "-" else Path(name) for name in options.file]
    inputs = [file_contents(item) if is_file(item) else item for item in [*texts, *files]]
    digits = {"packed": options.packed, "octal": options.octal}
    if form is None:
        rest = {name: getattr(options, name) for name in _FOR_GENERATORS}
        given = _rows(inputs) if inputs else qcc_codes.grassl_roetteler()
        return QuantumConvolutionalCode(given, q=options.q, **digits, **rest)
    refuse(options, _FOR_GENERATORS, f"to --{form}")
    if not inputs:
        raise ValueError(f"--{form} needs a matrix, as text or with --file")
    if form in ("gf4", "hermitian"):
        refuse(options, ["octal"], f"to --{form}")
        if form == "gf4" and options.q not in (None, 2):
            raise ValueError("--gf4 gives a code for qubits, so q is 2; use --hermitian for other q")
        return QuantumConvolutionalCode.from_hermitian(
            _rows(inputs), 2 if form == "gf4" else options.q, packed=options.packed
        )
    if len(inputs) > 2 or (len(inputs) == 2 and texts and files):
        raise ValueError(f"--{form} takes at most two matrices, both as text or both as files; part rows with ;")
    build = QuantumConvolutionalCode.from_css if form == "css" else QuantumConvolutionalCode.from_xz
    return build(inputs[0], inputs[1] if len(inputs) > 1 else None, options.q, **digits)


def _rows(inputs: list[object]) -> object:
    """One input as it is, and several as the lines of one text."""
    if len(inputs) == 1:
        return inputs[0]
    if not all(isinstance(item, str) for item in inputs):
        raise ValueError("a NumPy file cannot be joined with other rows; for two matrices use --css or --xz")
    return "\n".join(map(str, inputs))
