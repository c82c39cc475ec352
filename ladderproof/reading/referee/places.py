"""The places in a formula that tell what kind of variable stands there."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from checkers.functions.registry import declaration, declared
from checkers.language import expr as e
from checkers.language.traversal import children, free_symbols

Parts = Callable[[e.Node], Iterable[e.Expr]]


def summands(tree: e.Expr) -> Iterator[e.Expr]:
    if isinstance(tree, e.Add | e.Neg):
        parts = tree.terms if isinstance(tree, e.Add) else (tree.arg,)
        yield from (term for part in parts for term in summands(part))
    else:
        yield tree


def as_end(node: e.Node) -> Iterable[e.Expr]:
    return (node.lower, node.upper) if isinstance(node, e.BigSum | e.BigProduct) else ()


def as_limit(node: e.Node) -> Iterable[e.Expr]:
    """Nobody takes the whole part of a letter that is whole already."""
    return [end for end in as_end(node) if not _is_rounded_letter(end)]


def _is_rounded_letter(tree: e.Expr) -> bool:
    is_rounded = isinstance(tree, e.Call) and bool(declared(tree).jumps)
    return is_rounded and all(isinstance(part, e.Symbol) for part in children(tree))


def as_count(node: e.Node) -> Iterable[e.Expr]:
    match node:
        case e.Call(name, args) if declaration(name, len(args)).counts:
            return _without_products(args[0])
        case e.Call("binomial" | "rf" | "ff", (_, count)) | e.Pow(e.Num(-1), count):
            return _without_products(count)
        case e.DerivativeAt(order=count) | e.SeriesCoefficient(index=count):
            return [count]
        case e.Relation("=", e.Call("Mod") as lhs, e.Call("Mod") as rhs):
            return lhs, rhs
        case e.Call("KroneckerDelta", args):
            return args
        case e.Apply(definition, args):
            is_called = (definition.latex or "").endswith(")")
            indices = args[: getattr(definition, "subscripts", 0)]
            return [] if is_called and not definition.arbitrary and len(indices) < 2 else indices
    return ()


def as_varied(node: e.Node) -> Iterable[e.Expr]:
    if isinstance(node, e.Call) and node.name in ("asin", "acos", "elliptic_k", "elliptic_e"):
        return [arg for arg in node.args if len(free_symbols(arg)) == 1]
    return (node.at,) if isinstance(node, e.DerivativeAt) else ()


def as_total(node: e.Node) -> Iterable[e.Expr]:
    return node.args[:1] if isinstance(node, e.Call) and node.name == "binomial" else ()


def _without_products(count: e.Expr) -> list[e.Expr]:
    """The terms whose variables must be integers for the count to be one: not those of np."""
    return [term for term in summands(count) if len(free_symbols(term)) == 1]


def as_compared(node: e.Node) -> Iterable[e.Expr]:
    match node:
        case e.Relation("<" | "<=" | ">" | ">=", lhs, rhs):
            return lhs, rhs
        case e.DefiniteIntegral(lower=lower, upper=upper):
            return lower, upper
        case e.Call("floor" | "ceiling" | "frac" | "Min" | "Max" | "Mod" | "Heaviside", args):
            return args
    return ()


def under_jump(node: e.Node) -> Iterable[e.Expr]:
    return node.args if isinstance(node, e.Call) and declared(node).jumps else ()


def under_choice(node: e.Node) -> Iterable[e.Expr]:
    if isinstance(node, e.Cases):
        return [symbol for _, when in node.branches for symbol in free_symbols(when)]
    return node.args if isinstance(node, e.Call) and declared(node).choice else ()


def as_measured(node: e.Node) -> Iterable[e.Expr]:
    is_measure = isinstance(node, e.Call) and node.name in ("conjugate", "re", "im", "arg")
    return node.args if isinstance(node, e.Call) and is_measure else ()


@lru_cache(maxsize=1 << 14)
def standing_as(
    tree: e.Node, parts: Parts, within: frozenset[e.Definition] = frozenset()
) -> frozenset[e.Symbol]:
    """The free variables in those parts of any node, through definitions too."""
    found = [standing_as(child, parts, within) for child in children(tree) if children(child)]
    if isinstance(tree, e.Binder) and children(tree.body):
        found[0] -= {tree.var}
    found += map(free_symbols, parts(tree))
    if isinstance(tree, e.Apply) and (definition := tree.definition) not in within:
        inner = standing_as(definition.body or e.All(()), parts, within | {definition})
        pairs = zip(definition.parameters, tree.args, strict=True)
        found += [free_symbols(arg) for name, arg in pairs if name in inner]
    return frozenset().union(*found)
