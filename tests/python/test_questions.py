"""Each question, its options and its results."""

from pathlib import Path

import jsonschema
import pytest
from common import ADDITION, PROBLEMS, SUM_WITNESS, example, printed_data

import dwindle
from dwindle import Problem, Term

PARAMETERS = {"terms": ("s(x)", "s(x)"), "term": "s(x)", "formula": "CR"}
TWO_SYSTEMS = "(PROBLEM COMMUTATION) (RULES s(s(0)) -> 0) (RULES a -> 0)"
OWN_PROBLEMS = {"commute": TWO_SYSTEMS, "infeasible": "s(s(0)) -> 0\ninfeasible? 0 ->* s(0)"}


@pytest.mark.parametrize("question", dwindle.questions(), ids=lambda question: question.name)
def test_each_row_of_the_table_is_a_function(question: dwindle.Question) -> None:
    keywords = {name: value for name, value in PARAMETERS.items() if name in question.parameters}
    if question.name == "comparison":
        keywords["terms"] = ("s(x)", "x")
    problem = Problem.parse(OWN_PROBLEMS.get(question.name, "s(s(0)) -> 0"))
    outcome = getattr(dwindle, question.name.replace("-", "_"))(problem, work=500_000, **keywords)
    assert outcome.answer == "YES"
    jsonschema.validate(outcome.data, dwindle.schema())
    assert outcome.data["line"] == str(outcome)
    assert outcome.proof() in outcome.data["proof"]
    if question.has_stored_proofs:
        assert dwindle.check(outcome.problem, outcome.proof("json"))
    else:
        with pytest.raises(dwindle.Error, match="no form in JSON"):
            outcome.proof("json")


@pytest.mark.parametrize("name", ["ackermann.ari", "toyama-union.ari", "euclid.its"])
def test_the_data_is_what_the_command_prints(name: str) -> None:
    assert dwindle.prove(example(name), threads=1).data == printed_data(PROBLEMS / name, "--threads=1")


def test_a_proof_is_data() -> None:
    outcome = dwindle.prove(ADDITION, direct=True, shape="linear", bound=2, domain="nat")
    step = outcome.steps[0]
    assert (step["name"], step["method"]) == ("rule_removal", "poly")
    assert step["removed"] == [str(rule) for rule in ADDITION.rules]
    assert outcome.goals[0] == (ADDITION.rules, None)
    typed = "\n".join(f"{head} = {value}" for head, value in step["order"]["interpretations"].items())
    assert dwindle.check(ADDITION, typed).shows == "termination"
    assert len(outcome.proof(explain=True)) > len(outcome.proof())


def test_no_has_a_counterexample_and_maybe_what_remains() -> None:
    swap = Problem.parse("f(x, y) -> f(y, x)")
    assert dwindle.prove(swap).counterexample["terms"][:2] == ["f(x, y)", "f(y, x)"]
    outcome = dwindle.prove(swap, only="yes", methods=["lpo"])
    assert (outcome.answer, outcome.gave_up) == ("MAYBE", "exhausted")
    assert not outcome.terminates_innermost
    assert outcome.remaining == [{"rules": ["f(x, y) -> f(y, x)"], "pairs": None}]
    with pytest.raises(dwindle.Error, match="no certificate"):
        outcome.proof("cpf")


def test_an_outcome_is_not_taken_for_true() -> None:
    with pytest.raises(TypeError, match="answer"):
        bool(dwindle.prove(Problem.parse("a -> a")))


def test_words_never_stand_in_for_a_certificate() -> None:
    problem = Problem.parse("a(a(x)) -> a(b(a(x)))")
    outcome = dwindle.prove(problem, methods="rfc")
    with pytest.raises(dwindle.Error, match="certificate="):
        outcome.proof("cpf2")
    assert outcome.partial_certificates().assumed_steps > 0
    assert dwindle.prove(problem, certificate="cpf2").proof("cpf2").startswith("<?xml")
    with pytest.raises(dwindle.Error, match="no certificate"):
        dwindle.analyse(problem).proof("cpf")


def test_the_options_reach_the_search(tmp_path: Path) -> None:
    assert dwindle.prove(example("toyama-union.ari"), strategy="innermost").answer == "YES"
    assert dwindle.prove(ADDITION, methods="kbo, loop").steps[0]["method"] == "kbo"
    assert dwindle.prove(ADDITION, shape="strongly-linear").answer == "MAYBE"
    assert dwindle.prove(Problem.parse("f(x, y) -> f(y, x)"), only="yes", timeout=0).gave_up == "timeout"
    assert dwindle.prove(ADDITION, timeout=float("inf"), methods=None, memory=500).answer == "YES"
    outcome = dwindle.prove(ADDITION, degree=1, carrier_from=1, encoding="arithmetic", solver="z3", dump_smt=tmp_path)
    assert "Z3" in outcome.proof()
    assert list(tmp_path.glob("*.smt2"))
    assert ("rfc", None) in [(method.name, method.cpf2) for method in dwindle.methods()]


def test_a_hint_steers_the_search() -> None:
    earlier = dwindle.prove(ADDITION, methods="lpo").proof("json")
    assert dwindle.prove(ADDITION, threads=1).steps[0]["method"] != "lpo"
    assert dwindle.prove(ADDITION, hint=earlier).steps[0]["method"] == "lpo"


def test_an_earlier_rule_may_shadow_a_later_one() -> None:
    problem = Problem.parse("f(0) -> 0 \n f(x) -> f(0)")
    assert dwindle.prove(problem).answer == "NO"
    outcome = dwindle.prove(problem, first_match=True)
    assert (outcome.answer, outcome.problem.is_first_match) == ("YES", True)
    assert dwindle.check(problem.first_match(), outcome.proof("json"))
    assert not dwindle.check(problem, outcome.proof("json"))


@pytest.mark.parametrize(
    ("keywords", "kind", "words"),
    [
        ({"time_out": 1}, TypeError, "unexpected keyword argument 'time_out'"),
        ({"formula": "CR"}, TypeError, "unexpected keyword argument 'formula'"),
        ({"timeout": "1"}, TypeError, "`timeout`"),
        ({"timeout": -1}, ValueError, "`timeout`"),
        ({"timeout": float("nan")}, ValueError, "`timeout`"),
        ({"threads": -1}, ValueError, "`threads`"),
        ({"methods": ["polynomials"]}, ValueError, "choose from poly, "),
        ({"shape": "linear", "degree": 2}, ValueError, "not both"),
        ({"degree": 33}, dwindle.Error, "from 1 to 32"),
        ({"certificate": "html"}, ValueError, "choose from cpf, cpf2"),
        ({"strategy": "lazy"}, ValueError, "choose from full, "),
        ({"watch": 1}, TypeError, "callable"),
    ],
)
def test_a_wrong_option_is_named(keywords: dict, kind: type, words: str) -> None:
    with pytest.raises(kind, match=words):
        dwindle.prove(ADDITION, **keywords)


def test_bounds_come_ahead_of_the_result() -> None:
    so_far = []
    outcome = dwindle.complexity(example("multiplication.ari"), start="basic", interim=so_far.append)
    assert outcome.bounds["upper"] == "O(n^2)"
    assert [outcome.meets(expected) for expected in ["O(n^3)", "O(n^1)", "YES"]] == [True, False, False]
    assert all(isinstance(earlier, dwindle.Outcome) and earlier.bounds for earlier in so_far)
    stages = []
    assert "orthogonal" in dwindle.analyse(ADDITION, interim=stages.append).traits
    assert stages[0].gave_up == "timeout"


def test_a_completed_system_is_a_problem() -> None:
    groups = Problem.parse("e * x = x \n i(x) * x = e \n (x * y) * z = x * (y * z)")
    outcome = dwindle.complete(groups, order="lpo: i > * > e")
    assert len(outcome.system.rules) == 10
    assert str(dwindle.normalize(outcome.system, "i(i(x)) * e")) == "x"
    assert outcome.inferences()
    assert len(outcome.proof(trace=True)) > len(outcome.proof())
    assert len(dwindle.complete(Problem.parse("x + y = y + x \n x + 0 = x"), ordered=True).system.equations) == 1


def test_equations_are_decided_and_solved() -> None:
    assert dwindle.equal(ADDITION, "s(0) + x", Term("s", Term.variable("x"))).answer == "YES"
    assert dwindle.equal(ADDITION, "s(0)", "0").answer == "NO"
    assert dwindle.solve(ADDITION, "x + x", "s(s(0))").solutions == [{"x": "s(0)"}]
    assert dwindle.decide(Problem.parse("a -> f(a)"), "exists t INF_{->*}(t)").values == {"t": "a"}
    with pytest.raises(TypeError, match="a term must be"):
        dwindle.equal(ADDITION, "0")
    with pytest.raises(dwindle.Error) as caught:
        dwindle.equal(ADDITION, "0", "s(0")
    assert (caught.value.file, caught.value.column) == ("T", 4)


def test_built_terms_say_themselves_which_names_are_variables() -> None:
    assert dwindle.unify("x", "a").values == {"x": "a"}
    assert dwindle.unify(Term("x"), Term.variable("a")).values == {"a": "x"}
    assert dwindle.match(Term("x"), Term("a")).answer == "NO"
    assert dwindle.match("x + 0", "s(0) + 0", problem=ADDITION).values == {"x": "s(0)"}


def test_a_term_is_rewritten_step_by_step() -> None:
    reduction = dwindle.normalize(ADDITION, "s(0) + 0", trace=True)
    assert [str(term) for term in reduction.terms] == ["s(0) + 0", "s(0 + 0)", "s(0)"] == reduction.data["terms"]
    assert (reduction.normal_form, reduction.step_count) == (Term("s", Term("0")), 2)
    for witness in [SUM_WITNESS, dwindle.check(ADDITION, SUM_WITNESS).outcome]:
        assert "5 > 4 > 2" in dwindle.normalize(ADDITION, reduction.terms[0], witness=witness).trace()


def test_the_strategy_decides_on_the_normal_form() -> None:
    problem = Problem.parse("f(x) -> b \n a -> g(a)")
    assert str(dwindle.normalize(problem, "f(a)", strategy="leftmost-outermost")) == "b"
    endless = dwindle.normalize(problem, "f(a)", steps=5)
    assert (endless.normal_form, endless.gave_up, endless.step_count) == (None, "exhausted", 5)


def test_the_runs_from_one_term() -> None:
    logic = Problem.parse("Sxyz -> xz(yz) \n Kxy -> x \n Ix -> x")
    assert dwindle.normalize(logic, "SII(SII)").cycle_start == 0
    assert dwindle.prove_from(logic, logic.parse_term("SII(SII)")).answer == "NO"
    assert dwindle.reach(logic, "KI(Ix)", "KIx", strategy="outermost").answer == "NO"
    graph = dwindle.graph(logic, "SKKx", size=10).graph
    assert graph is not None
    assert (graph["terms"], graph["normal_forms"]) == (["SKKx", "Kx(Kx)", "x"], [2])
