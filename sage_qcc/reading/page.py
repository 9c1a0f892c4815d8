"""A text as rows: its titles, labels and brackets are taken off, and blocks side by side are joined."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ..support.arguments import excerpt
from ..support.progress import progress_bar
from . import breaks, columns, labels, titles
from .brackets import contents, holds_table, tree
from .calls import without_calls, without_field
from .fitted import unbroken
from .options import Options
from .punctuation import is_bare_parameters, is_rule, without_closing, without_equation_number
from .titles import Notes
from .tokens import CLOSERS, Token, limit_length, plain_text, spelled, split, stripped, tokenize, walked

_COMMENT = re.compile(r"(?:[#%]|//)[^\n]{0,200}")
_LONG_TEXT = 10**5  # characters; a shorter text is read before a bar would appear
_MOST_TITLES = 50  # above a header; more would make its search quadratic
_WRAPPED_LINE = 20  # tokens; a program wraps no shorter line


@dataclass
class Row:
    """The tokens of one row, with what stood around them."""

    tokens: list[Token]
    enclosure: Token | None = None  # the innermost bracket or environment
    label: str = ""
    heading: str | None = None  # on the first of several rows in one bracket: their common label, or ""
    is_framed: bool = False  # by bars, as in Markdown
    sign: Token | None = None
    phase: list[Token] = field(default_factory=list)

    @property
    def bracket(self) -> str:
        """The kind of the enclosure, if there is one."""
        return self.enclosure.kind if self.enclosure else ""


@dataclass
class Page:
    """The rows of a text, and what its titles say."""

    rows: list[Row]
    notes: Notes


def read_page(text: str, options: Options) -> Page:
    """The rows of ``text``. Every token is kept in a row, or is understood, or raises an error."""
    limit_length(text)
    whole = unbroken(text)
    reader = _Reader(options, plain_text(whole).split("\n"))
    rows = reader.rows(breaks.with_dots_as_zeros(tree(_with_progress(whole), options)), None)
    for comment in _COMMENT.findall(text):
        reader.notes.suggest_field(comment)
        reader.notes.name_halves(comment)
    if reader.waiting_label:
        raise ValueError(f"the text ends after the label {excerpt(reader.waiting_label)}")
    if reader.notes.shortened and not rows:
        raise ValueError("this print gives only a size, not the entries; give the object itself, or its to_json()")
    return Page(rows, reader.notes)


def _with_progress(text: str) -> Iterator[Token]:
    if len(text) < _LONG_TEXT:
        yield from tokenize(text)
        return
    with progress_bar("reading, lines", text.count("\n") + 1) as bar:
        for token in tokenize(text):
            if token.kind == "newline" and not token.line % 16:
                bar.update(16)
            yield token


class _Reader:
    def __init__(self, options: Options, source: Sequence[str]) -> None:
        self.options, self.source, self.notes = options, source, Notes()
        self.count = 0  # of the rows so far
        self.waiting_label = ""  # one that ended its line
        self.last_words: Token | None = None  # prose after the rows began, which must also end them

    def rows(self, tokens: Sequence[Token], enclosure: Token | None) -> list[Row]:
        kind = enclosure.kind if enclosure else ""
        lines = breaks.lines(without_calls(breaks.with_quoted_items(tokens), self.notes), kind)
        lines = [line for line in lines if not is_rule(line)]
        self.options.limit_lines(len(lines))
        if kind not in ("(", "[", "{", "<") and len(lines) > 1 and is_bare_parameters(lines):
            del lines[0]
        if not kind:
            lines = without_equation_number(lines, self.options)
        if kind in ("", "table") and not self.count:
            lines = self.without_header(lines)
        are_listed = sum(line[0].kind in ("(", "[", "{") for line in lines) > 1
        found: list[Row] = []
        kept = []
        for line in lines:
            if kind in ("", "table", "display") and self.is_title(line):
                continue
            kept.append(line)
            if enclosure and kind == "table":
                line = _with_rules(line, enclosure.text)
            found += self.line(line, enclosure, are_listed)
        # In other environments & aligns formulas, unless it stands between single symbols.
        is_grid = kind == "display" and all(token.text in set("&01IXYZ") for line in kept for token in line)
        if kind in ("", "table") or is_grid:
            columns.check_cells(kept, () if kind else self.source, self.options)
        return found

    def without_header(self, lines: list[list[Token]]) -> list[list[Token]]:
        """A header may follow titles, and may itself pass for one."""
        for start, line in enumerate(lines[:_MOST_TITLES]):
            rest = columns.without_header(lines[start:], self.notes, self.options)
            if start + len(rest) < len(lines) or not titles.is_title(line):
                return lines[:start] + rest
        return lines

    def is_title(self, line: list[Token]) -> bool:
        if not titles.is_title(line) or (line[-1].kind == "=" and labels.part_name(spelled(line))):
            return False
        if self.count:
            self.last_words = self.last_words or line[0]
        self.notes.take(line)
        return True

    def line(self, line: list[Token], enclosure: Token | None, is_listed: bool) -> list[Row]:
        is_framed = len(line) > 2 and line[0].kind == line[-1].kind == "|"
        is_framed = is_framed and (line[1].gap > 0 or not titles.has_pauli_letters(line))
        line = line[1:-1] if is_framed else line
        if enclosure and enclosure.kind == "display":
            line = stripped(line, ["&"], ["&"])
        for before in split(line, "=")[:-1]:
            if titles.names_halves(before[-1:]):
                self.notes.name_halves(spelled(before[-1:]))
        found = []
        for label, tokens in labels.statements(line):
            tokens = without_field(without_closing(tokens), self.notes)
            if self.waiting_label and labels.names_one_row(self.waiting_label) and label:
                line[0].fail(f"the label {excerpt(self.waiting_label)} before this names nothing")
            heading, self.waiting_label = self.waiting_label, "" if tokens else label
            rows = self.body(tokens, enclosure, is_listed and not label) if tokens else []
            for name in filter(None, (label, heading) if rows else ()):
                if len(rows) == 1 and not rows[0].label:
                    rows[0].label = name
                else:
                    rows[0].heading = rows[0].heading or name
            for row in rows:
                row.is_framed |= is_framed
            found += rows
        return found

    def body(self, tokens: list[Token], enclosure: Token | None, is_listed: bool) -> list[Row]:
        """The rows of a line without its label: a list of bracketed rows, blocks side by side, or one row."""
        if any(token.kind in CLOSERS for token in tokens):
            items = [item for item in split(tokens, ",") if item]
            are_lists = all(len(item) == 1 and item[0].kind in ("[", "{") for item in items)
            if are_lists or all(breaks.is_block(item, len(items) == 1) for item in items):
                return self.items(items, enclosure, is_listed)
            # Dots around the frames of a stream stand for the identity.
            inner = stripped(tokens, ["...", "|"], ["...", "|"]) if titles.has_pauli_letters(walked(tokens)) else tokens
            blocks = [token for token in inner if token.kind not in breaks.SEPARATORS]
            if len(blocks) > 1 and all(breaks.is_block([block], False) for block in blocks):
                return self.side_by_side(inner, enclosure)
        if self.last_words:
            self.last_words.fail("this text stands between rows, which may not belong together; remove it, or add #")
        self.count += 1
        return [Row(tokens, enclosure)]

    def items(self, items: list[list[Token]], enclosure: Token | None, is_listed: bool) -> list[Row]:
        found = []
        for item in items:
            sign, (group, *phase) = (item[0], item[1:]) if item[0].kind in ("+", "-") else (None, item)
            is_nested = enclosure is not None and enclosure.kind in ("(", "[", "{")
            has_siblings = is_listed or len(items) > 1
            is_double = enclosure is not None and enclosure.kind == group.kind != "("
            is_certain = (is_nested and has_siblings) or (
                is_double and any(token.kind == "," for token in group.inside)
            )
            rows = self.rows(self.row_tokens(group, has_siblings or is_double, is_certain), group)
            if len(rows) > 1 and (sign or phase):
                item[0].fail("a sign or phase belongs to one row, not to several")
            if len(rows) > 1 and is_nested and has_siblings and not holds_table(group):
                group.fail("these lists are nested three deep; a matrix is a list of rows, each a list of entries")
            if len(rows) > 1 and group.kind != "display":
                rows[0].heading = rows[0].heading or ""
            if rows and sign:
                rows[0].sign = _product(sign, rows[0].sign)
            if rows and phase:
                rows[0].phase = phase[1:]
            found += rows
        return found

    def row_tokens(self, group: Token, is_row: bool, is_certain: bool) -> list[Token]:
        """The contents of a bracket, on one line if it holds one row that a program has wrapped."""
        tokens = contents(group)
        kinds = {token.kind for token in tokens}
        if "newline" not in kinds or group.kind in ("table", "display", "<") or kinds & {";", "row", "[", "table"}:
            return tokens
        if tokens[0].kind == tokens[-1].kind == "..." and sum(token.kind == "..." for token in tokens) == 2:
            return breaks.unwrapped(tokens)
        runs = [run for run in split(tokens, "newline") if run]
        if not is_row or all(breaks.is_block(stripped(run, back=[","])[:1], False) for run in runs):
            return tokens
        if not is_certain and (len(runs[0]) < _WRAPPED_LINE or len(runs[-1]) >= len(runs[0])):
            self.options.doubt(
                "wrap",
                f"{group.place()}: the lines within this bracket are read as one row, but each may be a row; "
                "for one row write it on one line, and for several end each with ;",
            )
        return breaks.unwrapped(tokens)

    def side_by_side(self, tokens: list[Token], enclosure: Token | None) -> list[Row]:
        blocks: list[list[Row]] = []
        joints: list[Token | None] = []  # the mark before each block
        joint = None
        for token in tokens:
            if token.kind not in breaks.SEPARATORS:
                joints.append(joint)
                blocks.append(self.rows(contents(token), token))
                joint = None
            elif joint is None or token.kind in ("|", "rule"):
                joint = token
        is_latex, is_joined = any(map(holds_table, tokens)), any(joints[1:])
        if not is_latex and not is_joined and all(len(block) == 1 for block in blocks):
            if enclosure is None or enclosure.kind != "[":
                tokens[1].fail("brackets side by side may be rows or halves; part rows with commas, and halves with |")
            return [row for block in blocks for row in block]
        has_paulis = any(titles.has_pauli_letters(row.tokens) for block in blocks for row in block)
        if has_paulis and not any(joint and joint.kind != "&" for joint in joints):
            return self.stacked(blocks, tokens[-1])
        if len({len(block) for block in blocks}) > 1:
            tokens[-1].fail(f"the blocks side by side have {[len(block) for block in blocks]} rows")
        return [_joined(parts, joints) for parts in zip(*blocks, strict=True)]

    def stacked(self, blocks: list[list[Row]], last: Token) -> list[Row]:
        rows = [row for block in blocks for row in block]
        if len({len(block) for block in blocks}) == 1 and not all(row.label for row in rows):
            self.options.doubt(
                "blocks",
                f"{last.place()}: the tables side by side are read as more generators, but may be more frames; "
                "for frames put | between them, and for generators \\\\",
            )
        return rows


def _product(sign: Token, other: Token | None) -> Token:
    return sign if other is None else sign._replace(kind="+" if sign.kind == other.kind else "-")


def _joined(parts: Sequence[Row], joints: Sequence[Token | None]) -> Row:
    """One row from its parts in blocks side by side. A block may also be a column of signs or of phases."""
    row = replace(parts[0], tokens=[])
    for part, joint in zip(parts, joints, strict=True):
        first = part.tokens[0]
        if len(part.tokens) == 1 and first.kind in ("+", "-") and not row.tokens:
            row.sign = first
        elif first.text == "phase" and part is parts[-1]:
            row.phase = part.tokens[1:]
        elif row.tokens and (part.label or part.sign or part.phase):
            first.fail("a label, sign or phase cannot stand in the middle of a row")
        else:
            row.tokens += [joint or first._replace(kind="|", text="|", inside=())] * bool(row.tokens) + part.tokens
    if not row.tokens:
        parts[0].tokens[0].fail("this row has no entries")
    return row


def _with_rules(line: list[Token], layout: str) -> list[Token]:
    """The line with a token "rule" for each & at which the layout of the columns draws one."""
    gaps = layout.split("c")[1:-1]
    if not any(gaps):
        return line
    ruled = iter(gaps)
    return [token._replace(kind="rule") if token.kind == "&" and next(ruled, "") else token for token in line]
