"""`check`, and the grader's example."""

import csv
import sys
from pathlib import Path

import pytest
from common import ADDITION, PROBLEMS, PROJECT, SUM_WITNESS, example, output, printed_data

import dwindle
from dwindle import Problem

WRONG = "0 = 1 \n s(x) = x + 1 \n x + y = x + y"
PATH_ORDER = "lpo: + > s"


def test_a_path_stands_for_its_file(tmp_path: Path) -> None:
    path = tmp_path / "witness.txt"
    path.write_text(SUM_WITNESS)
    verdicts = [dwindle.check(example("addition.trs"), witness) for witness in [SUM_WITNESS, SUM_WITNESS.encode(), path]]
    assert [(verdict.verdict, verdict.shows) for verdict in verdicts] == [("VALID", "termination")] * 3
    assert verdicts[2].data == printed_data("check", PROBLEMS / "addition.trs", path)
    assert dwindle.check(ADDITION, verdicts[0].proof("cpf"))


def test_a_wrong_witness_has_a_rule_and_values_against_it() -> None:
    verdict = dwindle.check(ADDITION, WRONG)
    assert not verdict
    assert (verdict.verdict, verdict.outcome) == ("INVALID", None)
    assert verdict.fault["rule"] == "s(x) + y -> s(x + y)"
    assert set(verdict.fault["counter_assignment"]) == {"x", "y"}
    assert [rule["holds"] for rule in verdict.stages[0]["rules"]] == [True, False]
    with pytest.raises(dwindle.Error, match="only a valid"):
        verdict.proof()


def test_a_requirement_refuses_another_kind() -> None:
    assert dwindle.check(ADDITION, PATH_ORDER)
    assert dwindle.check(ADDITION, SUM_WITNESS, require=["poly", "linear"])
    verdict = dwindle.check(ADDITION, PATH_ORDER, require="poly")
    assert (verdict.verdict, verdict.meets_requirement) == ("INVALID", False)
    with pytest.raises(dwindle.Error, match="pretty") as caught:
        dwindle.check(ADDITION, SUM_WITNESS, require="pretty")
    assert not str(caught.value).startswith("error")


def test_a_malformed_witness_has_its_place() -> None:
    with pytest.raises(dwindle.Error) as caught:
        dwindle.check(ADDITION, "0 = 1\ns(x) = (x + 1")
    assert (caught.value.file, caught.value.line) == ("witness", 2)


def test_a_valid_witness_says_what_it_shows() -> None:
    loop = Problem.parse("a -> a")
    assert dwindle.check(loop, dwindle.prove(loop).proof("json")).shows == "non-termination"
    assert dwindle.check(loop, dwindle.confluence(loop).proof("json")).shows == "confluence"
    late = dwindle.check(ADDITION, SUM_WITNESS, timeout=0)
    assert (late.verdict, late.gave_up) == ("UNSUPPORTED", "timeout")


def test_the_example_grades_a_folder(tmp_path: Path) -> None:
    answers = {
        "=1+1.txt": (SUM_WITNESS, "VALID"),
        "confluence.json": (dwindle.confluence(ADDITION).proof("json"), "INVALID"),
        "other-kind.txt": (PATH_ORDER, "INVALID"),
        "typo.txt": ("0 = (1", "UNREADABLE"),
        "wrong.txt": (WRONG, "INVALID"),
    }
    folder, grades = tmp_path / "answers", tmp_path / "grades.csv"
    folder.mkdir()
    for name, (text, _) in answers.items():
        (folder / name).write_text(text)
    output(sys.executable, PROJECT / "examples/grade.py", PROBLEMS / "addition.trs", folder, grades)
    with grades.open(newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["verdict"] for row in rows] == [verdict for _, verdict in answers.values()]
    assert rows[0]["answer"] == "'=1+1.txt"
    assert "typo.txt:1:" in rows[3]["reason"]
    assert "s(x) + y -> s(x + y)" in rows[4]["reason"]
