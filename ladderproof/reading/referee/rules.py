"""Equations as rules for rewriting, and a formula with some of them borrowed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from checkers.budget import check_time
from checkers.language import expr as e
from checkers.language.recursion import own_calls
from checkers.language.traversal import (
    children,
    free_symbols,
    map_children,
    substitute,
    unfold,
    walk,
)
from checkers.translating.latex import to_latex
from ladderproof.reading import arithmetic
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import Named, is_arbitrary
from ladderproof.reading.latex.tokens import Tokens
from ladderproof.reading.limits import check_extent
from ladderproof.reading.paper.equations import Equation
from ladderproof.reading.paper.facts import stated_by
from ladderproof.reading.paper.notation import Manner, Notation
from ladderproof.reading.paper.sites import Site
from ladderproof.reading.referee.domains import atoms
from ladderproof.reading.scope import Stated
from ladderproof.reading.unknowns import (
    Key,
    is_name,
    key_of,
    order_of,
    underived,
    unknowns_of,
    without_arguments,
)

_MOST_NESTED = 8
TIME = e.Symbol("t")


@dataclass(frozen=True, eq=False)
class Rule:
    """`head` may be replaced by `body`, whatever stands in the place of its `parameters`.

    A rule that `is_premise` comes of solving an earlier equation for one of its parts.
    `sides` are the two sides of the site's chain that it equates, and `said` what to show of it.
    """

    site: Site
    head: e.Expr
    body: e.Expr
    parameters: tuple[e.Symbol, ...] = ()
    where: tuple[Stated, ...] = ()
    equation: Equation | None = None
    is_recursive: bool = False
    sides: tuple[Tokens, ...] = ()
    said: str = ""
    operator: e.Operator = "="

    @property
    def relation(self) -> e.Relation:
        return e.Relation(self.operator, self.head, self.body)

    @property
    def is_value(self) -> bool:
        """Whether it gives a letter, or a whole sequence, one number."""
        is_general = isinstance(self.head, e.Symbol) or bool(free_symbols(self.head))
        return is_name(self.head) and is_general and not unknowns_of(self.body)

    @property
    def is_premise(self) -> bool:
        return self.equation is None

    @property
    def is_series(self) -> bool:
        """Whether it gives a function by the coefficients that the function defines."""
        return self.equation is not None and self.equation.is_series and not self.equation.generated

    def is_sure_at(self, site: Site) -> bool:
        """The number that a worked example comes to is no definition."""
        if self.equation is None or not self.equation.is_sure_at(site):
            return False
        return self.equation.formal or bool(unknowns_of(self.body))

    def arguments(self, node: e.Expr) -> dict[e.Symbol, e.Expr] | None:
        """What stands for the parameters in a use of the head, which may leave out its bracket."""
        slots, args = (getattr(each, "args", ()) for each in (self.head, node))
        if not is_arbitrary(self.head):
            return {}
        values = {parameter: parameter for parameter in self.parameters}
        for slot, arg in zip(slots, args, strict=False):
            if slot in values:
                values[slot] = arg
            elif slot != arg:
                return None
        return dict(values)

    def __str__(self) -> str:
        text = str(self.relation)
        return self.said or (text if len(text) <= 80 else f"the formula for {str(self.head)[:60]}")


Offer = tuple[tuple[Key, Rule], ...]


def derived(name: e.Symbol, rule: Rule) -> Iterator[Rule]:
    """y'' as the derivative of the formula for y."""
    variables = [s for s in map(e.Symbol, "xtz") if s in free_symbols(rule.body)]
    for variable in variables[:1] if "'" in name.name else [TIME] * bool(unknowns_of(rule.body)):
        body = e.DerivativeAt(rule.body, variable, e.as_expr(order_of(name)), variable)
        yield replace(rule, head=name, body=body, parameters=(), where=())


def solved_by(step: e.Relation, equation: e.Relation, site: Site) -> e.Relation:
    """The equation, with the value that the step gives the name on its left."""
    rule = Rule(site, *_generalised(step.lhs, step.rhs, is_formal=True))
    keys = key_of(rule.head), *without_arguments(rule.head)
    slopes = (name for name in free_symbols(equation) if set(underived(name)) & set(keys))
    offer = [(key, rule) for key in keys] + [(s, each) for s in slopes for each in derived(s, rule)]
    solved = written_out(Borrowing.of(tuple(offer))(equation))
    if solved == written_out(equation):
        raise Fault("it gives no part of that equation a value", site.at)
    return solved


def rules_of(equation: Equation, notation: Notation, manner: Manner) -> list[Rule]:
    """A rule for each of the first two sides that can be read, and one for the last."""
    is_partial = any(each.is_recursive or each.site.chain.remarks for each in equation.clauses)
    if is_partial and (joined := _joined(equation, notation, manner)) is not None:
        return [joined]
    bodies = list(_bodies(equation, notation, manner))
    rules = []
    for body, side in dict([*bodies[:2], *bodies[-1:]]).items():
        head, body, parameters = _generalised(
            equation.head, body, equation.formal, len(equation.clauses)
        )
        if not any(isinstance(n, e.Expr) and key_of(n) == key_of(head) for n in _free_parts(body)):
            where = tuple(_restrictions(equation.site, parameters))
            sides = equation.name, side
            rules.append(Rule(equation.site, head, body, parameters, where, equation, False, sides))
    return rules


def _free_parts(tree: e.Expr) -> Iterator[e.Node]:
    yield from free_symbols(tree)
    yield from (node for node in walk(tree) if not isinstance(node, e.Symbol))


def _bodies(
    equation: Equation, notation: Notation, manner: Manner
) -> Iterator[tuple[e.Expr, Tokens]]:
    for tokens in equation.bodies:
        if (tree := notation.tree(equation.site, tokens, manner)) is not None:
            yield equation.generated.coefficient(tree) if equation.generated else tree, tokens


def _generalised(
    head: e.Expr, body: e.Expr, is_formal: bool, clauses: int = 1
) -> tuple[e.Expr, e.Expr, tuple[e.Symbol, ...]]:
    """The head and body with each slot that may vary as a plain parameter.

    In h_N = 1 the N is one fixed index, since nothing depends on it.
    """
    if not (isinstance(head, e.Apply) and is_arbitrary(head)):
        return head, body, ()
    slots, parameters = list(head.args), []
    subscripts = getattr(head.definition, "subscripts", 0)
    for place, slot in enumerate(slots):
        others = free_symbols(e.Add((*slots[:place], *slots[place + 1 :])))
        match slot:
            case e.Symbol() as variable:
                is_argument = place >= subscripts and slot.name in "txyz" and unknowns_of(body)
                is_told = is_formal and (slot.name.islower() or clauses > 1)
                changed = body if slot in free_symbols(body) or is_argument or is_told else None
            case e.Add((e.Symbol() as variable, e.Num() | e.Neg(e.Num()) as shift)):
                back = variable + shift.arg if isinstance(shift, e.Neg) else variable - shift
                is_used = variable in free_symbols(body)
                changed = substitute(body, {variable: back}) if is_used else None
            case e.Mul((e.Symbol() as first, e.Symbol() as variable)) if first != variable:
                changed = _as_function_of(first, variable, body)
            case e.Apply(_, (e.Num(),)) if place >= subscripts and is_arbitrary(slot):
                variable = e.Symbol(f"{slot.definition.name}_{slot.args[0]}")
                changed = replaced(body, slot, variable)
            case _:
                continue
        if changed is not None and variable not in others:
            slots[place], body = variable, changed
            parameters.append(variable)
    return e.Apply(head.definition, tuple(slots)), body, tuple(parameters)


def replaced(tree: Any, old: e.Expr, new: e.Expr) -> Any:
    if isinstance(old, e.Symbol):
        return substitute(tree, {old: new})
    return new if tree == old else map_children(tree, lambda part: replaced(part, old, new))


def _as_function_of(first: e.Symbol, second: e.Symbol, body: e.Expr) -> e.Expr | None:
    """The body of `f(ab) := ...`, with b standing for each product ab."""
    whole = e.Symbol("(product)")

    def joined(tree: Any) -> Any:
        tree = map_children(tree, joined)
        if not (isinstance(tree, e.Mul) and first in tree.factors and second in tree.factors):
            return tree
        factors = list(tree.factors)
        factors.remove(first)
        factors[factors.index(second)] = whole
        return arithmetic.product(factors)

    result = joined(body)
    is_function = free_symbols(result) & {first, second, whole} == {whole}
    return substitute(result, {whole: second}) if is_function else None


def _joined(equation: Equation, notation: Notation, manner: Manner) -> Rule | None:
    """The rule of a definition by cases or by recursion."""
    general = next((each for each in equation.clauses if each.is_general), None)
    if general is None or not isinstance(general.head, e.Apply):
        return None
    parts = []
    for clause in sorted(
        equation.clauses, key=lambda each: (each.is_general, not each.site.remarks)
    ):
        body, _ = next(_bodies(clause, notation, manner), (None, ()))
        if body is None:
            return None
        parts.append((clause, *_generalised(clause.head, body, True, len(clause.clauses))))
    head, parameters = parts[-1][1], parts[-1][3]
    if len(parameters) < len(general.head.args):
        return None
    branches = []
    for clause, own_head, body, own in parts:
        pairs = list(zip(getattr(own_head, "args", ()), parameters, strict=True))
        renaming = {slot: parameter for slot, parameter in pairs if slot in own}
        tests: list[e.Condition] = [
            e.Relation("=", p, slot) for slot, p in pairs if slot not in own
        ]
        if clause.is_general and clause.head == own_head:
            stated = _restrictions(clause.site, own)
            tests += [substitute(s, renaming) for s in stated if isinstance(s, e.Condition)]
        test = tests[0] if len(tests) == 1 else e.All(tuple(tests))
        branches.append((substitute(body, renaming), test))
    is_recursive = any(each.is_recursive for each in equation.clauses)
    if len(branches) == 1 and not (is_recursive and isinstance(branches[0][0], e.Cases)):
        return None
    whole = e.Cases(tuple(branches)) if branches[1:] else branches[0][0]
    return Rule(equation.clauses[0].site, head, whole, parameters, (), general, is_recursive)


def _restrictions(site: Site, parameters: Sequence[e.Symbol]) -> Iterator[Stated]:
    """What the remarks of a definition, and its own sentence, say of its parameters."""
    stated = list(stated_by(site.remarks) or [])
    stated += [item for fact in site.facts if not fact.loose for item in fact.stated]
    for item, symbols in atoms(stated):
        if symbols and symbols <= set(parameters):
            yield item


_Definitions = dict[tuple[Rule, frozenset[Key]], tuple[e.Definition, dict[Rule, None]]]


@lru_cache(maxsize=1 << 7)
def _prepared(offer: Offer) -> tuple[dict[Key, list[Rule]], _Definitions]:
    """All the mended forms of a step share these."""
    rules: dict[Key, list[Rule]] = {}
    for key, rule in offer:
        rules.setdefault(key, []).append(rule)
    return rules, {}


@dataclass
class Borrowing:
    """Rewrites by the first of its rules that fits, and records those that it has `used`.

    A name stays as it is written, and gets a definition. The variables that the definition
    leaves free are passed on by name, since y = x^2 means the same under an integral over x.
    """

    rules: dict[Key, list[Rule]]
    constants: dict[e.Symbol, e.Expr] = field(default_factory=dict)
    used: dict[Rule, None] = field(default_factory=dict)
    definitions: _Definitions = field(default_factory=dict)

    @staticmethod
    def of(offer: Offer) -> Borrowing:
        rules, definitions = _prepared(offer)
        return Borrowing(rules, definitions=definitions)

    def __call__(self, tree: Any, closed: frozenset[Key] = frozenset(), depth: int = 0) -> Any:
        """`closed` has the bound variables, and the names whose rules are being applied."""
        if not isinstance(tree, e.Node) or _keys_within(tree).isdisjoint(self.rules):
            return tree
        if isinstance(tree, e.Expr) and key_of(tree) not in closed and depth < _MOST_NESTED:
            for rule in self.rules.get(key_of(tree), ()):
                is_circular = depth > 0 and rule.is_series
                if not is_circular and (values := rule.arguments(tree)) is not None:
                    return self._applied(rule, tree, values, closed, depth)
        if isinstance(tree, e.Binder):
            rest = [self(each, closed, depth) for each in tree.fields[2:]]
            return type(tree)(self(tree.body, closed | {tree.var}, depth), tree.var, *rest)
        return map_children(tree, lambda part: self(part, closed, depth))

    def _applied(
        self,
        rule: Rule,
        node: e.Expr,
        values: dict[e.Symbol, e.Expr],
        closed: frozenset[Key],
        depth: int,
    ) -> e.Expr:
        check_time()
        self.used[rule] = None
        inner = frozenset(key for key in closed if key in self.rules)
        inner |= {key_of(node), key_of(rule.head), *rule.parameters}
        if rule.is_series:
            inner |= {n.definition for n in walk(rule.body) if isinstance(n, e.Apply)}
        if (rule, inner) not in self.definitions:
            constants = {s: c for s, c in self.constants.items() if s not in rule.parameters}
            within = replace(self, used={})
            body = substitute(within(rule.body, inner, depth + 1), constants)
            self.definitions[rule, inner] = _defined(rule, body), within.used
        definition, used = self.definitions[rule, inner]
        self.used |= used
        # A name without its bracket stands for itself at its parameters, which may have its letter.
        closed |= {node} if isinstance(node, e.Symbol) else set()
        args = (self(values[p], closed, depth) if p in values else p for p in definition.parameters)
        return e.Apply(definition, tuple(args))


@lru_cache(maxsize=1 << 13)
def _keys_within(tree: e.Node) -> frozenset[Key]:
    own = frozenset({key_of(tree)} if isinstance(tree, e.Expr) else ())
    return own.union(*map(_keys_within, children(tree)))


def shown_as(written: e.Expr, value: e.Expr, site: Site) -> e.Expr:
    """The value, under the name of what its author wrote."""
    definition = _defined(Rule(site, written, value), value)
    return e.Apply(definition, definition.parameters)


@lru_cache(maxsize=1 << 10)
def _defined(rule: Rule, body: e.Expr) -> e.Definition:
    check_extent(body, rule.site.at)
    head = rule.head
    free = tuple(sorted(free_symbols(body) - set(rule.parameters), key=str))
    marks = {p: e.Symbol(chr(0x100 + place)) for place, p in enumerate(rule.parameters)}
    template, text = (show(substitute(head, marks)) for show in (to_latex, str))
    for place, mark in enumerate(marks.values(), start=1):
        template, text = (each.replace(mark.name, f"#{place}") for each in (template, text))
    name, subscripts = str(head), 0
    if isinstance(head, e.Apply):
        name, slots = head.definition.name, head.args[: getattr(head.definition, "subscripts", 0)]
        subscripts = sum(slot in rule.parameters for slot in slots)
    elif not isinstance(head, e.Symbol):
        text, template = f"({text})", rf"\left({template}\right)"
    parameters = (*rule.parameters, *free)
    definition = Named(name, parameters, None, template, text=text, subscripts=subscripts)

    def tied(tree: Any) -> Any:
        tree = map_children(tree, tied)
        is_own = isinstance(tree, e.Apply) and key_of(tree) is key_of(head)
        return e.Apply(definition, (*tree.args, *free)) if is_own else tree

    definition.body = tied(body) if rule.is_recursive else body
    return definition


@lru_cache(maxsize=1 << 13)
def written_out(tree: Any) -> Any:
    """The tree with its definitions unfolded, except those that are recursions."""
    if isinstance(tree, e.Apply) and tree.definition.body and not own_calls(tree.definition):
        return written_out(unfold(tree))
    parts = children(tree)
    return tree if all(written_out(p) == p for p in parts) else map_children(tree, written_out)
