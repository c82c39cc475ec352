"""What the words around a formula say that it is there for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from ladderproof.reading.words import ADJECTIVES

Words = Sequence[str]
REFERENCE = "<reference>"


def vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


DESCRIBING = (ADJECTIVES - {"in", "is", "a", "an"}) | vocabulary("numbers naturals whole strictly")
PLURALS = vocabulary("integers numbers reals naturals")
QUANTIFIERS = vocabulary("all any every each")
DETERMINERS = QUANTIFIERS | vocabulary("""
    a an the two three fixed arbitrary almost value values of parameter parameters variable
    variables argument continuous dimensionless free now also further first next
""")
COPULAS = vocabulary("be is are denote denotes stand stands represents")
_SUPPOSING = vocabulary("if suppose assume assuming provided whenever satisfying iff")
_CONDITIONING = _SUPPOSING | vocabulary("""
    for when where with let fix given case at setting putting taking choosing substituting take
    unless
""")
NEGATING = vocabulary("unless except not no nor fails diverges otherwise or excluding")
STANDING = vocabulary("let suppose assume fix throughout henceforth always denote consider")
DEFINING = re.compile(r"\b(defin(e|es|ed|ing)|denot\w+|introduc\w+|abbreviat\w+)\b(?! (in|above))")
_NAMING = vocabulary("let set put where with letting try guess ansatz choose consider")
_CONCLUDING = vocabulary("""
    satisfy satisfies have has get obtain then follows implies gives yields so hence thus
    therefore becomes find see show conclude equals holds
""")
_COMPUTING = _CONCLUDING | vocabulary("""
    compute calculate written rewritten expressed expanded simplifies reduces
""")
APPROXIMATE = "its sentence may mean it approximately"
POSED = "it may be an equation to solve"
FORMAL = "its sentence may mean it formally, or up to a factor"
_LINKING = (DESCRIBING | DETERMINERS) | vocabulary("""
    , ( ) and which is are be holds hold valid true that such in on as long for where if when
    whenever provided with
""")
_VALID = re.compile(
    r"[,(]? ?(which|(where |and )?(this|the|these)( (?!not )\w+){0,2}|it) (is |are |only )*"
    r"(holds?|valid|true|converges?|convergent)( \w+ly| only)? "
    r"(for|if|when|whenever|provided|as long as|so long as)( that| all| any| every)?"
)
_CONTRASTING = re.compile(
    r"\b(similarly|likewise|analogous|instead|in place of|whereas|opposite|revers|modif|"
    r"changes|the (other|lower|upper|next|odd|even)\b(?! (hand|side|bound|limit|step|term)))"
)
_DERIVING = re.compile(
    r"\b(substitut|plug|insert|rearrang|simplif|solv|equivalent|rewrit|rewritten|differentiat|"
    r"multipl|divid|combin|reduc|thus|hence|therefore|consequently|obtain|yield|gives|implies)"
)


def defines(before: Words, *, by_default: bool = False) -> bool:
    """Whether the words lead up to a definition.

    >>> defines("we define the two functions".split()), defines("by definition we have".split())
    (True, False)
    """
    since = list(takewhile(lambda word: word not in _COMPUTING, reversed(before)))[::-1]
    named = [word for word in since if word not in DETERMINERS and not word.startswith("func")]
    whole = by_default and len(since) == len(before)
    is_named = not _NAMING.isdisjoint(named[-1:]) or named[-2:] == ["starting", "from"]
    return whole or is_named or bool(DEFINING.search(" ".join(since)))


def defines_for_good(before: Words) -> bool:
    return defines(before) and bool(DEFINING.search(" ".join(before)) or "throughout" in before)


def stands(before: Words) -> bool:
    """Whether what follows is meant to hold beyond its sentence."""
    return not STANDING.isdisjoint(before) or not {"set", "put", "take"}.isdisjoint(before[-2:])


def negates(before: Words) -> bool:
    return not NEGATING.isdisjoint(before[-2:])


def derives(before: Words) -> bool:
    """Whether the words say that what follows comes from what went before."""
    return bool(_DERIVING.search(" ".join(before))) or concludes(before)


def contrasts(before: Words) -> bool:
    """Whether the words set what follows off from what went before."""
    return bool(_CONTRASTING.search(" ".join(before)))


def concludes(before: Words) -> bool:
    return not _CONCLUDING.isdisjoint(before[-3:]) and "as follows" not in " ".join(before[-3:])


def supposes(before: Words) -> bool:
    """Whether what follows is a hypothesis."""
    words = [word for word in before if word not in DETERMINERS and word != ":"]
    if words[-2:] in (["such", "that"], ["subject", "to"]):
        return True
    return not _SUPPOSING.isdisjoint(words[-2:-1] if words[-1:] == ["that"] else words[-1:])


def conditions(before: Words) -> bool:
    """Whether what follows is a condition."""
    return supposes(before) or lead_of(before) in _CONDITIONING


def continues_conditions(words: Words) -> bool:
    """Whether these words, after a formula, can only be leading to its conditions."""
    said = " ".join(words)
    is_linking = _LINKING.issuperset(words) and not re.search(r"(which|and) (for|if|when)", said)
    return is_linking or says_where_valid(words)


def says_where_valid(words: Words) -> bool:
    """As "which converges for" and "this holds if" do."""
    return _VALID.fullmatch(" ".join(word for word in words if word not in DESCRIBING)) is not None


def inherited(before: Words) -> list[str]:
    """What "for all integers m and n" passes on from m to n."""
    shared = not PLURALS.isdisjoint(before[-2:])
    return [word for word in before if shared or word not in DESCRIBING]


def lead_of(before: Words) -> str:
    skipped = DESCRIBING | DETERMINERS
    return next((word for word in reversed(before) if word not in skipped), "")


def introduces_name(before: Words, after: Words) -> bool:
    """Whether the words tell what the name between them stands for."""
    if before[-1:] == ["by"] and DEFINING.search(" ".join(before[-3:])):
        return True
    verb = after[0] if after else ""
    return verb in COPULAS and (verb not in ("is", "are") or lead_of(before) in ("where", "here"))


def phrase_of(before: Words) -> list[str]:
    skipped = DESCRIBING | DETERMINERS
    return list(takewhile(skipped.__contains__, reversed(before)))[::-1]
