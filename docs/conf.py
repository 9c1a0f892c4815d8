"""Sphinx settings. Single backticks are mathematics, as in Sage's own manual."""

import inspect

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic
from sphinx.application import Sphinx

import sage_qcc
from sage_qcc.support.internal import is_internal

project = "sage_qcc"
release = sage_qcc.__version__
extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
]
default_role = "math"
highlight_language = "sage"
templates_path = ["_templates"]
exclude_patterns = ["_templates"]

autodoc_typehints = "none"
add_module_names = False
toc_object_entries_show_parents = "hide"
# Objects that methods return. Their constructors are private, so their pages show no arguments.
autosummary_context = {
    "returned": {
        "BPOSDDecoder",
        "BlockCode",
        "ClaimReport",
        "CliffordElement",
        "CodeParameters",
        "Decoder",
        "Derivation",
        "DerivationStep",
        "DesignedCode",
        "DistanceBounds",
        "FiniteStream",
        "GateBounds",
        "JointDecoder",
        "OnlineDecoder",
        "Picture",
        "RingCircuit",
        "RingStream",
        "SimulationResult",
        "TurboDecoder",
        "TwoBlockRing",
        "ViterbiDecoder",
    }
}

html_theme = "furo"
html_title = "sage_qcc"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_show_copyright = False
copybutton_prompt_text = r"sage: |\.\.\.\.: "
copybutton_prompt_is_regexp = True


class SageLexer(RegexLexer):
    """Python after Sage's prompts, and output elsewhere."""

    tokens = {
        "root": [
            (r"(sage: |\.\.\.\.: ?)(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def _is_hidden(app: Sphinx, what: str, name: str, member: object, skip: bool, options: object) -> bool:
    """Leave out internal methods, and the hundreds that Sage's and Matplotlib's classes hand down."""
    function = member.fget if isinstance(member, property) else member
    is_ours = (getattr(function, "__module__", None) or "").startswith("sage_qcc")
    is_nested = name in ("Element", "element_class") and inspect.isclass(member)
    return skip or is_internal(member) or is_nested or not is_ours or name == "set"


def setup(app: Sphinx) -> None:
    app.add_lexer("sage", SageLexer)
    app.connect("autodoc-skip-member", _is_hidden)
