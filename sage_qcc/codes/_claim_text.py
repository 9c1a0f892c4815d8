"""Read a code's parameters as papers and their LaTeX sources print them."""

from __future__ import annotations

import math
import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from ..support.arguments import excerpt

_LONGEST = 1000  # characters; far more than any spelling of one code's parameters takes
_FORMS = "write [(n, k, memory; degree, distance)]_q, [(n, k, memory)]_q, [[n, k, d]]_q or [[n, k]]_q"

# In order: each pattern, and the plain text that stands for it.
_SPELLINGS = [
    (r"\\(?:hspace\*?|label)\{[^{}]*\}|\\m?kern *-?[\d.]+ *(?:mu|pt|em|ex)", ""),
    (r"\\(?:[dts]|nice)?frac *(?:\{ *(\d+) *\}|(\d)) *(?:\{ *(\d+) *\}|(\d))", r" \1\2/\3\4"),
    (r"\\\\|\\(?:hline|q?quad)(?![a-z])|\\[,;: ]|[~&]", " "),
    (r"\\(?:begin|end)\{(?:equation|math|displaymath)\*?\}|\\[!()\[\]]|\$", ""),
    (r"\\(?:left|right|[bB]igg?[lr]?|displaystyle|ensuremath|mbox|operatorname|rm|bf|it)(?![a-z]) *", ""),
    (r"\\(?:math|text)(?:rm|bf|bb|it|sf|normal)?(?![a-z]) *", ""),
    (r"\\llbracket|[⟦〚]", "[["),
    (r"\\rrbracket|[⟧〛]", "]]"),
    (r"\\lbrack", "["),
    (r"\\rbrack", "]"),
    (r"\\ge(?:qslant|qq|q)?(?![a-z])|[≥⩾≧]", ">="),
    (r"\\le(?:qslant|qq|q)?(?![a-z])|[≤⩽≦]", "<="),
    (r"\\gt(?![a-z])", ">"),
    (r"\\lt(?![a-z])", "<"),
    (r"\\l?dots|\.\.\.|--|[–—−]", "-"),
    (r"\\mu(?![a-z])", "μ"),
    (r"\\min(?![a-z])", "min"),
    (r"\\(?:ast|star)(?![a-z])|[∗⋆]", "*"),
    (r"\\(?:delta|gamma|nu)(?![a-z])|[γν]", "δ"),
    ("⁄", "/"),
    (r"[{}]", " "),
    (r"\[ *(d *_? *[xzXZ]) *\]", r"\1"),
]
_LABELS = {
    "n": "n",
    "k": "k",
    "memory": "μ|m|n *[μm]|mu",
    "degree": "δ|delta",
    "distance": r"d(?: *[_^]? *(?:free|f|min))?",
    "Z distance": r"\(? *d *_? *[zZ] *\)?(?: *_? *(?:free|f))?",
    "X distance": r"\(? *d *_? *[xX] *\)?(?: *_? *(?:free|f))?",
}
_FIGURES_BY_FORM = {
    ("convolutional", 5): ("n", "k", "memory", "degree", "distance"),
    ("convolutional", 3): ("n", "k", "memory"),
    ("block", 3): ("n", "k", "distance"),
    ("block", 2): ("n", "k"),
}
_BRACKETS = [
    ("convolutional", r"\[ *\((?P<body>.*)\) *\]"),
    ("block", r"\[ *\[(?P<body>.*)\] *\]"),
    ("block", r"\[(?P<body>[^\[\]]*)\]"),
]
_SUBSCRIPT = r" *_? *(?:(?:GF|F) *_? *\(? *)?(?:q *= *)?(?:(?P<base>\d+)(?: *\^ *(?P<power>\d\d?))?|q\b)(?: *\))?"
_TEMPLATE = r"\[ *[\[(]?(?P<symbols>[^\d\[\]=]*?)[\])]? *\](?: *_? *q)? *= *(?=\[)"
_PROPERTIES = {"pure": "pure|non-?degenerate", "degenerate": "degenerate|impure", "MDS": "mds"}
_FILLERS = "|an?|the|with|parameters|quantum|asymmetric|convolutional|block|tail-biting|stabili[sz]er|code|qcc"


class Range(NamedTuple):
    """The values that a claim allows for one figure."""

    least: Fraction
    most: Fraction | float

    def holds(self, value: float | Fraction) -> bool:
        return self.least <= value <= self.most

    def __str__(self) -> str:
        if self.least == self.most:
            return str(self.least)
        if self.most == math.inf:
            return f">={self.least}"
        return f"{self.least}..{self.most}" if self.least else f"<={self.most}"


class Claim(NamedTuple):
    """Claimed figures by name, the order of the field if it is stated, and claimed properties."""

    form: tuple[str, int]
    figures: dict[str, Range]  # without a memory that is left unstated
    q: int | None
    properties: tuple[str, ...]
    names_its_distances: bool  # otherwise, of two distances the first is taken for that of Z errors

    @property
    def is_block(self) -> bool:
        return self.form[0] == "block"

    def _text_of(self, name: str) -> str:
        if name != "distance" or name in self.figures:
            return str(self.figures.get(name, "*"))
        values = [(letter.lower(), str(self.figures[f"{letter} distance"])) for letter in "ZX"]
        if self.names_its_distances:
            return "/".join(f"d_{letter}{'' if value[0] in '<>' else '='}{value}" for letter, value in values)
        return "/".join(value for _, value in values)

    def __str__(self) -> str:
        values = [self._text_of(name) for name in _FIGURES_BY_FORM[self.form]]
        body = "; ".join(", ".join(part) for part in (values[:3], values[3:]) if part)
        brackets = f"[[{body}]]" if self.is_block else f"[({body})]"
        return " ".join([brackets + (f"_{self.q}" if self.q else ""), *self.properties])

    def with_lengths(self, memory: int, degree: Fraction) -> Claim:
        """This claim in block form, as one about a convolutional code with that memory and degree."""
        lengths = {"memory": Range(Fraction(memory), memory), "degree": Range(degree, degree)}
        return self._replace(form=("convolutional", 5 if self.form[1] == 3 else 3), figures=self.figures | lengths)


def _plain(text: str) -> str:
    # Normalizing would turn 3 with a superscript 2 into 32.
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞₀-₉])", " ", text))
    text = " ".join(unicodedata.normalize("NFKC", text).replace("\u200b", "").split())
    for pattern, meaning in _SPELLINGS:
        text = re.sub(pattern, meaning, text)
    return text.strip()


def _distance_range(label: str, text: str) -> Range | None:
    if match := re.fullmatch(rf"(?:{label})? *(>=|<=|>|<) *(\d+)", text):
        value = Fraction(match[2])
        below = {"<=": Range(Fraction(0), value), "<": Range(Fraction(0), value - 1)}
        return below.get(match[1]) or Range(value + (match[1] == ">"), math.inf)
    if match := re.fullmatch(rf"(?:(?:{label}) *= *)?(\d+) *(?:\.\.|-|<= *(?:{label}) *<=) *(\d+)", text):
        return Range(Fraction(match[1]), Fraction(match[2]))
    return None


def _figure(name: str, text: str) -> Range:
    number = r"\d+ +1 */ *2|\d+(?: */ *[12]|\.[05])?" if name == "degree" else r"\d+"
    if match := re.fullmatch(rf"(?:(?:{_LABELS[name]}) *= *)?({number})", text):
        value = sum(map(Fraction, re.sub(" */ *", "/", match[1]).split()), Fraction(0))
        return Range(value, value)
    is_distance = name.endswith("distance")
    if is_distance and (allowed := _distance_range(_LABELS[name], text)):
        if allowed.least > allowed.most:
            raise ValueError(f"the claim allows no distance at all: {excerpt(text)}")
        return allowed
    raise ValueError(
        f"cannot read {excerpt(text)} as the claim's {name}: give a number" + ", or a bound such as >=5" * is_distance
    )


def _names(name: str, text: str) -> bool:
    return re.search(_LABELS[name], text) is not None


def _texts(form: str, body: str, symbols: str | None) -> dict[str, str]:
    """The text of each figure, with the label that a template such as [[n, k, d]] = gives it."""
    parts, marks = [part.strip() for part in re.split("[,;]", body)], "".join(re.findall("[,;]", body))
    names = _FIGURES_BY_FORM.get((form, len(parts)))
    # A semicolon elsewhere belongs to another notation, such as [[n, k; c]] with c ebits.
    if names is None or (";" in marks and marks not in (",,;,", ",,;;")):
        raise ValueError(f"cannot tell which figures {excerpt(body)} are; {_FORMS}")
    if symbols is not None:
        labels, values = (re.split("[,;/]" if "/" in symbols else "[,;]", text) for text in (symbols, body))
        if len(labels) != len(values):
            raise ValueError(f"the claim names the figures {excerpt(symbols)}, but gives {excerpt(body)}")
        pairs = zip(map(str.strip, labels), map(str.strip, values), strict=True)
        labelled = [label + "=" * (not value.startswith(("<", ">"))) + value for label, value in pairs]
        parts = [*labelled[: len(parts) - 1], "/".join(labelled[len(parts) - 1 :])]
    texts = dict(zip(names, parts, strict=True))
    if re.fullmatch(rf"(?:{_LABELS['memory']})(?: *=? *\^? *\*)?|\*", texts.get("memory", "")):
        del texts["memory"]
    if texts.get("distance", "").count("/") == 1:
        first, second = map(str.strip, texts.pop("distance").split("/"))
        is_reversed = _names("X distance", first) or _names("Z distance", second)
        texts["Z distance"], texts["X distance"] = (second, first) if is_reversed else (first, second)
    return texts


def _properties(text: str) -> tuple[str, ...]:
    words = [word.strip("-") for word in re.sub(r"[.,;:()]", " ", text).lower().split()]
    if unknown := [word for word in words if not re.fullmatch("|".join([*_PROPERTIES.values(), _FILLERS]), word)]:
        raise ValueError(
            f"cannot check {excerpt(unknown[0])} in the claim; "
            "give the parameters alone, or with MDS, pure or degenerate"
        )
    return tuple(name for name, pattern in _PROPERTIES.items() if any(re.fullmatch(pattern, word) for word in words))


def read_claim(text: str) -> Claim:
    """The claim in ``text``. Nothing in it is passed over, so that a report covers all that was claimed."""
    if len(text) > _LONGEST:
        raise ValueError(f"{excerpt(text)} is too long for the parameters of one code")
    plain = _plain(text)
    for form, brackets in _BRACKETS:
        pattern = rf"(?P<before>[^\[\]]*)(?:{_TEMPLATE})?{brackets}(?:{_SUBSCRIPT})?(?P<after>[^\[\]]*)"
        if match := re.fullmatch(pattern, plain):
            q = int(match["base"]) ** int(match["power"] or 1) if match["base"] else None
            if q is not None and q < 2:
                raise ValueError(f"the claim's q must be at least 2, not {q}")
            texts = _texts(form, match["body"], match["symbols"])
            figures = {name: _figure(name, text) for name, text in texts.items()}
            properties = _properties(f"{match['before']} {match['after']}")
            if properties and "Z distance" in figures:
                raise ValueError(f"cannot check {properties[0]!r} beside two distances, where papers define it anew")
            are_named = any(_names(name, texts.get(name, "")) for name in ("Z distance", "X distance"))
            return Claim((form, len(re.split("[,;]", match["body"]))), figures, q, properties, are_named)
    hint = ". Round brackets alone are left out, as papers order those figures in several ways" if "(" in plain else ""
    raise ValueError(f"cannot read {excerpt(text)} as the parameters of a code; {_FORMS}{hint}")
