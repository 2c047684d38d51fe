"""Dwindle proves or refutes that rewrite rules and integer programs terminate, and checks such proofs.

>>> problem = Problem.parse("0 + y -> y \\n s(x) + y -> s(x + y)")
>>> outcome = prove(problem, certificate="cpf")
>>> outcome.answer
'YES'
>>> check(problem, outcome.proof("cpf")).valid
True

`Options` describes the keywords, and `questions()` lists all that `ask` can be asked.
"""

import functools as _functools
import json as _json
import typing as _typing

from . import _native
from ._errors import DoubtError, Error
from ._native import Cancellation, Choice, Doubt, Identity, Problem, Progress, Rule, Term
from ._options import Limits, Options
from ._questions import (
    Method,
    Question,
    analyse,
    ask,
    check,
    commute,
    compare,
    complete,
    complexity,
    confluence,
    decide,
    decreasing,
    diagnose,
    equal,
    graph,
    infeasible,
    match,
    methods,
    normalize,
    prove,
    prove_from,
    questions,
    reach,
    solve,
    unify,
)
from ._results import Goal, Outcome, PartialCertificates, Reduction, Verdict

__version__ = _native.VERSION
__all__ = [
    "Cancellation",
    "Choice",
    "Doubt",
    "DoubtError",
    "Error",
    "Goal",
    "Identity",
    "Limits",
    "Method",
    "Options",
    "Outcome",
    "PartialCertificates",
    "Problem",
    "Progress",
    "Question",
    "Reduction",
    "Rule",
    "Term",
    "Verdict",
    "analyse",
    "ask",
    "check",
    "commute",
    "compare",
    "complete",
    "complexity",
    "confluence",
    "decide",
    "decreasing",
    "diagnose",
    "equal",
    "graph",
    "infeasible",
    "match",
    "methods",
    "normalize",
    "prove",
    "prove_from",
    "questions",
    "reach",
    "schema",
    "solve",
    "unify",
]


def schema() -> dict[str, _typing.Any]:
    """The JSON Schema for the `data` of results."""
    return dict(_json.loads(_native.SCHEMA))


# A type checker would take this to allow any name.
if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> _typing.Callable[..., Outcome]:
        """Each row of the table is a function too, such as `runtime`."""
        for question in questions():
            if name == question.name.replace("-", "_"):
                return _functools.partial(ask, question.name)
        raise AttributeError(f"module 'dwindle' has no attribute {name!r}")
