"""Grades a folder of answers, each a polynomial interpretation that is to prove termination in one stage.

python examples/grade.py problems/addition.trs answers grades.csv
"""

import argparse
import csv
from pathlib import Path

import dwindle


def grade(problem: dwindle.Problem, answer: Path) -> tuple[str, str]:
    try:
        verdict = dwindle.check(problem, answer, require="poly,one-stage", timeout=10)
    except dwindle.DoubtError:
        raise  # The exercise is ambiguous, which is no student's fault.
    except (dwindle.Error, OSError) as mistake:
        return "UNREADABLE", str(mistake)
    return verdict.verdict, verdict.reason


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("problem", "answers", "grades"):
        parser.add_argument(name, type=Path)
    arguments = parser.parse_args()

    problem = dwindle.Problem.read(arguments.problem)
    rows = [(answer.name, *grade(problem, answer)) for answer in sorted(arguments.answers.iterdir())]
    with arguments.grades.open("w", newline="", encoding="utf-8", errors="replace") as file:
        table = csv.writer(file)
        table.writerow(["answer", "verdict", "reason"])
        table.writerows(map(as_text, row) for row in rows)


if __name__ == "__main__":
    main()
