"""What the module's tests share. They run against an installed wheel: see scripts/test-python."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from dwindle import Problem

PROJECT = Path(__file__).resolve().parents[2]
PROBLEMS = PROJECT / "problems"
COMMAND = Path(sys.executable).parent / "dwindle"
ADDITION = Problem.parse("0 + y -> y \n s(x) + y -> s(x + y)")
SUM_WITNESS = "0 = 1 \n s(x) = x + 1 \n x + y = 2x + y"

needs_ceta = pytest.mark.skipif("CETA" not in os.environ, reason="CETA names no CeTA 2")


def example(name: str) -> Problem:
    return Problem.read(PROBLEMS / name)


def output(*command: object, cwd: Path | None = None) -> str:
    """Of a command that must succeed."""
    run = subprocess.run([str(word) for word in command], capture_output=True, text=True, cwd=cwd, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout


def printed_data(*arguments: object) -> dict:
    """What the command prints with --json, without the keys about its own call."""
    data = json.loads(output(COMMAND, *arguments, "--json"))
    return {key: value for key, value in data.items() if key not in ("command", "output")}


def assert_certified(certificate: Path) -> None:
    assert output(os.environ["CETA"], certificate).startswith("CERTIFIED")
