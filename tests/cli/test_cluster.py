"""``--scheduler``, against a Dask cluster that the test starts on loopback."""

import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from oracles import reference

from polar_sage.cli import _cluster
from polar_sage.spectrum import _runner


@pytest.fixture
def cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    settings = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "local_directory": str(tmp_path)}
    with distributed.LocalCluster(n_workers=0, threads_per_worker=2, processes=False, **settings) as started:
        yield started


def test_the_work_goes_to_the_cluster(cli, cluster):
    cluster.scale(1)
    words = ("spectrum", "5g:256,128", "--format", "json")
    assert cli(*words, "--scheduler", cluster.scheduler_address).json == cli(*words).json
    assert cluster.scheduler.n_tasks > 0
    forecast = cli(*words, "--max-weight", "2d", "--estimate", "--scheduler", cluster.scheduler_address).json
    assert forecast["estimates"][0]["jobs"] == 2


def test_a_worker_is_killed_in_the_middle_of_a_piece(cli, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    (tmp_path / "sage.py").write_text("raise ImportError('this worker has no Sage')")
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(tmp_path), os.environ.get("PYTHONPATH", "")])}
    settings = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=0, processes=False, **settings) as cluster, ExitStack() as cleanup:
        workers = {}
        for name in ("doomed", "spared"):
            command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address, "--name", name]
            command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
            workers[name] = cleanup.enter_context(subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL))
            cleanup.callback(workers[name].kill)
        cluster.wait_for_workers(2, timeout=120)
        collect, lost = _runner.Run._collect, []

        def collect_and_kill(run):
            collect(run)
            busy = [w for w in list(cluster.scheduler.workers.values()) if w.name == "doomed" and w.processing]
            if busy and run.tally.steps and not lost:
                workers["doomed"].kill()
                lost.extend(busy)

        monkeypatch.setattr(_runner.Run, "_collect", collect_and_kill)
        result = cli("spectrum", "5g:512,128", "--format", "json", "--scheduler", cluster.scheduler_address).json
        assert lost
        assert workers["doomed"].wait() == -signal.SIGKILL
    [expected] = [entry for entry in reference("computed", "complete") if entry["code"] == "5g:512,128"]
    assert result["distribution"] == expected["distribution"]


def test_a_scheduler_without_workers(cli, cluster, monkeypatch):
    monkeypatch.setattr(_cluster, "_WORKER_SECONDS", 0.2)
    assert "no worker" in cli("spectrum", "rm:1,3", "--scheduler", cluster.scheduler_address).refusal


def test_nothing_answers(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(_cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        assert f"no Dask scheduler answers at {address}" in cli("spectrum", "rm:1,3", "--scheduler", address).refusal


@pytest.mark.parametrize("address", ["", "nonsense://127.0.0.1:1", "tcp://127.0.0.1:port"])
def test_a_malformed_address(cli, address):
    pytest.importorskip("distributed")
    assert "tcp://HOST:8786" in cli("spectrum", "rm:1,3", "--scheduler", address).refusal


def test_the_extra_is_missing(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "[dask]" in cli("spectrum", "rm:1,3", "--scheduler", "unused").refusal


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [("__version__", "0.0", "the cluster has"), ("_VERSION", "polar_sage_is_absent:version", "No module named")],
)
def test_a_cluster_without_this_version_is_refused(cli, cluster, monkeypatch, name, value, cause):
    cluster.scale(1)
    monkeypatch.setattr(_cluster, name, value)
    assert cause in cli("spectrum", "rm:1,3", "--scheduler", cluster.scheduler_address).refusal
