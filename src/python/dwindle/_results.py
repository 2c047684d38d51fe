"""What questions, `check` and `normalize` give back."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any, Generic, Literal, NamedTuple, NoReturn, TypeVar, cast, overload

from . import _native, _notebook
from ._native import Problem, Rule, Term

ForPeople = Literal["text", "coloured", "html", "embedded", "latex"]
ProofFormat = Literal[ForPeople, "json", "cpf", "cpf2"]
GiveUp = Literal["timeout", "cancelled", "exhausted", "declined", "doubt"]
Object = dict[str, Any]
T = TypeVar("T")


class _Result:
    _inner: _native.Outcome | _native.Judgement | _native.Reduction
    problem: Problem

    @cached_property
    def data(self) -> Object:
        """The object that the command prints with `--json`, less its own keys. `dwindle.schema()` describes it."""
        return cast(Object, json.loads(self._inner.data(self.problem)))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {str(self)!r}>"


class _Key(Generic[T]):
    """An attribute that is the key of its name in the result's `data`."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, result: None, owner: type) -> _Key[T]: ...
    @overload
    def __get__(self, result: _Result, owner: type) -> T: ...
    def __get__(self, result: _Result | None, owner: type) -> _Key[T] | T:
        return self if result is None else cast(T, result.data[self._name])


class Goal(NamedTuple):
    """What a step of a proof starts from.

    Attributes:
        rules: The strict and the weak rules, without their conditions.
        pairs: The dependency pairs, whose roots end in #, or None for a system.
    """

    rules: list[Rule]
    pairs: list[Rule] | None


class PartialCertificates(NamedTuple):
    """A proof in CPF 2, in which the steps are assumed that CPF has no form for.

    Attributes:
        documents: If `ceta --allow-assumptions` accepts each, it has checked all other steps.
        checked_steps: Those that CeTA checks.
        assumed_steps: Those that rest on Dwindle's checker alone.
        states_problem: Whether the first document has the problem as its input.
    """

    documents: list[str]
    checked_steps: int
    assumed_steps: int
    states_problem: bool


class Outcome(_Result):
    """What a question has found for the `problem`. `str` gives the command's first line."""

    _inner: _native.Outcome

    def __init__(self, native: _native.Outcome, problem: Problem) -> None:
        self._inner = native
        self.problem = problem

    @property
    def answer(self) -> Literal["YES", "NO", "MAYBE"]:
        """The answer. Any bound counts as YES, and so does an analysis."""
        return self._inner.answer()

    bounds = _Key[dict[str, str] | None]('The "lower" and the "upper" bound, if the question was for bounds.')
    gave_up = _Key[GiveUp | None]("Why the answer is MAYBE, or why the bounds do not meet.")
    reason = _Key[str | None]("The same in words.")
    remaining = _Key[list[Object]]('For MAYBE, the open goals, each with its "rules" and "pairs".')
    steps = _Key[list[Object]](
        'The steps that show termination, in prefix order: "name", "method", "removed", "order", and how many "subgoals".'
    )
    counterexample = _Key[Object | None]('Why rules do not terminate: "name", "terms", "rules", "position", "substitution".')
    loop_length = _Key[int | None]("For a NO by a loop, the number of steps in one round.")
    used_rules = _Key[list[Object]]('For NO, the rules of the infinite run, each with "index", "label", "file" and "line".')
    open_rules = _Key[list[list[Object]]]("For MAYBE, likewise the rules that are left open, in a group for each goal.")
    diagnosis = _Key[Object | None]('What `diagnose` has found: "loops", "blamed", "open_groups" and "proved".')
    graph = _Key[Object | None]('What `graph` has found: "terms", "steps", "normal_forms", "cyclic", "open" and "dot".')
    solutions = _Key[list[dict[str, str]]]("The substitutions that `solve` has found.")
    values = _Key[dict[str, str]]("A unifier or matcher, or the values for the outer quantifiers of a formula.")
    traits = _Key[list[str] | None]('Those that `analyse` has found, such as "orthogonal".')

    @property
    def terminates_innermost(self) -> bool:
        """For MAYBE, whether the search has at least proved innermost termination."""
        return self._inner.terminates_innermost()

    @cached_property
    def goals(self) -> list[Goal]:
        """What each of the `steps` starts from."""
        return [Goal(*goal) for goal in self._inner.goals()]

    @cached_property
    def system(self) -> Problem | None:
        """The system that completion has found, or the rules that `diagnose` has proved."""
        return self._inner.system()

    def meets(self, expected: str) -> bool:
        """As `--expect`: whether it is this very answer, or has these bounds or better ones, such as "O(n^2)"."""
        return self._inner.meets(expected)

    def inferences(self) -> list[str]:
        """Those of completion. They are made again for this, which takes up to as long as the search did."""
        return self._inner.inferences()

    def proof(self, format: ProofFormat = "text", *, explain: bool = False, trace: bool = False) -> str:
        """The proof, without the answer. For MAYBE it is the reason.

        "html" is a whole page, and "embedded" a part of one. `explain` shows how polynomials were found, and `trace`
        each inference of completion, congruence closure, unification or matching.

        Raises:
            Error: If the proof has no form in JSON or CPF. The option `certificate` searches for one that CPF has.
        """
        return self._inner.proof(format, explain, trace)

    def partial_certificates(self) -> PartialCertificates | None:
        """Certificates for any stored proof, also if CPF lacks some of its steps. There are none for MAYBE."""
        parts = self._inner.partial_certificates()
        return parts and PartialCertificates(*parts)

    def __str__(self) -> str:
        return self._inner.line()

    def __bool__(self) -> NoReturn:
        raise TypeError('an outcome is neither true nor false; write `outcome.answer == "YES"`')

    def _repr_html_(self) -> str:
        return _notebook.cell(_notebook.heading(str(self)) + self.proof("embedded"))


class Verdict(_Result):
    """What `check` makes of a witness for the `problem`. It is true if the witness is valid."""

    _inner: _native.Judgement

    def __init__(self, native: _native.Judgement, problem: Problem) -> None:
        self._inner = native
        self.problem = problem

    @property
    def valid(self) -> bool:
        """Whether the witness is right. It may be one against termination, or for another question: see `shows`."""
        return self._inner.is_valid()

    @property
    def verdict(self) -> Literal["VALID", "INVALID", "UNSUPPORTED"]:
        """UNSUPPORTED means that the checker cannot tell."""
        return self._inner.in_words()[0]

    @property
    def reason(self) -> str:
        """What the witness shows, or why it does not."""
        return self._inner.in_words()[1]

    shows = _Key[str | None]('What a valid witness shows, such as "termination" or "non-termination".')
    gave_up = _Key[GiveUp | None]("Whether the time ran out or the check was cancelled.")
    meets_requirement = _Key[bool | None]("With `require`, whether the witness is of that kind, be it right or wrong.")
    fault = _Key[Object | None]('What it fails for: "stage", "rule", "symbol" and "counter_assignment".')
    reduction = _Key[Object | None]('For a typed reduction: "failed_step", "steps", "standard" and "standardised".')
    stages = _Key[list[Object]]('Each "order" with its "rules": whether each "holds", its "inequality", and why not.')

    @cached_property
    def outcome(self) -> Outcome | None:
        """A valid witness for or against termination, as if `prove` had found it."""
        native = self._inner.outcome()
        return None if native is None else Outcome(native, self.problem)

    def proof(self, format: ProofFormat = "text") -> str:
        """A valid witness in another format, such as a typed interpretation as a certificate.

        Raises:
            Error: If the witness is not valid, or has no form in this format.
        """
        return self._inner.proof(format)

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return f"{self.verdict}\n{self.reason}"

    def __repr__(self) -> str:
        return f"<Verdict {self.verdict}: {self.reason!r}>"

    def _repr_html_(self) -> str:
        details = self.proof("embedded") if self.valid else "".join(map(_notebook.stage, self._inner.grades()))
        return _notebook.cell(_notebook.heading(self.verdict) + _notebook.paragraphs(self.reason) + details)


class Reduction(_Result):
    """How far `normalize` has come with the rules of the `problem`. `str` gives the normal form, or why there is none."""

    _inner: _native.Reduction

    def __init__(self, native: _native.Reduction, problem: Problem) -> None:
        self._inner = native
        self.problem = problem

    @cached_property
    def normal_form(self) -> Term | None:
        """The normal form, if one was reached."""
        return self._inner.normal_form()

    @property
    def step_count(self) -> int:
        """The number of steps that were taken."""
        return self._inner.steps()

    @cached_property
    def terms(self) -> list[Term]:
        """The terms from the first to the last if a trace was kept, and otherwise the last alone."""
        return self._inner.terms()

    cycle_start = _Key[int | None]("If the steps run in a cycle: after so many of them, the term was the same as the last.")
    gave_up = _Key[GiveUp | None]('Why there is no normal form. "exhausted" stands for too many steps or too large a term.')
    reason = _Key[str | None]("The same in words.")

    def trace(self, format: ForPeople = "text") -> str | None:
        """The steps for people, if a trace was kept."""
        return self._inner.trace(format)

    def __str__(self) -> str:
        return self._inner.ending()

    def _repr_html_(self) -> str:
        return _notebook.cell(_notebook.paragraphs(str(self)) + (self.trace("embedded") or ""))
