"""What the import contract in .importlinter cannot see: private names, docstrings, and circular imports."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

PACKAGE = Path(__file__).parents[2] / "sage_qcc"
TREES = {
    path.relative_to(PACKAGE).with_suffix("").parts: ast.parse(path.read_text())
    for path in sorted(PACKAGE.rglob("*.py"))
}


def is_private(name):
    # Names such as _repr_ are protocols, as in Sage.
    return name.startswith("_") and not name.endswith("_")


def imports(module, nodes):
    """Each (module, name) that the nodes take from the package; the name is None for a whole module."""
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.level:
            source = module[: -node.level] + tuple(node.module.split(".") if node.module else ())
            for alias in node.names:
                whole = (*source, alias.name)
                yield (whole, None) if whole in TREES else (source, alias.name)


def imports_from_other_subpackages():
    for module, tree in TREES.items():
        for source, name in imports(module, ast.walk(tree)):
            if source[:1] != module[:1] and source:
                yield module, source, name


def test_subpackages_import_only_plain_names_from_each_other():
    taken = [(module, (*source, name or "")) for module, source, name in imports_from_other_subpackages()]
    assert len(taken) > 100
    assert [(module, parts) for module, parts in taken if any(map(is_private, parts))] == []


def test_what_a_subpackage_offers_has_a_docstring():
    bare = set()
    for _, source, name in imports_from_other_subpackages():
        for node in TREES[source].body if source in TREES else ():
            offered = isinstance(node, ast.FunctionDef | ast.ClassDef) and name in (None, node.name)
            if offered and not node.name.startswith("_") and not ast.get_docstring(node):
                bare.add(".".join((*source, node.name)))
    assert sorted(bare) == []


def test_no_subpackage_reads_the_private_attributes_of_another():
    defined, read = set(), []
    for module, tree in TREES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.FunctionDef):
                defined.add((module[0], node.name))
            elif isinstance(node, ast.Attribute) and is_private(node.attr):
                if isinstance(node.ctx, ast.Store):
                    defined.add((module[0], node.attr))
                elif ast.unparse(node.value) not in ("self", "cls", "super()"):
                    read.append((module, node.attr))
    ours = {name for _, name in defined}
    assert [(module, name) for module, name in read if name in ours and (module[0], name) not in defined] == []


def test_modules_load_without_a_circle():
    graph = {module: {source for source, _ in imports(module, tree.body)} for module, tree in TREES.items()}
    assert set(TopologicalSorter(graph).static_order()) >= set(TREES)
