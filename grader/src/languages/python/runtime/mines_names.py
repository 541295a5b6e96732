"""The names that a statement binds, uses and may not use."""

from __future__ import annotations

import ast
import dis
from collections.abc import Iterator
from types import CodeType

from mines_library import FORBIDDEN_BUILTINS, MODULES, WITHHELD, offer

SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)
HARMLESS_DUNDERS = {
    f"__{name}__"
    for name in "contains debug doc file getitem init iter len name next slots".split()
}
# Each of these leads to a frame or to code.
INTROSPECTION = {
    f"{owner}_{part}"
    for owner in ("gi", "cr", "ag", "tb", "f")
    for part in ("frame", "code", "back", "globals", "locals", "builtins")
}


def global_names(code: CodeType, *operations: str) -> set[str]:
    """The names that compiled code handles with these operations. The compiler knows scopes."""
    wanted = {dis.opmap[operation] for operation in operations}
    raw, names, high = code.co_code, set(), 0
    for operation, low in zip(raw[::2], raw[1::2]):
        if operation in wanted:
            is_flagged = operation == dis.opmap["LOAD_GLOBAL"] and "PUSH_NULL" in dis.opmap
            names.add(code.co_names[(high | low) >> is_flagged])
        high = (high | low) << 8 if operation == dis.EXTENDED_ARG else 0
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            names |= global_names(constant, *operations)
    return names


def same_scope(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if not isinstance(node, SCOPES):
        for child in ast.iter_child_nodes(node):
            if not isinstance(child, ast.comprehension):
                yield from same_scope(child)


def imported(node: ast.Import | ast.ImportFrom) -> set[str]:
    module = getattr(node, "module", None)
    if node.names[0].name == "*":
        names = vars(offer(module)) if module in MODULES else {}
        return {name for name in names if name[0] != "_"}
    return {alias.asname or alias.name.partition(".")[0] for alias in node.names}


def bound(statement: ast.stmt) -> set[str]:
    names = set()
    for node in same_scope(statement):
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
            names.add(node.name)
        elif isinstance(node, (ast.Import, ast.ImportFrom)):
            names |= imported(node)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
    return names


def changed(statements: list[ast.stmt]) -> set[str]:
    """The names whose value is changed in place, as by `t[i] = x` or `t.append(x)`."""
    names = set()
    for node in (node for statement in statements for node in same_scope(statement)):
        is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
        part = node.value.func if is_call else node  # type: ignore[attr-defined]
        if isinstance(part, (ast.Attribute, ast.Subscript)) and (
            is_call or isinstance(part.ctx, ast.Store)
        ):
            while isinstance(part, (ast.Attribute, ast.Subscript)):
                part = part.value
            if isinstance(part, ast.Name):
                names.add(part.id)
    return names


def is_reserved(name: str) -> bool:
    is_dunder = name.startswith("__") and name.endswith("__") and len(name) > 4
    return is_dunder and name not in HARMLESS_DUNDERS


def forbidden(node: ast.AST, unbound: set[str]) -> tuple[str, str] | None:
    """The kind and the name of what a node may not use. `unbound` are the built-in names."""
    if isinstance(node, ast.Name):
        is_builtin = node.id in FORBIDDEN_BUILTINS and node.id in unbound
        return ("forbidden", node.id) if is_builtin or is_reserved(node.id) else None
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        return forbidden_import(node)
    if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "sys":
        is_offered = node.attr in MODULES["sys"].split()
        return None if is_offered else ("forbidden", f"sys.{node.attr}")
    # A class pattern reads attributes too.
    names = [node.attr] if isinstance(node, ast.Attribute) else getattr(node, "kwd_attrs", [])
    for name in names:
        if is_reserved(name) or name in INTROSPECTION or name in WITHHELD:
            return "forbidden", name
    return None


def forbidden_import(node: ast.Import | ast.ImportFrom) -> tuple[str, str] | None:
    names = [alias.name for alias in node.names]
    if isinstance(node, ast.Import):
        return next((("module", name) for name in names if name not in MODULES), None)
    module = "." * node.level + (node.module or "")
    if module not in MODULES:
        return "module", module
    absent = (name for name in names if name != "*" and not hasattr(offer(module), name))
    return next((("forbidden", f"{module}.{name}") for name in absent), None)
