import json
import subprocess
import sysconfig
from pathlib import Path

import gasworks as gw
import pytest

COMMAND = Path(sysconfig.get_path("scripts")) / "gasworks"


class Program:
    """The command that the wheel has installed. It shares the engine with the package, and nothing else."""

    path = COMMAND

    def run(self, *arguments):
        return subprocess.run([COMMAND, *arguments], capture_output=True, encoding="utf-8", check=False)

    def json(self, *arguments):
        return json.loads(self.run(*arguments, "--json").stdout)

    def results(self, *arguments):
        [case] = self.json(*arguments)["cases"]
        return {path: float("nan") if value is None else value for path, value in case["results"].items()}


@pytest.fixture
def program():
    return Program()


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def kangan():
    return gw.Gas("kangan")


@pytest.fixture
def station():
    return gw.Scenario.example("city-gate")
