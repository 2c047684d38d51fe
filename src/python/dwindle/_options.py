"""The keyword options, for type checkers and for `help`."""

from collections.abc import Callable, Iterable
from os import PathLike
from typing import Literal, TypedDict

from ._native import Cancellation, Progress
from ._results import Outcome


class Limits(TypedDict, total=False):
    """The keyword options of every call. None stands for the default.

    Attributes:
        timeout: The seconds after which the call gives up; 60 by default.
        memory: The MiB by which the process may grow; 2048 by default. Near it, the largest attempts are dropped.
        work: Ends a search as the timeout would, but with one thread at the same point on every machine.
            A million is very roughly a second.
        threads: The number of workers; by default one for each core. With 1, runs repeat exactly.
        cancellation: Lets another thread end the call.
    """

    timeout: float | None
    memory: int | None
    work: int | None
    threads: int | None
    cancellation: Cancellation | None


class Options(Limits, total=False):
    """The keyword options of a question, beside the `Limits`. They mean what the command's flags do.

    Attributes:
        strategy: As `Problem.under_strategy`.
        first_match: As `Problem.first_match`.
        certificate: Use only what "cpf" (version 3) or "cpf2" can express. By default all methods are used.
        methods: Use only these; `dwindle.methods()` lists them.
        only: Search for this answer alone.
        hint: An earlier proof in JSON, or its path, whose steps are tried first. It may be for other rules.
        direct: Find one polynomial interpretation for all rules. Like the next five, it implies `methods="poly"`
            unless `methods` is given.
        shape: The monomials that a symbol may have.
        degree: Allow all monomials up to this degree.
        bound: The largest absolute value of a coefficient.
        domain: The coefficients.
        carrier_from: Interpret in the integers from this one upwards.
        encoding: How constraints reach the solver.
        solver: The solver for clauses.
        dump_smt: A folder in which each query is saved.
        watch: Is called about every 10 ms of a search, on the caller's thread. An exception in it ends the search.
        interim: Is called likewise with each better result: bounds, solutions, or the stages of an analysis.
    """

    strategy: Literal["full", "innermost", "outermost"] | None
    first_match: bool | None
    certificate: Literal["cpf", "cpf2"] | None
    methods: Iterable[str] | None
    only: Literal["yes", "no"] | None
    hint: str | bytes | PathLike[str] | None
    direct: bool | None
    shape: Literal["strongly-linear", "linear", "simple", "simple-mixed", "quadratic"] | None
    degree: int | None
    bound: int | None
    domain: Literal["nat", "int", "rat", "real"] | None
    carrier_from: int | None
    encoding: Literal["bits", "arithmetic"] | None
    solver: Literal["cadical", "z3"] | None
    dump_smt: str | PathLike[str] | None
    watch: Callable[[Progress], object] | None
    interim: Callable[[Outcome], object] | None
