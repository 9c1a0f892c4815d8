"""The many spellings of one symbol, in editors, PDF files and LaTeX sources."""

import unicodedata

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
MINUS = "\u2212"
_KEPT = SUPERSCRIPTS + SUBSCRIPTS + "…¯"
# A PDF builds a tall bracket from pieces, one beside each row.
_BRACKET_PIECES = "".join(map(chr, [*range(0x239B, 0x23AE), *range(0xF8EB, 0xF8FC)])) + "┌┐└┘"
_VARIANTS = {
    " ": "~" + _BRACKET_PIECES,
    "\u200b": "\ufeff\u200c\u200d\u200e\u200f\u2060\u2061\u2062\u00ad",
    "\n": "\r\u2028\u2029\x85",
    MINUS: "\u2010\u2011\u2012\u2013\u2014",
    "*": "·⋅×∗∙",
    "+": "⊕",
    "|": "∣│¦∥‖⏐",
    "/": "⁄",
    "…": "⋯⋮⋱",
    "<": "⟨〈\u2329‹",
    ">": "⟩〉\u232a›",
    '"': "“”„",
    "'": "‘’′ʹʼ",
    "{": "〖",
    "}": "〗",
    "=": "≡≔",
    "I": "𝟙",
    "\u0304": "\u0305",
}


class _Plain(dict[int, str]):
    """A table for ``str.translate`` that maps one character to one, so that columns stay true."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        normal = unicodedata.normalize("NFKC", character)
        changes = len(normal) == 1 and normal != character and character not in _KEPT
        self[code] = self[ord(normal)] if changes else character
        return self[code]


PLAIN = _Plain({ord(variant): plain for plain, variants in _VARIANTS.items() for variant in variants})


def _each(names: str, meaning: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), meaning)


# The kind of token that a LaTeX command stands for.
COMMANDS = (
    _each("cdot times ast", "*")
    | _each("oplus", "+")
    | _each("otimes", "⊗")
    | _each("mid vline vert vrule lvert rvert Vert |", "|")
    | _each("dots ldots cdots vdots ddots hdots dotsc dotsb", "...")
    | _each("equiv coloneqq triangleq colon", "=")
    | _each("langle", "<")
    | _each("rangle", ">")
    | _each("{ lbrace", "{")
    | _each("} rbrace", "}")
    | _each("lbrack", "[")
    | _each("rbrack", "]")
    | _each("cr tabularnewline newline", "row")
    | _each("[ ] item", "newline")
    | _each("frac dfrac tfrac", "frac")
    | _each("prime dagger dag star", "mark")
    | _each("bar overline tilde widetilde", "accent")
    | _each("mathrm mathtt mathsf mathbf mathit mathcal mathbb mathscr bm boldsymbol ensuremath operatorname", "font")
    | _each("text texttt textbf textit textrm textsf emph mbox hbox hat", "font")
    | _each("bf rm tt sf it cal", "switch")
    | _each(", ; : > quad qquad enspace thinspace hfill", "blank")
    | _each("( ) ! left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm Bigm", "")
    | _each("hline hdashline toprule midrule bottomrule nonumber notag centering noindent", "")
    | _each("displaystyle textstyle scriptstyle small footnotesize scriptsize tiny normalsize", "")
)
LETTER_COMMANDS = {"omega": "w", "w": "w", "alpha": "a", "wbar": "W", "_": "_", "openone": "I", "id": "I"}
# Commands that add no symbol, with the number of their arguments.
SKIPPED_COMMANDS = dict.fromkeys(
    ["label", "tag", "caption", "cite", "cline", "cmidrule", "hspace", "vspace", "noalign", "color", "textcolor"], 1
) | {"phantom": 1, "hphantom": 1, "vphantom": 1, "rule": 2, "setlength": 2}
ENVIRONMENTS_WITH_COLUMNS = ("array", "tabular", "longtable", "subarray", "NiceArray", "pNiceArray", "bNiceArray")
