"""The names that a Sage prompt starts with."""

import sys
from contextlib import suppress
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec

PROMPT = "sage.all_cmdline"


def supply_prompt_names() -> None:
    """Stand in for the modules from which Sage's prompt and scripts take their names; the small wheels lack them."""
    if find_spec(PROMPT):
        return
    # The repl part comes first, since it holds placeholders for Integer and RealNumber.
    parts = [import_module("sage.all__sagemath_repl"), import_module("sage.all__sagemath_modules")]
    with suppress(ImportError):
        parts.append(import_module("sage.all__sagemath_plot"))
    names = {name: value for part in parts for name, value in vars(part).items() if not name.startswith("_")}
    for missing in (PROMPT, "sage.all"):
        module = sys.modules[missing] = module_from_spec(ModuleSpec(missing, None))
        vars(module).update(names)
        setattr(sys.modules["sage"], missing.removeprefix("sage."), module)
