"""The namespace of the doctests: that of a Sage prompt, on either distribution."""

import os

os.environ["SAGE_QCC_PROGRESS"] = "0"

try:
    from sage.all import *  # noqa: F403
except ImportError:
    from sage.all__sagemath_modules import *  # noqa: F403
    from sage.all__sagemath_repl import *  # noqa: F403
