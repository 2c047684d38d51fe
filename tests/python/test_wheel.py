"""The wheel in a fresh environment, on a machine that seems to have no Z3."""

import json
import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from common import COMMAND, PROBLEMS, assert_certified, example, needs_ceta, output

import dwindle

MULTIPLICATION = PROBLEMS / "multiplication.ari"
PROVE = """if True:
    import dwindle, pathlib, sys
    outcome = dwindle.prove(dwindle.Problem.read(sys.argv[1]), certificate="cpf2", solver="z3")
    pathlib.Path(sys.argv[2]).write_text(outcome.proof("cpf2"))
    print(*{line.split(maxsplit=5)[5].strip() for line in open("/proc/self/maps") if "/libz3" in line})"""


def hiding_z3() -> list[str]:
    """A prefix for a command that sees the system's Z3 as empty files. Where that is not allowed, it sees them whole."""
    namespace = ["unshare", "--map-root-user", "--mount"]
    if not shutil.which("unshare") or subprocess.run([*namespace, "true"], capture_output=True, check=False).returncode:
        return []
    libraries = re.findall(r"=> (\S*/libz3\.so\S*)", output("/sbin/ldconfig", "-p"))
    mounts = "".join(f"mount --bind /dev/null {Path(library).resolve()} && " for library in libraries)
    return [*namespace, "sh", "-c", f'{mounts}exec "$@"', "sh"]


def install(*arguments: object, python: object = sys.executable) -> None:
    pip = [sys.executable, "-m", "pip", "--python", python]
    output(*pip, "install", "--no-index", *arguments, os.environ["DWINDLE_WHEEL"])


@pytest.fixture(scope="module")
def environment(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """In which the command and the module have each written a certificate."""
    folder = tmp_path_factory.mktemp("an environment")
    venv.create(folder)
    install(python=folder / "bin/python")
    hidden = hiding_z3()
    answer = output(*hidden, folder / "bin/dwindle", MULTIPLICATION, "--proof=cpf2", "-o", folder / "command.xml")
    assert answer == "YES\n"
    loaded = output(*hidden, folder / "bin/python", "-c", PROVE, MULTIPLICATION, folder / "module.xml")
    assert Path(loaded.strip()).parent == folder / "libexec/dwindle"
    return folder


@pytest.mark.parametrize("name", ["command.xml", "module.xml"])
def test_the_certificates_are_valid(environment: Path, name: str) -> None:
    assert dwindle.check(example("multiplication.ari"), environment / name).shows == "termination"


@needs_ceta
@pytest.mark.parametrize("name", ["command.xml", "module.xml"])
def test_ceta_accepts_the_certificates(environment: Path, name: str) -> None:
    assert_certified(environment / name)


def test_the_command_is_the_binary_and_starts_children(environment: Path, tmp_path: Path) -> None:
    command, results = environment / "bin/dwindle", tmp_path / "run.jsonl"
    assert command.read_bytes().startswith(b"\x7fELF")
    assert f"{environment}/bin/../libexec/dwindle/libz3" in output("ldd", command)
    output(*hiding_z3(), command, "batch", MULTIPLICATION, f"--out={results}")
    assert json.loads(results.read_text().splitlines()[-1])["answer"] == "YES"
    assert "serve" in output(COMMAND, "--help")


def test_the_licences_come_with_it(environment: Path) -> None:
    others = (environment / "share/doc/dwindle/LICENSE-OTHERS").read_text()
    assert all(name in others for name in ["Microsoft Corporation", "Armin Biere", "==> pyo3-"])


def test_it_can_be_installed_into_any_folder(tmp_path: Path) -> None:
    install("--target", tmp_path / "target")
    loaded = output(sys.executable, "-c", PROVE, MULTIPLICATION, tmp_path / "proof.xml", cwd=tmp_path / "target")
    assert Path(loaded.strip()).parent == tmp_path / "target/libexec/dwindle"
