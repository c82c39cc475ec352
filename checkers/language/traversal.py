"""Walking and rewriting expression trees, with bound variables respected."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from operator import is_
from types import UnionType
from typing import Any, TypeVar

from checkers.language.expr import (
    OTHERWISE,
    All,
    AnyOf,
    Apply,
    Binder,
    Call,
    Cases,
    Condition,
    Definition,
    Div,
    Expr,
    Mul,
    Neg,
    Node,
    Num,
    Operator,
    Relation,
    Symbol,
)

N = TypeVar("N", bound=Node)


def children(tree: Node) -> tuple[Node, ...]:
    """The direct subtrees, in written order. A binder's variable is not one of them."""
    if (found := tree.__dict__.get("_children")) is None:
        fields = tree.fields
        fields = (fields[0], *fields[2:]) if isinstance(tree, Binder) else fields
        found = tree.__dict__["_children"] = tuple(_nodes_in(fields))
    return found


def _nodes_in(fields: tuple[Any, ...]) -> Iterator[Node]:
    for field in fields:
        if isinstance(field, Node):
            yield field
        elif isinstance(field, tuple):
            yield from _nodes_in(field)


def map_children(tree: N, change: Callable[[Any], Node]) -> N:
    """The same node over changed children, visited in the order of `children`."""
    old = children(tree)
    new = [change(child) for child in old]
    if all(map(is_, old, new)):
        return tree  # With all that is kept on it.
    pending = iter(new)

    def visit(field: Any) -> Any:
        if isinstance(field, Node):
            return next(pending)
        return tuple([visit(part) for part in field]) if isinstance(field, tuple) else field

    fields = tree.fields
    if isinstance(tree, Binder):
        return type(tree)(*(visit(fields[0]), fields[1], *visit(fields[2:])))
    return type(tree)(*visit(fields))


def walk(tree: Node, *, into_definitions: bool = False) -> Iterator[Node]:
    """Every subtree, parents first; on request also the body of each definition, once."""
    pending = [tree]
    seen: set[Definition] = set()
    while pending:
        current = pending.pop()
        yield current
        if into_definitions and isinstance(current, Apply) and current.definition not in seen:
            seen.add(current.definition)
            if current.definition.body is not None:
                pending.append(current.definition.body)
        pending.extend(reversed(children(current)))


def free_symbols(tree: Node) -> frozenset[Symbol]:
    # Kept on the node, since a table would compare whole trees to find it.
    found = tree.__dict__.get("_free_symbols")
    if found is None:
        parts = [free_symbols(child) for child in children(tree)]
        if isinstance(tree, Binder):
            parts[0] -= {tree.var}
        found = frozenset({tree}) if isinstance(tree, Symbol) else frozenset().union(*parts)
        tree.__dict__["_free_symbols"] = found
    return found


def has_node(tree: Node, kind: type | UnionType | tuple[type, ...]) -> bool:
    """Outside definitions. `Definition` itself asks for a name that may have a body."""
    return any(issubclass(each, kind) for each in _types_in(tree))


def _types_in(tree: Node) -> frozenset[type]:
    if (found := tree.__dict__.get("_types")) is None:
        is_defined = isinstance(tree, Apply) and not tree.definition.arbitrary
        found = frozenset([type(tree), *[Definition] * is_defined]).union(
            *map(_types_in, children(tree))
        )
        tree.__dict__["_types"] = found
    return found


def fresh_symbol(like: Symbol, taken: frozenset[Symbol]) -> Symbol:
    index = 1
    while (candidate := Symbol(f"{like.name}_{index}")) in taken:
        index += 1
    return candidate


def substitute(tree: N, values: Mapping[Symbol, Expr]) -> N:
    """Replace free variables, all at once, renaming a bound one that would capture another.

    >>> from checkers.language.notation import Sum, symbols
    >>> k, n = symbols("k n")
    >>> substitute(Sum(k * n, (k, 0, n)), {n: k})
    Sum(k_1*k, (k_1, 0, k))
    """
    free = free_symbols(tree)
    relevant = [pair for pair in values.items() if pair[0] in free and pair[0] != pair[1]]
    return _substituted(tree, tuple(relevant)) if relevant else tree


@lru_cache(maxsize=1 << 15)
def _substituted(tree: Any, pairs: tuple[tuple[Symbol, Expr], ...]) -> Any:
    if isinstance(tree, Symbol):
        return pairs[0][1]
    values = dict(pairs)
    if not isinstance(tree, Binder):
        return map_children(tree, lambda part: substitute(part, values))
    inner = {symbol: value for symbol, value in pairs if symbol != tree.var}
    incoming = frozenset().union(*map(free_symbols, inner.values()))
    var = tree.var
    if var in incoming:
        inner[tree.var] = var = fresh_symbol(var, incoming | free_symbols(tree.body))
    rest = [substitute(f, values) if isinstance(f, Node) else f for f in tree.fields[2:]]
    return type(tree)(substitute(tree.body, inner), var, *rest)


def unfold(call: Apply) -> Expr | None:
    """The body of a definition at the call's arguments; None if it has no body."""
    definition = call.definition
    if definition.body is None:
        return None
    return substitute(definition.body, dict(zip(definition.parameters, call.args, strict=True)))


_OPPOSITE: dict[str, Operator] = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def negation(condition: Condition) -> Condition:
    if isinstance(condition, Relation):
        return Relation(_OPPOSITE[condition.operator], condition.lhs, condition.rhs)
    assert isinstance(condition, All | AnyOf)
    parts = tuple(map(negation, condition.parts))
    return AnyOf(parts) if isinstance(condition, All) else All(parts)


_ZERO, _ONE = Num(Fraction(0)), Num(Fraction(1))


@lru_cache(maxsize=1 << 12)
def guards(expr: Expr) -> list[Condition]:
    """The conditions of the deltas and steps that multiply `expr`: it is 0 where one fails.

    >>> from checkers.language.notation import KroneckerDelta, factorial, symbols
    >>> n, q = symbols("n q")
    >>> guards(KroneckerDelta(q, n) / factorial(q - n))
    [q = n]
    """
    match expr:
        case Mul(factors):
            return [guard for factor in factors for guard in guards(factor)]
        case Neg(inner) | Div(inner, _):
            return guards(inner)
        case Call("KroneckerDelta", (left, right)):
            return [Relation("=", left, right)]
        case Cases(((one, condition), (zero, rest))) if (one, zero, rest) == (
            _ONE,
            _ZERO,
            OTHERWISE,
        ):
            return [condition]
        case Apply(definition, args) if isinstance(definition.body, Cases | Call):
            values = dict(zip(definition.parameters, args, strict=True))
            return [substitute(guard, values) for guard in guards(definition.body)]
    return []
