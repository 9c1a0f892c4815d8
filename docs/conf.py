"""Sphinx settings. Single backticks are mathematics, as in Sage's own manual."""

import sage_qcc

project = "sage_qcc"
release = sage_qcc.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
default_role = "math"
highlight_language = "none"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
