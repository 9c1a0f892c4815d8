"""Codes as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..algebra.words import Word, longest
from ..drawing.fitting import fitted_matrix
from ..drawing.matrices import matrix_text
from ..drawing.page import Block, Comment, Paragraph, TextArea
from ..drawing.prose import prose

if TYPE_CHECKING:
    from .code import QuantumConvolutionalCode

_SHOWN_ROWS = 24
_SHOWN_LETTERS = 200
_SHOWN_COEFFICIENTS = 2500


def _fits(words: Sequence[Word], n: int) -> bool:
    return len(words) <= _SHOWN_ROWS and longest(words) * n <= _SHOWN_LETTERS


def _matrix_fits(words: Sequence[Word], n: int) -> bool:
    return _fits(words, n) and len(words) * longest(words) * 2 * n <= _SHOWN_COEFFICIENTS


def _summary(code: QuantumConvolutionalCode) -> str:
    return f"{len(code.stabilizer_algebra().words)} generators of degree up to {code.degree()}"


def code_text(code: QuantumConvolutionalCode, headline: str) -> str:
    words = code.stabilizer_algebra().words
    if not words or not _fits(words, code.frame_size()):
        body = _summary(code)
    elif code.field().q == 2:
        signed = any(word.phase for word in words)
        body = "\n".join(("+" if signed and row[0] != "-" else "") + row for row in code.pauli_generators())
    else:
        body = matrix_text(
            code.stabilizer_matrix().cells(), True, code.phases(), _matrix_fits(words, code.frame_size())
        )
    return "\n  ".join([headline, *body.splitlines()])


def code_blocks(code: QuantumConvolutionalCode, headline: str, area: TextArea, whole: bool) -> list[Block]:
    words, n = code.stabilizer_algebra().words, code.frame_size()
    title = Paragraph(prose(headline), opens=True)
    if not words or not (whole or _matrix_fits(words, n)):
        return [title, Paragraph(_summary(code))]
    # A paper has its own words for the code, but reading the matrix again needs the field.
    opening = Comment(headline) if whole else title
    return [opening, *fitted_matrix(code.stabilizer_matrix().cells(), area, True, code.phases(), name="S(D)")]
