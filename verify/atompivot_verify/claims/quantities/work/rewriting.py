"""Source code in which every operation inside a function goes through a meter.

Calls, operators and subscripts become ``meter.call(function, *operands)``, and whatever a loop
draws from becomes ``meter.each(iterable)``. What is left takes constant time between two of those.
"""

import ast
from functools import cache
from types import CodeType

METER, OPERATORS = "__meter__", "__operator__"

# Each operator's name in the module ``operator``.
_NAMES: dict[type[ast.AST], str] = {
    **{ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.Div: "truediv", ast.Mod: "mod"},
    **{ast.FloorDiv: "floordiv", ast.Pow: "pow", ast.MatMult: "matmul", ast.BitXor: "xor"},
    **{ast.LShift: "lshift", ast.RShift: "rshift", ast.BitOr: "or_", ast.BitAnd: "and_"},
    **{ast.USub: "neg", ast.UAdd: "pos", ast.Invert: "invert"},
    **{ast.Eq: "eq", ast.NotEq: "ne", ast.Lt: "lt", ast.LtE: "le", ast.Gt: "gt", ast.GtE: "ge"},
}


@cache
def metered_code(source: str, filename: str) -> CodeType:
    """The module ``source``. It needs a meter and ``operator`` under the two names above."""
    tree = _Functions().visit(ast.parse(source))
    code: CodeType = compile(ast.fix_missing_locations(tree), filename, "exec")
    return code


class _Functions(ast.NodeTransformer):
    """Finds the bodies of functions. All else runs once, before there is a graph."""

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.body = [_Operations().visit(statement) for statement in node.body]
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        return _Operations().generic_visit(node)


class _Operations(ast.NodeTransformer):
    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.func, ast.Name) and node.func.id in ("len", "super"):
            return node
        return ast.Call(_attribute(METER, "call"), [node.func, *node.args], node.keywords)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        return _operation(_NAMES[type(node.op)], node.left, node.right)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        is_not = isinstance(node.op, ast.Not)
        return node if is_not else _operation(_NAMES[type(node.op)], node.operand)

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        if len(node.ops) > 1:
            left, *others = (_on_meter("whole", it) for it in (node.left, *node.comparators))
            return ast.Compare(left, node.ops, others)
        (relation,), (right,) = node.ops, node.comparators
        if isinstance(relation, ast.Is | ast.IsNot):
            return node
        if isinstance(relation, ast.In | ast.NotIn):
            contains = _operation("contains", right, node.left)
            return contains if isinstance(relation, ast.In) else ast.UnaryOp(ast.Not(), contains)
        return _operation(_NAMES[type(relation)], node.left, right)

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        before = self.visit(ast.parse(ast.unparse(node.target), mode="eval").body)
        name = f"i{_NAMES[type(node.op)].rstrip('_')}"
        after = _operation(name, before, self.visit(node.value))
        return ast.Assign([self.visit(node.target)], after)

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ctx, ast.Load):
            return _operation("getitem", node.value, node.slice)
        return ast.Subscript(_on_meter("items_of", node.value), node.slice, node.ctx)

    def visit_For(self, node: ast.For | ast.comprehension) -> ast.AST:
        self.generic_visit(node)
        node.iter = _on_meter("each", node.iter)
        return node

    def visit_Starred(self, node: ast.Starred | ast.YieldFrom) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node, ast.YieldFrom) or isinstance(node.ctx, ast.Load):
            node.value = _on_meter("each", node.value)
        return node

    visit_comprehension = visit_For
    visit_YieldFrom = visit_Starred

    def visit_While(self, node: ast.While) -> ast.AST:
        self.generic_visit(node)
        node.test = _operation("truth", node.test)
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        self.generic_visit(node)
        if any(isinstance(part, ast.Starred) for it in node.targets for part in ast.walk(it)):
            node.value = _on_meter("each", node.value)
        return node

    def visit_Dict(self, node: ast.Dict) -> ast.AST:
        self.generic_visit(node)
        pairs = zip(node.keys, node.values, strict=True)
        node.values = [value if key else _on_meter("whole", value) for key, value in pairs]
        return node

    def visit_FormattedValue(self, node: ast.FormattedValue) -> ast.AST:
        node.value = _on_meter("whole", self.visit(node.value))
        return node


def _attribute(owner: str, name: str) -> ast.expr:
    return ast.Attribute(ast.Name(owner, ast.Load()), name, ast.Load())


def _on_meter(method: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(_attribute(METER, method), list(arguments), [])


def _operation(name: str, *operands: ast.expr) -> ast.expr:
    return _on_meter("call", _attribute(OPERATORS, name), *operands)
