"""Add a pass to the registry's source, keeping its comments and layout."""

from pathlib import Path

import libcst as cst
from libcst import matchers
from libcst.helpers import get_full_name_for_node

from grammars.errors import EsgError

_TUPLE = matchers.AnnAssign(target=matchers.Name("BUILT_IN"), value=matchers.Tuple())


def registered(registry: Path, module: str, class_name: str) -> str:
    """The registry's text, with the pass imported in order and last in `BUILT_IN`."""
    try:
        tree = cst.parse_module(registry.read_bytes())
        [assignment] = matchers.findall(tree, _TUPLE)
    except (cst.ParserSyntaxError, ValueError):
        raise EsgError(f"{registry}: it has no tuple BUILT_IN to add to. Restore it.") from None
    listed = cst.ensure_type(cst.ensure_type(assignment, cst.AnnAssign).value, cst.Tuple)
    first, *_, last = listed.elements
    elements = [
        *listed.elements[:-1],
        last.with_changes(comma=first.comma),
        last.with_changes(value=cst.Name(class_name)),
    ]
    tree = cst.ensure_type(
        tree.deep_replace(listed, listed.with_changes(elements=elements)), cst.Module
    )
    return _with_import(tree, f"passes.{module}", class_name).code


def _with_import(tree: cst.Module, module: str, class_name: str) -> cst.Module:
    imports = {
        at: get_full_name_for_node(line.body[0].module) or ""
        for at, line in enumerate(tree.body)
        if isinstance(line, cst.SimpleStatementLine)
        and isinstance(line.body[0], cst.ImportFrom)
        and line.body[0].module
    }
    at = next((at for at, name in imports.items() if name > module), max(imports) + 1)
    body, new = list(tree.body), cst.parse_statement(f"from {module} import {class_name}")
    if at == min(imports):  # The blank line above the imports stays above them.
        new = new.with_changes(leading_lines=body[at].leading_lines)
        body[at] = body[at].with_changes(leading_lines=())
    return tree.with_changes(body=[*body[:at], new, *body[at:]])
