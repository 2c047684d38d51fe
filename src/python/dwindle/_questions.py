"""The table of questions, and a function for each of the usual ones."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _native
from ._native import Problem, Term
from ._options import Limits, Options
from ._results import Outcome, Reduction, Verdict

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A path stands for its file, and a string for itself.
Text = str | bytes | PathLike[str]
Redexes = Literal[
    "leftmost-innermost", "parallel-innermost", "leftmost-outermost", "parallel-outermost", "needed", "full-substitution"
]


class Question(NamedTuple):
    """A row of the table that the command and the page read too.

    Attributes:
        name: What `ask` calls it.
        prompt: The question in words, if it has any.
        parameters: The keywords that bear on its answer.
        has_stored_proofs: Whether its proofs can be written as JSON, and as far as that goes as CPF.
    """

    name: str
    prompt: str | None
    parameters: list[str]
    has_stored_proofs: bool


class Method(NamedTuple):
    """A technique for termination.

    Attributes:
        name: What the option `methods` calls it.
        description: A few words.
        cpf: Its element in CPF 3, if it has one.
        cpf2: Its element in CPF 2.
    """

    name: str
    description: str
    cpf: str | None
    cpf2: str | None


def questions() -> list[Question]:
    """All that `ask` can be asked."""
    return [Question(*row) for row in _native.questions()]


def methods() -> list[Method]:
    """All that the option `methods` can name."""
    return [Method(*row) for row in _native.methods()]


def _checked(problem: Problem) -> Problem:
    if not isinstance(problem, Problem):
        raise TypeError(f"expected a Problem, not {type(problem).__name__}; use Problem.parse(text) or Problem.read(path)")
    return problem


def ask(question: str, problem: Problem, **keywords: Any) -> Outcome:
    """Put any of the `questions()` to the problem.

    The keywords are the `Options`, and the question's own parameters: `terms` (a pair), `term`, `size`, `formula`, `order` and
    `solutions`. Other threads run meanwhile, and Ctrl-C ends the call.

    Raises:
        Error: If a parameter is malformed or does not fit the problem.
        DoubtError: If the answer depends on how the problem's text is read.
    """
    problem = _checked(problem)
    if (strategy := keywords.pop("strategy", None)) is not None:
        problem = problem.under_strategy(strategy)
    if (first_match := keywords.pop("first_match", None)) is not None:
        problem = problem.first_match(first_match)
    if callable(interim := keywords.get("interim")):
        keywords["interim"] = lambda so_far: interim(Outcome(so_far, problem))
    return Outcome(_native.ask(question, problem, keywords), problem)


def prove(problem: Problem, **options: Unpack[Options]) -> Outcome:
    """Prove or refute that the rules or the program terminate. For probabilistic rules the result has `bounds`.

    >>> prove(Problem.parse("f(f(x)) -> f(x)"), timeout=5).answer
    'YES'
    """
    return ask("termination", problem, **options)


def prove_from(problem: Problem, term: Term | str, **options: Unpack[Options]) -> Outcome:
    """Prove or refute that all runs from one term end.

    >>> prove_from(Problem.parse("f(0) -> f(0) \\n f(s(x)) -> x"), "f(s(0))").answer
    'YES'
    """
    return ask("term-termination", problem, term=term, **options)


def reach(problem: Problem, start: Term | str, target: Term | str, **options: Unpack[Options]) -> Outcome:
    """Prove or refute that steps lead from one term to another. Their variables act like constants."""
    return ask("reachability", problem, terms=(start, target), **options)


def graph(problem: Problem, term: Term | str, *, size: int | None = None, **options: Unpack[Options]) -> Outcome:
    """Find the reduction graph of a term, and stop once it has `size` terms. See the outcome's `graph`.

    >>> print(graph(Problem.parse("f(f(x)) -> f(x)"), "f(f(f(a)))"))
    3 terms, 3 steps, 1 normal form, no cycle
    """
    return ask("graph", problem, term=term, size=size, **options)


def diagnose(problem: Problem, **options: Unpack[Options]) -> Outcome:
    """Tell which rules to mend. The outcome has a `diagnosis`, and the rules that terminate as its `system`.

    >>> outcome = diagnose(Problem.parse("f(f(x)) -> f(x) \\n swap: g(x, y) -> g(y, x)"))
    >>> [rule["label"] for rule in outcome.diagnosis["blamed"]]
    ['swap']
    """
    return ask("diagnosis", problem, **options)


def complexity(problem: Problem, *, start: Literal["basic", "all"] | None = None, **options: Unpack[Options]) -> Outcome:
    """Tighten a lower and an upper bound on the number of steps, until they meet or the time is over.

    The steps are counted from the `start` terms, or else from those that the problem states, or else from basic ones.

    >>> print(complexity(Problem.parse("f(s(x)) -> f(x)")))
    WORST_CASE(Omega(n^1),O(n^1))
    """
    return ask("complexity", _checked(problem).counted_from(start) if start else problem, **options)


def confluence(problem: Problem, **options: Unpack[Options]) -> Outcome:
    """Prove or refute that the rules are confluent."""
    return ask("confluence", problem, **options)


def commute(problem: Problem, **options: Unpack[Options]) -> Outcome:
    """Prove or refute that the two systems of the problem commute."""
    return ask("commute", problem, **options)


def decreasing(problem: Problem, **options: Unpack[Options]) -> Outcome:
    """Prove or refute that conditional rules are decreasing. Without conditions, that is termination."""
    return ask("decreasing", problem, **options)


def infeasible(problem: Problem, **options: Unpack[Options]) -> Outcome:
    """Prove that no substitution meets the conditions that the problem asks about, or find one, as its `values`."""
    return ask("infeasible", problem, **options)


def complete(problem: Problem, *, order: Text | None = None, ordered: bool = False, **options: Unpack[Options]) -> Outcome:
    """Find terminating and confluent rules for the equations. They are the outcome's `system`.

    The `order` is one such as "lpo: i > * > e"; by default it is searched for. If `ordered`, equations without an
    orientation are kept, and the system is complete for ground terms.
    """
    return ask("ordered-completion" if ordered else "completion", problem, order=order, **options)


def _pair(left: Term | str | None, right: Term | str | None) -> tuple[object, object] | None:
    return None if left is None and right is None else (left, right)


def equal(
    problem: Problem,
    left: Term | str | None = None,
    right: Term | str | None = None,
    *,
    order: Text | None = None,
    **options: Unpack[Options],
) -> Outcome:
    """Prove or refute that the equations make two terms equal, or else the goal of a TPTP problem."""
    return ask("equality", problem, terms=_pair(left, right), order=order, **options)


def solve(
    problem: Problem,
    left: Term | str | None = None,
    right: Term | str | None = None,
    *,
    solutions: int = 1,
    order: Text | None = None,
    **options: Unpack[Options],
) -> Outcome:
    """Find up to so many substitutions that make two terms equal. They are the outcome's `solutions`."""
    return ask("solvability", problem, terms=_pair(left, right), solutions=solutions, order=order, **options)


def decide(problem: Problem, formula: str, **options: Unpack[Options]) -> Outcome:
    """Decide a formula of the first-order theory of rewriting, or a property such as "CR"."""
    return ask("formula", problem, formula=formula, **options)


def analyse(problem: Problem, **options: Unpack[Options]) -> Outcome:
    """Tell what kind of system the rules are. See the outcome's `traits`."""
    return ask("analysis", problem, **options)


def compare(
    order: Text, left: Term | str, right: Term | str, *, problem: Problem | None = None, **limits: Unpack[Limits]
) -> Outcome:
    """Tell whether the first term is above the second in an order: "embedding", or one as in a typed witness.

    The outcome's `proof` has the derivation. The `problem` supplies only the notation, as for `unify`.

    >>> compare("lpo: + > s", "s(x) + y", "s(x + y)").answer
    'YES'
    """
    return ask("comparison", problem or Problem(), terms=(left, right), order=order, **limits)


def unify(left: Term | str, right: Term | str, *, problem: Problem | None = None, **limits: Unpack[Limits]) -> Outcome:
    """Find a most general unifier, which is the outcome's `values`.

    The `problem` supplies only the notation. Without one, x, y, z, u, v and w are the variables of a text.

    >>> unify("f(x, a)", "f(b, y)").values
    {'x': 'b', 'y': 'a'}
    """
    return ask("unification", problem or Problem(), terms=(left, right), **limits)


def match(pattern: Term | str, instance: Term | str, *, problem: Problem | None = None, **limits: Unpack[Limits]) -> Outcome:
    """Find the substitution that makes the pattern the instance, as `unify` finds a unifier."""
    return ask("matching", problem or Problem(), terms=(pattern, instance), **limits)


def check(problem: Problem, witness: Text, *, require: Iterable[str] | None = None, **limits: Unpack[Limits]) -> Verdict:
    """Check typed orders or reductions, CPF or a JSON proof. A path stands for its file, and a string for itself.

    With `require`, such as "poly,linear,one-stage", a witness of another kind is INVALID.

    >>> check(Problem.parse("f(f(x)) -> f(x)"), "f(x) = x + 1", require="poly").valid
    True

    Raises:
        Error: If the witness is not well-formed.
    """
    words = require if require is None or isinstance(require, str) else ",".join(require)
    return Verdict(_native.check(_checked(problem), witness, words, dict(limits)), problem)


def normalize(
    problem: Problem,
    term: Term | str,
    *,
    strategy: Redexes | None = None,
    steps: int = 10_000,
    trace: bool = False,
    witness: Outcome | Text | None = None,
    **limits: Unpack[Limits],
) -> Reduction:
    """Rewrite a term to normal form, in at most so many `steps`.

    By default they are leftmost innermost, or outermost if the problem is. With `trace`, every term on the way is
    kept. With a `witness` that starts with an interpretation, the trace also has the value of each.

    >>> print(normalize(Problem.parse("f(f(x)) -> f(x)"), "f(f(f(a)))"))
    f(a)
    """
    values = witness._inner if isinstance(witness, Outcome) else witness
    return Reduction(_native.normalize(_checked(problem), term, strategy, steps, trace, values, dict(limits)), problem)
