"""Every small mechanical change to the reference, outside ``formats/``.

mutmut and cosmic-ray both want a test suite and a database. Here the only test is a command.
"""

import ast
import copy
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

OTHER_OPERATOR = {
    **{ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt},
    **{ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In},
    **{ast.Is: ast.IsNot, ast.IsNot: ast.Is, ast.And: ast.Or, ast.Or: ast.And},
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Add, ast.Pow: ast.Mult},
    **{ast.Div: ast.Mult, ast.FloorDiv: ast.Mult, ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd},
}
OTHER_NAME = {
    "min": "max",
    "max": "min",
    "all": "any",
    "any": "all",
    "floor": "ceil",
    "ceil": "floor",
}
# Annotations and decorators describe the code, and are not run as part of it.
NOT_RUN = {"annotation", "returns", "decorator_list", "bases"}


@dataclass(frozen=True)
class Mutant:
    file: Path
    line: int
    before: str
    after: str
    source: Callable[[], str]

    def __str__(self):
        return f"{self.file}:{self.line}: {self.before[:70]}  →  {self.after[:70]}"


def changes(node):
    """What ``node`` could be instead."""
    match node:
        case ast.Compare(ops=operators):
            for i, old in enumerate(operators):
                new = OTHER_OPERATOR[type(old)]()
                yield changed(node, ops=[*operators[:i], new, *operators[i + 1 :]])
        case ast.BinOp(op=old) | ast.BoolOp(op=old) | ast.AugAssign(op=old):
            if type(old) in OTHER_OPERATOR:
                yield changed(node, op=OTHER_OPERATOR[type(old)]())
        case ast.UnaryOp(op=ast.Not() | ast.USub()):
            yield node.operand
        case ast.Constant(value=bool()):
            yield ast.Constant(not node.value)
        case ast.Constant(value=int() | float()):
            yield ast.Constant(node.value + 1)
        case ast.Name(id=name) if name in OTHER_NAME:
            yield changed(node, id=OTHER_NAME[name])
        case ast.Attribute(attr=name) if name in OTHER_NAME:
            yield changed(node, attr=OTHER_NAME[name])
        case ast.If() | ast.IfExp():
            yield changed(node, test=ast.UnaryOp(ast.Not(), node.test))
        case ast.Expr(value=ast.Call()) | ast.Raise() | ast.Continue():
            yield ast.Pass()
        case ast.Assign(targets=[ast.Attribute() | ast.Subscript()]):
            yield ast.Pass()


def changed(node, **fields):
    other = copy.copy(node)
    vars(other).update(fields)
    return other


def mutants_of(package):
    for path in sorted(package.rglob("*.py")):
        if "formats" not in (file := path.relative_to(package)).parts:
            tree = ast.parse(path.read_text(encoding="utf-8"))
            for node, put in places(tree):
                for other in changes(node):
                    source = partial(source_with, tree, put, node, other)
                    yield Mutant(file, node.lineno, first_line(node), first_line(other), source)


def source_with(tree, put, node, other):
    put(other)
    source = ast.unparse(tree)
    put(node)
    return source


def places(parent):
    """Each node below ``parent``, with a function that puts another in its place."""
    for field, value in ast.iter_fields(parent):
        holder, keys = (
            (value, range(len(value))) if isinstance(value, list) else (vars(parent), [field])
        )
        for key in keys if field not in NOT_RUN else ():
            if isinstance(node := holder[key], ast.AST):
                yield node, lambda other, holder=holder, key=key: holder.__setitem__(key, other)
                yield from places(node)


def first_line(node):
    return ast.unparse(node).splitlines()[0]
