"""From a paper's tokens to its sentences, each in its theorem, proof or section."""

from __future__ import annotations

import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.tokens import PARAGRAPH, Token, Tokens, spelled
from ladderproof.reading.paper.document import LISTS, Block, Formula, Role, Sentence
from ladderproof.reading.paper.formulas import (
    HEADINGS,
    formula_at,
    is_set_as_display,
    joined,
    with_double_dollars,
)
from ladderproof.reading.paper.macros.stream import Stream
from ladderproof.reading.paper.prose import REFERENCE, vocabulary

_ROLES = {
    Role.PROOF: "proof|^pf$|^sol|^ans|answer|beweis|preuve|demonstra",
    Role.DEFINITION: "^d.f|^dfn|notation|convention|assumption|axiom|hypothes|postulat|condition",
    Role.THEOREM: "th.o|teorem|^thm|^lem|^prop|^cor|^satz|formula|identity|claim|conj|fact|result",
    Role.ASIDE: "^rem|^rmk|^exa|^exe|^ex[mr]?$|^egg?$|problem|note|abstract|question|warning|"
    "algorithm|activity|task|homework|hint|aufgabe|beispiel|bemerkung|^eje",
}
# These stand anywhere in the source, even within a sentence that is not theirs.
_INSERTS = re.compile("(?!con).*fig(ure)?|.*table|footnote")
# Their words and inline formulas are labels, code or titles.
_NOT_PROSE = re.compile("(tikz|ps)?picture|circuitikz|algorithmic|asy|thebibliography")
_NOTES = (r"\footnote", r"\footnotetext", r"\marginpar", r"\marginnote", r"\sidenote", r"\thanks")
_WITH_SETTING = re.compile(
    r"\\([hv]space|column|includegraphics|url|href|(text)?color|pagestyle|bibliography(style)?|todo)"
)
_WITH_LAYOUT = [rf"\begin{{{name}}}" for name in ("minipage", "column", "tabular", "multicols")]
_ENDS_OF_PROOF = (r"\qed", r"\square", r"\blacksquare", r"\Box", "QED")
_REFERS = re.compile(r"\\([a-zA-Z]*ref|cite[a-z]*)")
_BREAKS = (PARAGRAPH, r"\par", r"\paragraph", r"\frametitle", r"\begin{center}", r"\end{frame}")
_ABBREVIATIONS = vocabulary("""
    e i g cf eq eqs eqn eqns resp viz al p pp thm sec sect fig figs ref refs vs ch chap prop def
""")
_GOING_ON = ("Here", "Where", "where", "for", "with", "which")
_AFTER_FULL_STOP = ("&", r"\\", "}", r"\end{cases}")
_RUN_IN = ("Theorem", "Lemma", "Proposition", "Corollary", "Claim", "Definition", "Proof")
_REST_OF_RUN_IN = re.compile(r"[ ~]*(\d+(?:\.\d+)*)? ?(\([^()]*\))? ?([.:}](?!\d)|\n\n)")
_END_OF_LINE = re.compile(r"[ .,]*(\n\n|\\\\|\\end\{center\}|$)")
_RUN_IN_BLOCK = "run-in heading"
_DEEPEST, _LONGEST_SENTENCE = 20, 300


def sentences_of(tokens: Tokens) -> list[Sentence]:
    outline = _Outline(tokens)
    while outline.stream:
        with suppress(Fault):  # The file ends inside a command.
            outline.step(outline.stream.pop())
    return outline.sentences


class _Outline:
    """`current` is the sentence being read, which is over if it has `stopped`."""

    def __init__(self, tokens: Tokens) -> None:
        self.stream = Stream()
        self.stream.push(with_double_dollars(tokens), 0)
        self.in_preamble = any(token.text == r"\begin{document}" for token in tokens)
        self.paper = Block(Role.PAPER)
        self.block = Block(Role.SECTION, self.paper)
        self.sentences: list[Sentence] = []
        self.current: Sentence | None = None
        self.stopped = False
        self.paragraph = 0
        self.begins_paragraph = True
        self.after_formula = False
        self.interrupted: dict[Block, tuple[Sentence | None, bool, int]] = {}
        self.silenced_by = ""
        # The heading and the counter of each theorem-like environment.
        self.theorems: dict[str, tuple[str, str]] = {}
        self.by_section: set[str] = set()
        self.counts: Counter[str] = Counter()
        self.labelled: dict[str, Block] = {}
        self.tags: set[str] = set()
        self.last_closed: dict[Role, Block] = {}

    def step(self, token: Token) -> None:
        text, stream = token.text, self.stream
        if text in (" ", "~"):
            return
        after_formula, self.after_formula = self.after_formula, False
        if text == r"\newtheorem":
            self._new_theorem()
        elif text == r"\title":
            stream.optional()
            self._add_heading(stream.argument())
        elif self.in_preamble:
            self.in_preamble = text != r"\begin{document}"
        elif text.isalnum() or text in (",", ";", ":", ".", "?", "!", "(", ")"):
            self._word(text)
        elif text == "=" and after_formula and stream.accept("$"):
            stream.push([token._replace(text="$"), token], 0)
            self.after_formula = True
        elif text in _BREAKS:
            self.paragraph += self.stopped
            self.begins_paragraph, self.after_formula = True, after_formula and self._after_display
            self.current = None if self.stopped else self.current
        elif self._command(token):
            pass
        elif formula := formula_at(token, stream):
            self._formula(formula, after_formula)
        elif text.startswith(r"\begin{"):
            stream.optional()
            if text in _WITH_LAYOUT:
                stream.between("{", "}")

    def _command(self, token: Token) -> bool:
        """Follow a command that is known to be no formula."""
        text, stream = token.text, self.stream
        if text.startswith(r"\begin{"):
            return self._begin(text[7:-1])
        if text.startswith(r"\end{"):
            self._end(text[5:-1])
        elif text in HEADINGS:
            self._heading(text)
        elif text in (r"\item", r"\task"):
            stream.between("<", ">")
            stream.optional()
            outer = self.block.parent if self.block.environment == "item" else self.block
            self._enter(Block(self.block.role, outer, environment="item"))
            self.block.preface = outer.preface if outer else ""
        elif text == r"\label":
            label = stream.word()
            self.block.whole.labels.append(label)
            self.labelled[label] = self.block.whole
        elif text in _ENDS_OF_PROOF:
            self._end(_RUN_IN_BLOCK)
        elif text in _NOTES:
            begin, end = (Token(rf"\{word}{{footnote}}", token.at) for word in ("begin", "end"))
            stream.push([begin, *self._last_argument(), end], 0)
        elif _WITH_SETTING.fullmatch(text):
            self._last_argument()
        elif _REFERS.fullmatch(text):
            self._add(REFERENCE).cited.extend(spelled(self._last_argument()).split(","))
        else:
            return False
        return True

    def _last_argument(self) -> Tokens:
        self.stream.accept("*")
        while self.stream.optional() is not None:
            pass
        return self.stream.argument()

    def _ahead(self) -> str:
        return "".join(token.text for token in islice(self.stream.coming(), 40))

    @property
    def _last(self) -> str | Formula:
        return self.current.items[-1] if self.current else ""

    @property
    def _after_display(self) -> bool:
        return isinstance(last := self._last, Formula) and last.display

    def _word(self, text: str) -> None:
        if self.silenced_by or (self.begins_paragraph and self._run_in(text)):
            return
        if text[0].isupper() and (self._after_display or self.begins_paragraph):
            self.stopped = True
        if self.stopped and text in _GOING_ON and self.current is not None:
            self.stopped, text = False, text if text.islower() else "where"
        if text.isdigit() and (number := re.match(r"\d*(\.\d+)?", self._ahead())):
            text += "".join(self.stream.pop().text for _ in number[0])
        if text in (".", "?", "!"):
            # A question in brackets, such as "(why?)", leaves its sentence a statement.
            if self.stream.peek() != ")" or text == ".":
                self.stopped |= self._last not in _ABBREVIATIONS
                if text == "?" and self.current is not None:
                    self.current.items.append(text)
        elif self._last == "non" and self.current is not None:
            self.current.items[-1] = f"non{text}"
        elif text in _ENDS_OF_PROOF:
            self._end(_RUN_IN_BLOCK)
        elif text == "(" and (tag := "(" + self._ahead().partition(")")[0] + ")") in self.tags:
            self.stream.until(")")
            self._add(REFERENCE).cited.append(tag)
        else:
            self._add(text.lower())

    def _run_in(self, word: str) -> bool:
        """Open a block if a paragraph begins as "Theorem 2." does, or close one that it ends."""
        heading = _REST_OF_RUN_IN.match(self._ahead()) if word in _RUN_IN else None
        is_over = word[0].isupper() and word != "Then" and self.block.role is not Role.PROOF
        if self.block.environment == _RUN_IN_BLOCK and (heading or is_over):
            is_begun = bool(self.sentences) and self.sentences[-1].block is self.block
            if heading or is_begun:
                self._end(_RUN_IN_BLOCK)
        if heading is None or self.block.role is not Role.SECTION or self.block.environment:
            return False
        length = len(heading[0])
        while length > 0:
            length -= len(self.stream.pop().text)
        role = _role_of(word) or Role.THEOREM
        self._open(Block(role, self.block, f"{word} {heading[1] or ''}".strip()), _RUN_IN_BLOCK)
        self.begins_paragraph = False
        return True

    def _add(self, item: str | Formula) -> Sentence:
        if self.current is None or self.stopped or len(self.current.items) > _LONGEST_SENTENCE:
            self.current = Sentence(self.block, self.paragraph, len(self.sentences))
            self.sentences.append(self.current)
            self.stopped = False
        self.current.items.append(item)
        self.begins_paragraph = False
        return self.current

    def _enter(self, block: Block) -> None:
        self.block, self.current, self.begins_paragraph = block, None, True
        self.paragraph += 1

    def _add_heading(self, tokens: Tokens) -> str:
        words = [token.text for token in tokens if token.text.isalnum()]
        self.current = None
        for word in words:
            self._add(word.lower())
        self.current, self.begins_paragraph = None, True
        return " ".join(words)

    def _formula(self, formula: Formula, after_formula: bool) -> None:
        if not formula.display:
            if self.silenced_by:
                return
            if formula.written.strip() in _ENDS_OF_PROOF:
                self._end(_RUN_IN_BLOCK)
                return
            if formula.cited and len(formula.tokens) <= 3:
                self._add(REFERENCE).cited.extend(formula.cited)
                return
            if self.begins_paragraph and _END_OF_LINE.match(self._ahead()):
                formula.display = is_set_as_display(formula)
        last = self._last
        is_next = after_formula and not self.stopped
        whole = joined(last, formula) if is_next and isinstance(last, Formula) else None
        if whole and self.current:
            formula = self.current.items[-1] = whole
        else:
            self._add(formula)
        self.tags.update(formula.tags)
        ends = (t.text for t in reversed(formula.tokens) if t.text not in _AFTER_FULL_STOP)
        self.stopped, self.after_formula = next(ends, "") == ".", True

    def _new_theorem(self) -> None:
        numbered = not self.stream.accept("*")
        name, shared = self.stream.word(), self.stream.optional()
        heading, within = self.stream.word(), self.stream.optional()
        self.theorems[name] = heading, (spelled(shared) if shared else name) * numbered
        if within is not None:
            self.by_section.add(name)

    def _heading(self, command: str) -> None:
        if not self.stream.accept("*") and command == r"\section":
            self.counts[command] += 1
            for counter in self.by_section:
                self.counts[counter] = 0
        self._enter(Block(Role.SECTION, self.paper))
        self.silenced_by = ""
        self.block.title = self._add_heading(self._last_argument())

    def _begin(self, name: str) -> bool:
        """Whether the environment is one of text."""
        heading, counter = self.theorems.get(name, (name.rstrip("*").capitalize(), ""))
        role = _role_of(heading) or (Role.THEOREM if name in self.theorems else None)
        if _NOT_PROSE.fullmatch(name):
            self.silenced_by = self.silenced_by or name
        elif sum(1 for _ in self.block.outwards()) > _DEEPEST:
            return False  # Environments that are never closed must not make every look slow.
        elif name.rstrip("*") in LISTS:
            self.stream.optional()
            preface = self.current.words if self.current else self.block.preface
            self._enter(Block(self.block.role, self.block, environment=name, preface=preface))
        elif _INSERTS.fullmatch(heading.lower()):
            block = Block(Role.ASIDE, self.block, heading, environment=name)
            self.interrupted[block] = self.current, self.stopped, self.paragraph
            self._enter(block)
        elif role is not None:
            if counter:
                self.counts[counter] += 1
                section = f"{self.counts[HEADINGS[2]]}." * (counter in self.by_section)
                heading = f"{heading} {section}{self.counts[counter]}"
            self._open(Block(role, self.block, heading), name, self.stream.optional() or [])
        else:
            return False
        return True

    def _open(self, block: Block, environment: str, remark: Tokens = ()) -> None:
        block.environment = environment
        self._enter(block)
        self._add_heading(remark)
        if block.role is Role.PROOF:
            named = re.findall(r"ref\{([^{}]*)\}", "".join(token.text for token in remark))
            is_answer = re.match("sol|answer", block.title, re.IGNORECASE) is not None
            last = [*self.last_closed.values()][-1:] if is_answer else []
            proved = last[0] if last else self.last_closed.get(Role.THEOREM)
            proved = self.labelled.get(named[0]) if named else proved
            block.proves = proved if proved and proved.role in (Role.THEOREM, Role.ASIDE) else None

    def _end(self, name: str) -> None:
        if name == self.silenced_by:
            self.silenced_by = ""
        block: Block | None = self.block
        while block is not None and block.environment != name:
            block = block.parent
        if block is None or block.parent is None:
            return
        self._enter(block.parent)
        if block in self.interrupted:
            self.current, self.stopped, paragraph = self.interrupted.pop(block)
            if name == "footnote" or (self.current and not self.stopped):
                self.paragraph, self.begins_paragraph = paragraph, False
        elif block.role in (Role.THEOREM, Role.ASIDE) and block is block.whole:
            self.last_closed.pop(block.role, None)
            self.last_closed[block.role] = block


def _role_of(heading: str) -> Role | None:
    return next((role for role, words in _ROLES.items() if re.search(words, heading.lower())), None)
