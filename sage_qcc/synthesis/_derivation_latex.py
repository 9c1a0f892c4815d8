"""Derivations as paragraphs and displayed matrices."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING

from ..algebra.field import Field
from ..algebra.rows import RowAddition
from ..drawing.fitting import fitted_matrix
from ..drawing.matrices import Cells
from ..drawing.page import Block, Paragraph, TextArea, inline
from ..drawing.prose import prose
from ..support.sage_start import latex
from ._derivation_display import closing, counts_text, is_long, left_matrix, multiple, summary, title, written_steps
from ._plan import LeftProduct

if TYPE_CHECKING:
    from .derivation import Derivation, DerivationStep

_ITEMS_A_PARAGRAPH = 500  # TeX holds a whole paragraph in its memory
_NUMBERED = re.compile(r"Search, (move|layer) \d+")  # such a title tells a reader nothing
_DELAYS = r"The index \(j+\ell n\) is line \(j\), \(\ell\) frames later."
_SOURCE = r"The paper is that of Grassl and R\"otteler, arXiv:quant-ph/0602129."


def _addition(field: Field, addition: RowAddition) -> str:
    target, source = f"R_{{{addition.target}}}", f"R_{{{addition.source}}}"
    # Braces and the lack of spaces keep it on one line.
    return inline(rf"{{{target} \leftarrow {target}+{multiple(field, addition, True).replace(' + ', '+')}{source}}}")


def _operations(step: DerivationStep) -> Iterator[str | Cells]:
    """Each gate and row operation as a phrase. A matrix follows the phrase that speaks of it."""
    yield from (inline(str(latex(gate)).replace(" + ", "+")) for gate in step.gates())
    for operation in step._step.row_operations:
        if isinstance(operation, RowAddition):
            yield _addition(step._field, operation)
        elif isinstance(operation, LeftProduct):
            yield "multiply from the left by"
            yield left_matrix(step._field, operation).cells()
        else:
            yield prose(operation.reason)


def step_blocks(step: DerivationStep, area: TextArea, whole: bool) -> Iterator[Block]:
    opening = inline(rf"\mathbf{{{step._index + 1}.}}") + " "
    words = "Apply" if _NUMBERED.fullmatch(step.description()) else prose(step.description())
    items = list(_operations(step)) if whole or not is_long(step) else [counts_text(step)]
    line, count, opens = opening + words, 0, True
    for item in items:
        if isinstance(item, Cells):
            yield Paragraph(line, opens)
            yield from fitted_matrix(item, area, whole=whole)
            line, count, opens = "", 0, False
        elif count == _ITEMS_A_PARAGRAPH:
            yield Paragraph(line + ",", opens)
            line, count, opens = item, 1, False
        else:
            line += ("then " if not line else ", " if count else ": ") + item
            count += 1
    yield Paragraph(line + "." if line else "which gives", opens)
    yield from fitted_matrix(step._cells(), area, True, step.phases(), whole)


def _opening(derivation: Derivation, whole: bool) -> Paragraph:
    sentences = [prose(title(derivation).replace(' "', " “").replace('"', "”")) + "."]
    if whole and any(step.title.startswith("Paper, step") for step in derivation._steps):
        sentences.append(_SOURCE)
    if any(op.delay for step in derivation._steps for op in step.ops):
        sentences.append(_DELAYS)
    return Paragraph(" ".join(sentences), opens=True)


def derivation_blocks(derivation: Derivation, area: TextArea, whole: bool) -> list[Block]:
    if lines := summary(derivation, not whole):
        return [Paragraph(prose(line.replace('"', ""))) for line in lines]
    steps = chain(*written_steps(derivation, lambda step: list(step_blocks(step, area, whole))))
    code = derivation._encoder.code()
    start = fitted_matrix(code.stabilizer_matrix().cells(), area, True, code.phases(), whole, "S(D)")
    return [_opening(derivation, whole), *start, *steps, Paragraph(prose(" ".join(closing(derivation))), opens=True)]
