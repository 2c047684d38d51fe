"""Problems from texts, files and terms, and their mistakes."""

import pickle
import threading
from pathlib import Path

import pytest
from common import ADDITION, PROBLEMS, example

import dwindle
from dwindle import Problem, Rule, Term

x, y = Term.variable("x"), Term.variable("y")
a, b = Term("a"), Term("b")


def f(*arguments: Term) -> Term:
    return Term("f", *arguments)


def test_a_text_bytes_and_a_file_give_the_same_rules() -> None:
    path = PROBLEMS / "addition.trs"
    problems = [Problem.read(path), Problem.read(str(path)), Problem.parse(path.read_bytes())]
    assert [problem.rules for problem in problems] == [ADDITION.rules] * 3
    assert [str(rule) for rule in ADDITION.rules] == ["0 + y -> y", "s(x) + y -> s(x + y)"]


@pytest.mark.parametrize("format", ["ari", "xtc", "wst", "plain"])
def test_a_problem_is_written_in_each_format(format) -> None:
    assert Problem.parse(ADDITION.to_format(format)).rules == ADDITION.rules


def test_terms_and_rules_are_values() -> None:
    assert {f(x, a), f(x, a), f(Term("x"), a)} == {f(x, a), f(Term("x"), a)}
    assert f(x, a) != f(Term("x"), a)
    assert ADDITION.parse_term("s(0) + x") == Term("+", Term("s", Term("0")), x)
    assert ADDITION.parse_rule("s(x) ->= x") == Rule(Term("s", x), x, weak=True)
    assert Rule(f(x), x, conditions=[(x, a)]).conditions == [(x, a)]
    match ADDITION.rules[1]:
        case Rule(Term("+", (Term("s", _), second)), _):
            assert second.is_variable
        case other:
            pytest.fail(repr(other))


def test_all_parts_of_a_problem_are_built_in_code() -> None:
    assert dwindle.prove(Problem(Rule(f(term), term) for term in [x])).answer == "YES"
    assert dwindle.prove(Problem([Rule(a, f(a))])).answer == "NO"
    assert dwindle.prove(Problem([Rule(a, f(a))], replacing={"f": []})).answer == "YES"
    assert dwindle.prove(Problem([Rule(f(a, b), f(b, a))], theories={"f": "C"})).answer == "NO"
    assert dwindle.prove(Problem([Rule(a, b), Rule(b, a, weak=True)])).answer == "NO"
    assert dwindle.prove(Problem([Rule(f(a), f(a)), Rule(a, b)], strategy="innermost")).answer == "YES"
    assert Problem(equations=[(a, b)]).equations == [(a, b)]


def test_a_problem_says_what_it_is() -> None:
    assert example("euclid.its").is_program
    assert example("sieve.itrs").has_guards
    assert ADDITION.in_category("TRS_Innermost").strategy == "innermost"
    assert ADDITION.counted_from("all").asks_for_bounds
    assert (ADDITION.strategy, ADDITION.asks_for_bounds) == ("full", False)
    assert "s(x) + y -> s(x + y)" in str(ADDITION)
    assert "s(x) = x + 1" in ADDITION.template()
    assert ADDITION.benchmark("cpf")[1] == "SN"


def test_rules_keep_their_identities_when_files_are_joined_and_cut() -> None:
    parts = [Problem.parse("a -> b", name="one.trs"), Problem.parse("b -> c \n back: b -> a", name="two.trs")]
    whole = Problem.joined(iter(parts))
    loop = dwindle.prove(whole)
    assert (loop.loop_length, [rule["index"] for rule in loop.used_rules]) == (2, [0, 2])
    rest = whole.keeping(range(1, 3))
    assert dwindle.prove(rest).answer == "YES"
    last = rest.identities[1]
    assert (last.file, last.line, last.label, str(last)) == ("two.trs", 2, "back", "two.trs:2 (back)")
    assert rest.rule_as_text(1) == "b -> a"
    with pytest.raises(IndexError):
        rest.rule_as_text(2)


def test_a_tptp_problem_includes_files_and_has_a_goal(tmp_path: Path) -> None:
    (tmp_path / "axioms.ax").write_text("cnf(one, axiom, f(X) = X).")
    problem = Problem.parse("include('axioms.ax'). cnf(goal, negated_conjecture, f(a) != a).", include=tmp_path)
    assert problem.goal == (f(a), a)
    assert [path.name for path in problem.included] == ["axioms.ax"]
    assert dwindle.equal(problem).answer == "YES"


def test_a_mistake_has_its_place_also_in_another_process() -> None:
    with pytest.raises(dwindle.Error) as caught:
        Problem.parse("f(x) -> x\ng(x -> x", name="rules.trs")
    for error in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert isinstance(error, ValueError)
        assert (error.file, error.line, error.column, error.length) == ("rules.trs", 2, 2, 1)
        assert (error.message, error.hint) == ("this `(` is never closed", "add the missing `)`")
        assert "rules.trs:2:2" in str(error)


def test_a_mistake_in_built_terms_has_no_place() -> None:
    with pytest.raises(dwindle.Error, match="`f`") as caught:
        Problem([Rule(f(x), f(x, x))])
    assert caught.value.line is None


def test_a_file_that_cannot_be_read_is_an_error_of_the_system(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError) as caught:
        Problem.read(tmp_path / "none.trs")
    assert caught.value.filename == str(tmp_path / "none.trs")
    with pytest.raises(IsADirectoryError):
        Problem.read(tmp_path)


def test_the_name_of_a_file_is_not_taken_for_rules() -> None:
    for name in ["problems/addition.ari", "addition", ""]:
        with pytest.raises(dwindle.Error):
            Problem.parse(name)
        with pytest.raises(TypeError, match=r"Problem\.read"):
            Problem(name)
        with pytest.raises(TypeError, match=r"Problem\.read"):
            dwindle.prove(name)


def test_an_answer_that_depends_on_the_reading_is_an_exception() -> None:
    problem = Problem.parse("f(n) -> f(s(n))")
    with pytest.raises(dwindle.DoubtError) as caught:
        dwindle.prove(problem)
    doubt = caught.value.doubt
    assert (doubt.line, doubt.column) == (caught.value.line, caught.value.column) == (1, 3)
    assert doubt.message == problem.doubts[0].message
    answers = {choice.meaning: dwindle.prove(Problem.parse(choice.mended)).answer for choice in doubt.choices}
    assert answers == {"a variable": "NO", "a constant": "YES"}
    assert dwindle.prove(problem.as_written()).answer == "YES"
    assert pickle.loads(pickle.dumps(caught.value)).column == 3


def test_deep_terms_need_no_deep_stack() -> None:
    answers = []

    def work() -> None:
        term = x
        for _ in range(9_000):
            term = f(term)
        problem = Problem([Rule(Term("g", x), term)])
        outcome = dwindle.prove(problem, methods="weights")
        assert problem.rules[0].right == term
        assert outcome.goals[0].rules == problem.rules
        assert dwindle.check(problem, outcome.proof("json"))
        answers.append(outcome.data["answer"])

    usual = threading.stack_size(512 << 10)
    thread = threading.Thread(target=work)
    thread.start()
    threading.stack_size(usual)
    thread.join()
    assert answers == ["YES"]
