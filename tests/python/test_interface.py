"""The stubs, the docstrings and the manual say what the module does."""

import doctest
import inspect
import sys
from pathlib import Path

import pytest
from common import ADDITION, COMMAND, PROJECT, output

import dwindle


def test_the_stubs_fit_the_native_module(tmp_path: Path) -> None:
    assert output(sys.executable, "-m", "mypy.stubtest", "dwindle._native", cwd=tmp_path).startswith("Success")


def test_each_typed_option_is_taken() -> None:
    assert dwindle.prove(ADDITION, **dict.fromkeys(dwindle.Options.__annotations__)).answer == "YES"
    assert dwindle.normalize(ADDITION, "0", **dict.fromkeys(dwindle.Limits.__annotations__)).step_count == 0


@pytest.mark.parametrize("name", dwindle.__all__)
def test_all_that_is_public_has_a_docstring(name: str) -> None:
    item = getattr(dwindle, name)
    members = vars(item).items() if inspect.isclass(item) else []
    assert item.__doc__
    assert [own for own, member in members if not own.startswith("_") and not member.__doc__] == []


def test_the_examples_in_docstrings_and_in_the_manual_are_right(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(PROJECT)
    runs = [doctest.testmod(dwindle), doctest.testmod(dwindle._questions)]
    runs.append(doctest.testfile("docs/python.md", module_relative=False))
    assert all(run.attempted > 0 and run.failed == 0 for run in runs)


def test_the_module_has_the_version_of_the_command() -> None:
    assert output(COMMAND, "--version").split()[1] == dwindle.__version__
