"""The tokenizer: text as tokens that know their line and column. Text is parsed, never evaluated."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, NoReturn

from ..support import limits
from ..support.arguments import excerpt
from . import spellings
from .spellings import MINUS, SUBSCRIPTS, SUPERSCRIPTS

CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "table": "end", "display": "end"}


class Token(NamedTuple):
    """A symbol, or a bracket or environment with what is ``inside`` it.

    ``kind`` is "number", "word", "newline", "row" (LaTeX's own line break), "table" (whose text is the layout
    of its columns), "display" (any other environment), "symbol" (a name that only its context explains, such
    as SymPy's), "mark" (such as a prime), "other", a kind from ``spellings``, or the plain character.
    """

    kind: str
    text: str
    line: int
    column: int
    gap: int = 0  # the blanks before it
    inside: Sequence[Token] = ()

    def place(self) -> str:
        """Where the token stands. Line 0 is a text that is one entry of a list."""
        return f"line {self.line}, column {self.column}" if self.line else f"character {self.column}"

    def fail(self, problem: str) -> NoReturn:
        """Raise an error that points here."""
        raise ValueError(f"{self.place()}: {problem}")

    def unexpected(self, advice: str = "") -> NoReturn:
        """Refuse the token, and name the usual cause."""
        if "\udc80" <= self.text[:1] <= "\udcff":
            self.fail(f"the byte {ord(self.text[0]) - 0xDC00:#x} is not UTF-8; save the file as UTF-8")
        if self.kind == "other" and self.text in ("(", ")", "[", "]", "{", "}", "<", ">", "\\begin", "\\end"):
            advice = "it has no partner"
        elif self.kind == "...":
            advice = "dots stand for something that is not shown, so write it out"
        elif self.kind in ("mark", "accent"):
            advice = "it may mark a conjugate, an inverse or a transpose; write that out, as W for the conjugate of w"
        shown = "LaTeX environment" if self.kind in ("table", "display") else excerpt(spelled([self]))
        self.fail(f"unexpected {shown}" + (f"; {advice}" if advice else ""))


def spelled(tokens: Iterable[Token]) -> str:
    """The tokens as plain text, with one blank for each gap."""
    parts: list[str] = []
    for token in tokens:
        parts.append(" " + token.text if token.gap and parts else token.text)
        if token.kind in CLOSERS:
            parts.append(spelled(token.inside) + CLOSERS[token.kind])
    return "".join(parts)


def walked(tokens: Iterable[Token]) -> Iterator[Token]:
    """The tokens at every depth."""
    for token in tokens:
        yield token
        if token.inside:
            yield from walked(token.inside)


def split(tokens: Iterable[Token], *kinds: str) -> list[list[Token]]:
    """The runs between tokens of these kinds, empty ones too."""
    runs: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind in kinds:
            runs.append([])
        else:
            runs[-1].append(token)
    return runs


def stripped(tokens: Sequence[Token], front: Sequence[str] = (), back: Sequence[str] = ()) -> list[Token]:
    """The tokens without those of the given kinds at either end."""
    start, stop = 0, len(tokens)
    while start < stop and tokens[start].kind in front:
        start += 1
    while start < stop and tokens[stop - 1].kind in back:
        stop -= 1
    return list(tokens[start:stop])


_ROOT = r"(?:\\omega|\\alpha|\\\[(?:Omega|Alpha)\]|\\w(?![a-zA-Z])|[ωαw])"
_LENGTH = r"-?[0-9.]{1,9} ?(?:pt|ex|em|mm|cm|in|\\[a-z]{1,20})"
_PATTERNS = {
    "plain": r"[,&|+;\[\])}<>=^⊗-]|\((?!\*)|\{|\*\*?(?! ?\* ?\*)|/(?![/*])",
    "decimal": r"[0-9]{1,30}(?:\.[0-9]{1,30}(?:[eE][+-]?[0-9]{1,2})?|[eE][+-][0-9]{2})",
    "number": r"[0-9]+(?:\.(?! ?\.))?",
    "newline": r'\n|\$\$|(?:"""|`{3,9})(?:te?xt?|latex|[ct]sv|json|matlab|python|sage|gap)(?=\n)',  # or a code fence
    "conjugate": rf"\\(?:bar|overline) {{0,9}}(?:\{{ {{0,9}}{_ROOT} {{0,9}}\}}|{_ROOT})"
    rf"|{_ROOT}(?: ?\u0304|¯(?!ω))|[\u0304¯] ?ω|(?:Conjugate|OverBar)\[{_ROOT}\]",
    "type": r"(?:Bool|Any|U?Int[0-9]{0,3}|Float[0-9]{2})(?=\[)|■8?(?=\()",  # before a matrix of Julia or of Word
    "word": r"[A-Za-z_À-ÖØ-öø-ɏ]+(?<!w(?=\u0304))|[ωα]",
    "mark": rf"\\hat(?= ?\{{? ?{_ROOT})|[†˜]",
    "symbol": r"\$\.[1-9]",  # Magma's name for what has none
    "greek": r"\\\[(?:Omega|Alpha)\]",  # as Mathematica spells it
    # A spreadsheet's mark of a failed cell must not hide its row as a comment.
    "failure": r"#(?:[A-Z/0]{3,9}[!?]|N/A)",
    "comment": r"(?:[#%]|//)[^\n]*|\(\*(?s:.*?)(?:\*\)|\Z)|/\*(?s:.*?)(?:\*/|\Z)",
    "dots": r"\.\.\.|…|\. \. \.|\* ?\* ?\*|(?:\\cdot ?){3}",
    "sigma": r"(?:\\sigma|σ) ?[_^]?(?:[xyzXYZ]|\{[xyzXYZ]\})|\\(?:mathbb|mathbbm|mathds)\{1\}",
    "row": rf"\\\\\*?(?:\[{_LENGTH}\])?|\\(?=\n)",
    "environment": r"\\(?:begin|end) ?\{[A-Za-z*]{1,20}\}(?:\[[htbpcHlr!]{1,5}\])?",
    "nothing": r"\\(?:left|right) ?\.|[$\u200b]|\\(?:def|renewcommand) ?\{?\\arraystretch\}?\{[0-9.]{1,9}\}"
    rf"|\\(?:arraycolsep|tabcolsep)=?{_LENGTH}",
    "command": r"\\(?:[A-Za-z]+|[^\n])",
    "superscript": f"[{SUPERSCRIPTS}]+",
    "subscript": f"[{SUBSCRIPTS}]+",
    "escape": "[\a\b]|\f(?=rac)|\v(?=line|dots|ert)",
    "page": "[\f\v]",
    "quote": "'''|```|[\"'`]",
    "other": r":=|[^ \t]",
    "end": r"\Z",
}
_TOKEN = re.compile("([ \t]*)(?:" + "|".join(f"(?P<{name}>{pattern})" for name, pattern in _PATTERNS.items()) + ")")
_KINDS = {"**": "^", ":": "=", ":=": "=", MINUS: "-", ".": ".", "\u0304": "accent", "¯": "accent"}
_WORDS = {"ω": ("word", "w"), "α": ("word", "a")} | {
    word: ("number", str(value))
    for value, words in enumerate(["False false FALSE", "True true TRUE"])
    for word in words.split()
}
_ARGUMENT = re.compile(r"\*?\s{0,9}(?:\[[^\]\n]{0,40}\]|\([lr]{1,2}\))?\{")
_BARE_PAULIS = re.compile(r"[-+|IXYZ_\n]*")
# Outside LaTeX, where it is a blank, a tilde on one side of w is a mark.
_TILDE = re.compile(r"(?<=[wωaα])~(?![^\s,;|+)\]D])|(?<![^\s+*(\[])~(?=[wωaα]D?\b)")
_BRACE = re.compile(r"(?<!\\)[{}]")
_REPEAT = re.compile(r"\*\s*\{([0-9]{1,4})\}\s*(?:\{([^{}]{0,20})\}|([lcr]))")
_DIGITS = str.maketrans(SUPERSCRIPTS + SUBSCRIPTS, "0123456789-+0123456789")


def limit_length(text: str) -> None:
    """Refuse a text that is too long. Lines of bare Pauli strings are cheap to read, so they count as a matrix."""
    length = len(text)
    if length > limits.TEXT_LENGTH and _BARE_PAULIS.fullmatch(text):
        limits.enforce("the number of coefficients", 2 * length, limits.COEFFICIENTS)
        length = max(sum(map(text.count, "+-|\n")), *map(len, text.splitlines()))
    limits.enforce("the length of the text", length, limits.TEXT_LENGTH)


def plain_text(text: str) -> str:
    """The text with one spelling for each character, in the same line and column."""
    if "~" in text and "\\" not in text:
        text = _TILDE.sub("˜", text)
    return text.replace("\r\n", "\n").translate(spellings.PLAIN)


def tokenize(text: str, first_line: int = 1) -> Iterator[Token]:
    """The tokens of ``text``, without blanks, comments and the LaTeX commands that only lay it out."""
    limit_length(text)
    return _Tokenizer(plain_text(text), first_line).tokens()


class _Tokenizer:
    def __init__(self, text: str, first_line: int) -> None:
        self.text, self.position = text, 0
        self.line, self.line_start = first_line, 0
        self.column = self.gap = 0
        self.open_quote = ""
        self.kinds = _KINDS | ({"@": "row"} if "■" in text else {})  # Word parts the rows of ■(...) with @

    def tokens(self) -> Iterator[Token]:
        while match := _TOKEN.match(self.text, self.position):
            name, start = str(match.lastgroup), match.end(1)
            if name == "end":
                return
            self.gap += start - self.position + ("\t" in match[1])
            self.column, self.position = start - self.line_start + 1, match.end()
            text = match[name]
            if name == "plain":
                yield self.token(_KINDS.get(text, text), text)
            elif name == "number":
                yield self.token(name, text.rstrip("."))
            elif name == "word":
                yield self.token(*_WORDS.get(text, (name, text)))
            else:
                yield from self.rarer(name, text)
                self.count_lines(start)

    def token(self, kind: str, text: str) -> Token:
        gap, self.gap = self.gap, 0
        return Token(kind, text, self.line, self.column, gap)

    def count_lines(self, start: int) -> None:
        if breaks := self.text.count("\n", start, self.position):
            self.line += breaks
            self.line_start = self.text.rindex("\n", start, self.position) + 1

    def rarer(self, name: str, text: str) -> Iterator[Token]:
        if name in ("newline", "page", "row"):
            yield self.token("row" if name == "row" else "newline", " ")
        elif name == "escape":
            self.token("other", text).fail('Python has taken a backslash for an escape, so write LaTeX as r"..."')
        elif name == "failure":
            self.token("other", text).unexpected("a cell of the spreadsheet has failed")
        elif name in ("other", "mark", "symbol"):
            yield self.token(self.kinds.get(text, name), text)
        elif name == "quote":
            yield self.quote(text)
        elif name == "greek":
            yield self.letter("w" if "Omega" in text else "a", text)
        elif name == "decimal":
            value = float(text)
            yield self.token("number", str(int(value))) if value.is_integer() else self.token(name, text)
        elif name == "dots":
            yield self.token("...", text)
        elif name == "conjugate":
            yield self.letter("W", text)
        elif name == "sigma":
            yield self.token("word", text.rstrip("}")[-1].upper().replace("1", "I"))
        elif name == "superscript":
            yield self.token("^", "^")
            yield self.token("{", "{")
            for part in re.findall("[0-9]+|.", text.translate(_DIGITS)):
                yield self.token("number" if part.isdigit() else part, part)
            yield self.token("}", "}")
        elif name == "subscript":
            yield self.token("word", "_")
            yield self.token("number", text.translate(_DIGITS))
        elif name == "environment":
            yield self.environment(text)
        elif name == "command":
            yield from self.command(text)
        elif name == "comment" and text[:2] in ("(*", "/*") and not text[2:].endswith(("*)", "*/")):
            self.token("other", text).fail("this comment is not closed")

    def quote(self, text: str) -> Token:
        """A quotation mark, or a prime if it follows an operand and closes nothing."""
        start = self.position - len(text)
        before = self.text[max(start - 1, 0) : start]
        is_attached = before.isalnum() or before in (")", "]", "}", "\u0304")
        if self.open_quote == "`":
            # Markdown closes a backtick with another, and LaTeX closes one or two with apostrophes.
            self.open_quote = "" if is_attached else "`"
        elif text == self.open_quote:
            self.open_quote = ""
        elif is_attached:
            return self.token("mark", text)
        elif before != "'":
            self.open_quote = self.open_quote or text
        return self.token('"', text)

    def letter(self, letter: str, text: str) -> Token:
        # The blank of "\omega D" only ends the command.
        if text[0] == "\\" and letter in "wWa" and self.text.startswith(" D", self.position):
            self.position += 1
        return self.token("word", letter)

    def command(self, text: str) -> Iterator[Token]:
        name = text[1:]
        kind = "blank" if name == " " else spellings.COMMANDS.get(name, "command")
        if name in spellings.LETTER_COMMANDS:
            yield self.letter(spellings.LETTER_COMMANDS[name], text)
        elif name in spellings.SKIPPED_COMMANDS:
            for _ in range(spellings.SKIPPED_COMMANDS[name]):
                self.argument(text)
            self.gap += name == "hspace"
        elif kind == "blank":
            self.gap += 2 if "quad" in name else 1
        elif kind:
            yield self.token(kind, text if kind in ("command", "accent", "mark", "frac") else kind)

    def argument(self, command: str) -> str:
        """Pass over the argument in braces that comes next."""
        opening = _ARGUMENT.match(self.text, self.position)
        if opening:
            depth = 1
            for brace in _BRACE.finditer(self.text, opening.end()):
                depth += 1 if brace[0] == "{" else -1
                if not depth:
                    self.position = brace.end()
                    return self.text[opening.end() : brace.start()]
        self.token("other", command).fail(f"{command} needs an argument in braces")

    def environment(self, text: str) -> Token:
        if text.startswith("\\end"):
            return self.token("end", "\\end")
        name = text[text.index("{") + 1 : text.index("}")].rstrip("*")
        if name in spellings.ENVIRONMENTS_WITH_COLUMNS:
            return self.token("table", _columns(self.argument(text)))
        if name.startswith(("alignat", "alignedat")):
            self.argument(text)
        return self.token("table" if name.lower().endswith("matrix") else "display", "")


def _columns(layout: str) -> str:
    """A LaTeX column layout with c for each column and | for each rule."""
    limits.enforce("the length of a column layout", len(layout), 8 * limits.FRAME_SIZE)
    layout = re.sub(r"[@!]\{[^{}|]{0,40}(?:\||\\vline|\\vrule)[^{}]{0,40}\}", "|", layout)
    layout = re.sub(r"[@!<>]\{(?:[^{}]|\{[^{}]{0,40}\}){0,80}\}", "", layout)
    layout = re.sub(r"[pmb]\{[^{}]{0,40}\}", "c", layout)
    total = sum(int(repeat[1]) for repeat in _REPEAT.finditer(layout))
    limits.enforce("the number of columns in a layout", total, 4 * limits.FRAME_SIZE)
    layout = _REPEAT.sub(lambda repeat: (repeat[2] or repeat[3] or "") * int(repeat[1]), layout)
    return re.sub("[A-Za-z]", "c", re.sub("[^A-Za-z|]", "", layout.replace(":", "|")))
