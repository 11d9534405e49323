import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import polar_sage
from polar_sage.cli._main import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def refusal(self):
        """The message of bad input, which must be short and come alone."""
        lines = [line for line in self.err.splitlines() if not line.startswith("note: ")]
        assert (self.status, self.out) == (2, "")
        assert 1 <= len(lines) <= 2
        return "\n".join(lines)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the program in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status = main([str(word) for word in words])
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def start(tmp_path):
    """Start Python as a process of its own, and stop it afterwards."""
    folders = [str(Path(polar_sage.__file__).parent.parent), *filter(None, [os.environ.get("PYTHONPATH")])]
    started = []

    def run(*words):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(folders)}
        started.append(subprocess.Popen([sys.executable, *words], cwd=tmp_path, env=environment, text=True, **pipes))
        return started[-1]

    yield run
    for process in started:
        with process:
            process.kill()
