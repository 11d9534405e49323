import signal
import sqlite3
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from multiprocessing import get_context
from pathlib import Path

import pytest
from oracles import integers, reference

from polar_sage import CheckpointError, nr_polar_code
from polar_sage.spectrum import _checkpoint, _runner

[COMPLETE] = [integers(e["distribution"]) for e in reference("computed", "complete") if e["code"] == "5g:512,128"]
[LOW] = [integers(e["distribution"]) for e in reference("computed", "partial") if e["code"] == "5g:1024,512"]
CASES = [((512, 128), None, COMPLETE), ((1024, 512), 48, LOW)]

# Saves after every piece, keeps pieces short so that work is always left, and lets the test act at a chosen save.
CHILD = """
import os, resource, signal, sys
from polar_sage import CheckpointError, nr_polar_code
from polar_sage.spectrum import _checkpoint, _runner
_runner._SECONDS_BETWEEN_SAVES = 0
_runner._SHORTEST_PIECE = _runner._LONGEST_PIECE = 0.001
save, saves = _checkpoint.Checkpoint.save, 0
def kill(*_):
    os.kill(os.getpid(), signal.SIGKILL)
def counted(self, *arguments):
    global saves
    saves += 1
    if saves == {at}:
        {action}
    save(self, *arguments)
_checkpoint.Checkpoint.save = counted
try:
    nr_polar_code(*{code}).weight_spectrum({bound}, checkpoint=sys.argv[1], force=True, jobs=2)
except (CheckpointError, KeyboardInterrupt) as error:
    print(type(error).__name__, error, nr_polar_code(128, 64).low_weight_distribution(8))
"""
KILL_INSIDE_THE_TRANSACTION = "self._database.set_trace_callback(lambda sql: sql == 'COMMIT' and kill())"
FILL_THE_DISK = "resource.setrlimit(resource.RLIMIT_FSIZE, (512, 512))"
PRESS_CONTROL_C = "os.kill(os.getpid(), signal.SIGINT)"


def interrupted(path, code, bound, action, at=6):
    script = CHILD.format(code=code, bound=bound, action=action, at=at)
    return subprocess.run([sys.executable, "-c", script, str(path)], capture_output=True, text=True, timeout=600)


@pytest.fixture
def loaded(monkeypatch):
    """What each resumed job had counted, and whether work was left."""
    states, load = [], _checkpoint.Checkpoint.load

    def spy(self, key):
        tally, nodes = load(self, key)
        states.append((tally.steps > 0, bool(nodes)))
        return tally, nodes

    monkeypatch.setattr(_checkpoint.Checkpoint, "load", spy)
    return states


@pytest.mark.parametrize(("code", "bound", "expected"), CASES)
def test_a_run_that_was_killed_twice_resumes(code, bound, expected, tmp_path, loaded):
    path = tmp_path / "run.db"
    for action in ("kill()", KILL_INSIDE_THE_TRANSACTION):
        assert interrupted(path, code, bound, action).returncode == -signal.SIGKILL
    assert nr_polar_code(*code).weight_spectrum(bound, checkpoint=path).distribution == expected
    assert nr_polar_code(*code).weight_spectrum(bound, checkpoint=path).distribution == expected
    assert loaded == [(True, True), (True, False)]


@pytest.mark.parametrize(
    ("action", "error"), [(FILL_THE_DISK, "CheckpointError cannot write"), (PRESS_CONTROL_C, "KeyboardInterrupt")]
)
def test_a_full_disk_or_control_c_leaves_sage_and_the_checkpoint_usable(action, error, tmp_path, loaded):
    output = interrupted(tmp_path / "run.db", (512, 128), None, action).stdout
    assert output.startswith(error)
    assert output.endswith("{0: 1, 8: 304}\n")
    assert nr_polar_code(512, 128).weight_spectrum(checkpoint=tmp_path / "run.db").distribution == COMPLETE
    assert loaded == [(True, True)]


def test_a_list_of_orbits_resumes(tmp_path, monkeypatch, loaded):
    code, save, saves = nr_polar_code(1024, 512), _checkpoint.Checkpoint.save, []

    def save_and_stop(self, *arguments):
        saves.append(save(self, *arguments))
        if len(saves) == 3:
            raise KeyboardInterrupt

    for name in ("_SECONDS_BETWEEN_SAVES", "_SHORTEST_PIECE", "_LONGEST_PIECE"):
        monkeypatch.setattr(_runner, name, 0.0001)
    monkeypatch.setattr(_checkpoint.Checkpoint, "save", save_and_stop)
    with pytest.raises(KeyboardInterrupt):
        code.coverage(40, checkpoint=tmp_path / "run.db", force=True, jobs=1)
    assert code.coverage(40, checkpoint=tmp_path / "run.db") == code.coverage(40)
    assert loaded == [(True, True)]


@pytest.mark.parametrize(("code", "bound"), [((256, 134), None), ((1024, 512), 40)])
def test_the_result_is_the_same_for_any_workers(code, bound):
    results = [nr_polar_code(*code).weight_spectrum(bound, jobs=jobs) for jobs in (1, 2, 7)]
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as executor:
        results.append(nr_polar_code(*code).weight_spectrum(bound, executor=executor))
    assert all(result == results[0] for result in results)


def test_a_worker_needs_no_sage():
    script = (
        "import sys; from polar_sage.engine import _census, _distribution, _work;"
        "job = _distribution.DistributionJob(3, 0b10111, 1 << 20);"
        "print(_work.run_piece(job, job.first_nodes(), 9)[0].words[4], 'sage' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "14 False\n"


def test_progress_is_shown_only_where_it_is_wanted(capsys, monkeypatch):
    monkeypatch.setattr("polar_sage.spectrum._progress._QUIET_SECONDS", 0)
    nr_polar_code(1024, 512).low_weight_distribution(40)
    assert capsys.readouterr().err == ""
    nr_polar_code(1024, 512).low_weight_distribution(40, progress=True)
    assert " left" in capsys.readouterr().err


def edited(statement):
    def edit(path):
        with closing(sqlite3.connect(path)) as database, database:
            database.execute(statement)

    return edit


@pytest.mark.parametrize(
    ("damage", "code", "bound", "reason"),
    [
        (lambda path: None, (128, 65), 16, "another code"),
        (lambda path: None, (128, 64), 12, r"another bound \(16, not 12\)"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), (128, 64), 16, "damaged"),
        (lambda path: path.write_text("my notes\n" * 99), (128, 64), 16, "no checkpoint"),
        (edited("UPDATE task SET data = CAST(data || 'x' AS BLOB)"), (128, 64), 16, "checksum"),
        (edited("PRAGMA user_version = 99"), (128, 64), 16, "format 99"),
        (edited("PRAGMA application_id = 1"), (128, 64), 16, "not a polar_sage checkpoint"),
    ],
)
def test_a_foreign_or_damaged_checkpoint_is_refused_and_left_untouched(damage, code, bound, reason, tmp_path):
    path = tmp_path / "run.db"
    nr_polar_code(128, 64).weight_spectrum(16, checkpoint=path)
    damage(path)
    before = path.read_bytes()
    with pytest.raises(CheckpointError, match=reason):
        nr_polar_code(*code).weight_spectrum(bound, checkpoint=path)
    assert path.read_bytes() == before


def test_a_checkpoint_in_use_or_in_no_folder_is_refused(tmp_path):
    with closing(_checkpoint.Checkpoint(tmp_path / "run.db", {})), pytest.raises(CheckpointError, match="in use"):
        nr_polar_code(128, 64).weight_spectrum(16, checkpoint=tmp_path / "run.db")
    with pytest.raises(CheckpointError, match="cannot open"):
        nr_polar_code(128, 64).weight_spectrum(16, checkpoint=tmp_path / "missing" / "run.db")


@pytest.mark.parametrize(("code", "bound", "expected"), CASES)
def test_stored_checkpoints_of_format_1_resume(code, bound, expected, tmp_path, loaded):
    path = tmp_path / "run.db"
    path.write_bytes((Path(__file__).parents[1] / "data" / f"checkpoint-1-5g-{code[0]}-{code[1]}.db").read_bytes())
    assert nr_polar_code(*code).weight_spectrum(bound, checkpoint=path).distribution == expected
    assert loaded == [(True, True)]
