"""Our own LaTeX of a code or matrix that was fitted to a column, put together again as one array."""

import re

_GAP = r"(?:\s|\\\\)*"  # lines may break between any two words
_OUTSIDE = [
    re.compile(r"\\providecommand\{\\qccfit\}.*?\\arraycolsep\}\{\w+\}(.*)\\par\\endgroup", re.DOTALL),
    re.compile(r"(?:\$\\displaystyle )?\\begin\{array\}\{l\}\s*(\\text\{Quantum .*)\\end\{array\}\$?", re.DOTALL),
]
_LAYOUT = re.compile(r"\\par(?:\\medskip|\\hangindent=1em)\\noindent|\\allowbreak|\\[()]|\{\}| \\\\\[-1\.5ex\]")
_DISPLAY = re.compile(r"\\\[\\qccfit\{|\}\\\]")
_WORDS = re.compile(r"\\(?:text|mathrm)\{(?!phase \})([^{}]*)\}")
_BROKEN_ENTRY = re.compile(r"\\begin\{matrix\}([^&]*?)\\end\{matrix\}")


def _words(pattern: str) -> str:
    return pattern.replace(" ", _GAP)


_ARRAY = r"\\left\(\\begin\{array\}\{c+\}((?:[^\\]|\\\\)*)\\end\{array\}\\right\)"
_HEADLINE = re.compile(_words(r" %? Quantum convolutional code over GF\((\d+)\) with n = (\d+), k = (\d+) "))
_SUMMARY = re.compile(r"\d+ generators of degree up to \d+")
_WHOLE = re.compile(_words(r"(?:S\(D\) = )?(?=\\left|\\begin)"))
_HALVES = re.compile(_words(rf"X\(D\) = (?:0|{_ARRAY}) Z\(D\) = (?:0|{_ARRAY})"))
_ROW = re.compile(_words(r"row \d+: \("))
_PHASES = re.compile(_words(r"The rows have the (signs|phases) \(([^:]*)\)\. \Z"))


def _joined(text: str) -> str:
    return " ".join(text.replace(r"\\", " ").split())


def _stack(rows: list[str]) -> str:
    return "\\begin{array}{l}\n" + " \\\\\n".join(rows) + "\n\\end{array}"


def _table(body: str | None) -> list[list[str]]:
    return [[entry.strip() for entry in row.split("&")] for row in (body or "").split(r"\\") if row.strip()]


def _array(halves: list[list[list[str]]]) -> str | None:
    """One array from its halves, or from one table. Each is a list of rows of entries."""
    if len({(len(half), len(row)) for half in halves for row in half or [[]]}) != 1 or not halves[0]:
        return None
    layout = "|".join("c" * len(half[0]) for half in halves)
    rows = (" & ".join(entry for part in parts for entry in part) for parts in zip(*halves, strict=True))
    return f"\\left(\\begin{{array}}{{{layout}}}\n" + " \\\\\n".join(rows) + "\n\\end{array}\\right)"


def _from_halves(match: re.Match[str]) -> str | None:
    x, z = map(_table, match.groups())
    zeros = [["0"] * len(row) for row in x or z]
    return _array([x or zeros, z or zeros])


def _from_rows(body: str) -> str | None:
    before, *rows = map(_joined, _ROW.split(body))
    parts = [[half.split(",") for half in row[:-1].split(r"\mid")] for row in rows]
    if before or not all(row.endswith(")") for row in rows) or len(set(map(len, parts))) != 1:
        return None
    return _array([[[entry.strip() for entry in row] for row in half] for half in zip(*parts, strict=True)])


def _matrix(body: str) -> str | None:
    if whole := _WHOLE.match(body):
        return body[whole.end() :]
    phases = _PHASES.search(body)
    body = body[: phases.start()].rstrip(" \n\\") if phases else body
    array = _from_halves(halves) if (halves := _HALVES.fullmatch(body)) else _from_rows(body)
    if array is None or phases is None:
        return array
    labels = [label.strip(" {}") if phases[1] == "signs" else label.strip() for label in _joined(phases[2]).split(",")]
    return _stack(labels) + array if phases[1] == "signs" else array + _stack([rf"\text{{phase }}{p}" for p in labels])


def unbroken(text: str) -> str:
    """The text with its matrix in one piece if it is such a print, and else the text as it is."""
    inside = next(filter(None, (pattern.fullmatch(text.strip()) for pattern in _OUTSIDE)), None)
    if inside is None:
        return text
    body = _WORDS.sub(r"\1", _DISPLAY.sub("", _LAYOUT.sub("", inside[1])))
    body = _BROKEN_ENTRY.sub(lambda entry: _joined(entry[1]), body)
    headline = _HEADLINE.match(body)
    body = body[headline.end() if headline else 0 :].strip()
    matrix = rf"\text{{{body}}}" if _SUMMARY.fullmatch(body) else _matrix(body)
    if matrix is None or headline is None:
        return matrix or text
    title = r"\text{{Quantum convolutional code over GF({}) with n = {}, k = {}}}".format(*headline.groups())
    return _stack([title, matrix])
