"""Derivations as doctests for plain Sage. The checks themselves stand in ``_doctest_template.txt``."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Sequence
from importlib.resources import files
from string import Template
from typing import TYPE_CHECKING

import numpy as np

from ..algebra.field import Field
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.polynomial_text import written
from ..algebra.rows import RowAddition
from ..algebra.words import Word, to_entries, unit_word
from ..clifford.ops import Op, qudits
from ..support import arguments, limits
from ..support.progress import tracked
from ._plan import LeftProduct, Replacement, Step

if TYPE_CHECKING:
    from .derivation import Derivation

_LINE = 84  # with its prompt, a line of gates is then as long as one of prose
_MARKUP = re.compile(r"[\\*`|]|_(?![A-Za-z0-9])")
_ADVICE = "to_json() stores an encoder of any size"


def _sentence(words: str) -> str:
    """Words that may come from a stored file, as one line without markup. No line may begin with them."""
    printable = "".join(character if character.isprintable() else " " for character in words)
    return _MARKUP.sub(r"\\\g<0>", printable) + "."


def _statement(opening: str, lines: Sequence[str] = (), closing: str = "") -> str:
    """One input at Sage's prompt, with ``lines`` between its brackets."""
    if len(lines) < 2:
        return f"    sage: {opening}{''.join(lines)}{closing}"
    return "\n    ....:     ".join([f"    sage: {opening}", *lines]) + closing


def _gates(field: Field, name: str, ops: Sequence[Op]) -> str:
    calls = []
    for op in ops:
        delay = [f"l={op.delay}"] if op.delay else []
        scalar = [f"c={field.element(op.scalar)}".replace(" ", "")] if op.scalar != 1 else []
        calls.append(f"{op.name}({','.join([*map(str, qudits(op)), *delay, *scalar])})")
    return _statement(f"{name} = [", textwrap.wrap(", ".join(calls), _LINE), "]")


def _matrix(field: Field, opening: str, words: Sequence[Word], closing: str = ")") -> str:
    """A statement with the matrix in it, one row on each line."""
    for word in words:
        terms = int(np.maximum(np.count_nonzero(word.frames, axis=0), 1).sum())
        limits.enforce("the number of terms in a row of the doctest", terms, limits.DOCTEST_ROW, _ADVICE)
    rows = [[written(entry) for entry in to_entries(field, [word])] for word in words]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["[" + ", ".join(map(str.rjust, row, widths)) + "]" for row in rows]
    return _statement(f"{opening}M([", [line + "," for line in lines[:-1]] + lines[-1:], "]" + closing)


def _size(steps: Sequence[Step], height: int, width: int) -> int:
    """The matrix entries, gates and row operations of the steps, counted without replaying them."""
    size = height * width
    for step in steps:
        for operation in step.row_operations:
            size += 1 if isinstance(operation, RowAddition) else sum(row.frames.shape[1] for row in operation.rows)
            height = len(operation.rows) if isinstance(operation, Replacement) else height
        size += len(step.ops) + height * width
    return size


class _Replay:
    """Writes the steps in order, and keeps count of the qudits that a subcode has yet to give up."""

    def __init__(self, field: Field, n: int, words: Sequence[Word]) -> None:
        self.field, self.n = field, n
        self.free = self._free_qudits(words)

    def _free_qudits(self, words: Sequence[Word]) -> int:
        divisors = LaurentMatrix.from_words(self.field, words, 2 * self.n).elementary_divisors()
        return sum(int(divisor.degree()) for divisor in divisors)

    def replacement(self, words: Sequence[Word]) -> list[str]:
        before, self.free = self.free, self._free_qudits(words) if self.free else 0
        return [_matrix(self.field, "T = ", words), _statement("given_up(S, T)"), f"    {before - self.free}"]

    def step(self, step: Step, words: Sequence[Word]) -> Iterator[str]:
        field = self.field
        if step.ops:
            yield _gates(field, "gates", step.ops)
            yield _statement("S = after(S, gates); reduction += gates")
        for operation in step.row_operations:
            if isinstance(operation, RowAddition):
                factor = written(field.laurent(field.element(operation.scalar)).shift(operation.shift))
                yield _statement(f"S = add_row(S, {operation.target}, {operation.source}, {factor})")
            elif isinstance(operation, LeftProduct):
                yield _matrix(field, "A = ", operation.rows, f", {len(operation.rows)})")
                yield _statement("S = left_product(A, S)")
            else:
                yield from [*self.replacement(operation.rows), _statement("S = T")]
        yield from [_matrix(field, "S == ", words), "    True"]

    def result(self, ancillas: Sequence[int]) -> str:
        lost = arguments.counted(self.free, arguments.unit(self.field.q))
        how = f"define a subcode, which gives up {lost} of the whole stream" if self.free else "generate the same group"
        singles = [unit_word(self.field, 2 * self.n, self.n + line) for line in ancillas]
        check = [_statement(f"ancillas = {list(ancillas)}"), *self.replacement(singles)]
        check += [_statement("T == one.matrix_from_rows([n + i for i in ancillas])"), "    True"]
        return "\n".join([f"Single Z's on the ancillas {how}::", "", *check])


def derivation_doctest(derivation: Derivation) -> str:
    encoder, field, n = derivation._encoder, derivation._field, derivation._n
    words = derivation._rows_after(0)
    size = _size(derivation._steps, len(words), 2 * n) + len(encoder)
    what = "the number of matrix entries, gates and row operations in the doctest"
    limits.enforce(what, size, limits.DOCTEST_ITEMS, _ADVICE)
    limits.enforce("the number of terms in a row of the doctest", 2 * n, limits.DOCTEST_ROW, _ADVICE)

    phases = ", ".join(str(field.element(word.phase)) for word in words)
    code = [_matrix(field, "code = ", words), _statement(f"phases = [{phases}]")]
    replay, steps = _Replay(field, n, words), []
    for number, step in enumerate(tracked(derivation._steps, "doctest, steps"), 1):
        lines = replay.step(step, derivation._rows_after(number))
        steps.append("\n".join([f"Step {number}. {_sentence(step.title)} ::", "", *lines]))
    modulus = [int(coefficient) for coefficient in field.sage.modulus().list()]
    return Template(files(__package__).joinpath("_doctest_template.txt").read_text()).substitute(
        q=field.q,
        n=n,
        field=f"F = GF({field.q})" if field.degree == 1 else f"F.<w> = GF({field.q}, modulus={modulus})",
        code="\n".join(code),
        steps="\n\n".join(steps) or "No step is needed.",
        result=replay.result(encoder.ancillas()),
        encoder=_gates(field, "encoder", encoder.ops()),
    )
