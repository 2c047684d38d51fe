"""What a notebook shows, and the example."""

import os
from html.parser import HTMLParser
from pathlib import Path

import nbclient
import nbformat
import pytest
from common import ADDITION, PROJECT, SUM_WITNESS, assert_certified, example, needs_ceta

import dwindle
from dwindle import Problem, Rule, Term

MARKUP = "<blink>&amp;</style>"


class Page(HTMLParser):
    def __init__(self, shown) -> None:
        super().__init__()
        self.tags: set[str] = set()
        self.text = ""
        self.feed(shown._repr_html_())

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.tags.add(tag)

    def handle_data(self, data: str) -> None:
        self.text += data


def test_proofs_and_verdicts_are_typeset() -> None:
    wrong = SUM_WITNESS.replace("2x", "x")
    for shown, words in [
        (dwindle.prove(ADDITION, direct=True), "YES"),
        (dwindle.check(ADDITION, SUM_WITNESS), "VALID"),
        (dwindle.check(ADDITION, wrong), "s(x) + y -> s(x + y)  fails"),
    ]:
        page = Page(shown)
        assert "math" in page.tags
        assert words in page.text.replace("→", "->")


@pytest.mark.parametrize("name", ["addition.trs", "euclid.its", "sieve.itrs"])
def test_a_problem_leaves_the_styles_of_the_notebook_alone(name: str) -> None:
    html = example(name)._repr_html_()
    assert "<style>.dwindle {" in html
    assert ":root" not in html
    assert "body {" not in html


def test_names_stay_text() -> None:
    x = Term.variable("x")
    problem = Problem([Rule(Term(MARKUP, x), x)])
    for shown in [
        problem,
        dwindle.prove(problem),
        dwindle.analyse(Problem([Rule(Term(MARKUP, x), x), Rule(Term(MARKUP, x), Term("a"))])),
        dwindle.check(problem, f'"{MARKUP}"(x) = x + 1'),
        dwindle.check(problem, f'"{MARKUP}"(x) = x'),
        dwindle.normalize(problem, Term(MARKUP, Term(MARKUP, x)), trace=True),
        dwindle.normalize(Problem(), Term(MARKUP)),
    ]:
        page = Page(shown)
        assert "blink" not in page.tags
        assert MARKUP in page.text


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """In which the example has run, and is saved with its outputs."""
    folder = tmp_path_factory.mktemp("notebook")
    notebook = nbformat.read(PROJECT / "examples/certificate.ipynb", as_version=4)
    client = nbclient.NotebookClient(notebook, resources={"metadata": {"path": folder}})
    client.execute(env={**os.environ, "IPYTHONDIR": str(folder)})
    nbformat.write(notebook, folder / "executed.ipynb")
    return folder


def test_the_example_goes_from_rules_to_a_certificate(folder: Path) -> None:
    cells = nbformat.read(folder / "executed.ipynb", as_version=4).cells
    problem, reduction, guess, proof, _, checked = (cell.outputs[0].data for cell in cells if cell.cell_type == "code")
    assert "The symbols are" in problem["text/html"]
    assert "<p>s(s(0))</p>" in reduction["text/html"]
    assert ">INVALID<" in guess["text/html"]
    assert ">YES<" in proof["text/html"]
    assert checked["text/plain"] == "'VALID'"


@needs_ceta
def test_ceta_accepts_the_certificate_of_the_example(folder: Path) -> None:
    assert_certified(folder / "multiplication.xml")
