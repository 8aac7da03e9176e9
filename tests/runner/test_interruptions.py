"""A study that is disturbed ends with the tables of one that is not."""

import os
import signal
import subprocess
import sys
import threading
import time

import pytest

from ops_models.building.writer import write_building
from ops_models.solver.worker_process import stop_idle_workers
from studies.study import run_study

psutil = pytest.importorskip("psutil")

CASES = 6


def tables(results):
    return {name: table.to_csv() for name, table in results.tables.items()}


def stored(out):
    return len(list(out.glob("cases/*/*.json")))


def wait_for_a_case(out):
    deadline = time.monotonic() + 600
    while not stored(out):
        assert time.monotonic() < deadline
        time.sleep(0.002)


def after_a_case(out, action):
    """Start a thread that acts once the first case is in the store, and notes how many were."""

    def act():
        wait_for_a_case(out)
        action()
        thread.stored = stored(out)

    thread = threading.Thread(target=act, daemon=True)
    thread.start()
    return thread


@pytest.fixture(scope="module")
def study(tmp_path_factory, make_building):
    folder = tmp_path_factory.mktemp("study")
    write_building(make_building(bars=True), folder / "frame.yaml")
    (folder / "study.yaml").write_text(
        "base: frame.yaml\nvary: {grid: {materials.fc: [25, 30, 35]}}\n"
        "analyses: {pushover: {p_delta: [true, false], drift: 0.02}}\n"
    )
    return folder / "study.yaml"


@pytest.fixture(scope="module")
def undisturbed(study):
    results = run_study(study, study.parent / "undisturbed", workers=1)
    assert results.tables["cases"]["status"].tolist() == ["completed"] * CASES
    return tables(results)


def test_a_case_does_not_depend_on_what_its_worker_ran_before(study, undisturbed, tmp_path):
    assert tables(run_study(study, tmp_path, workers=2)) == undisturbed


def test_a_worker_is_killed(study, undisturbed, tmp_path):
    def kill_own_workers():
        for child in psutil.Process().children():
            if "resource_tracker" not in " ".join(child.cmdline()):
                killed.append(child)
                child.kill()

    killed = []
    thread = after_a_case(tmp_path, kill_own_workers)
    assert tables(run_study(study, tmp_path, workers=1)) == undisturbed
    thread.join()
    assert killed
    assert thread.stored < CASES
    assert not list(tmp_path.glob("cases/logs/*"))


def test_the_whole_run_is_killed_and_two_runs_finish_it_together(study, undisturbed, tmp_path):
    command = [sys.executable, "-m", "sidesway", "run", study, "--out", tmp_path, "--workers", "1"]
    with subprocess.Popen(command) as run:
        try:
            wait_for_a_case(tmp_path)
        finally:
            run.kill()
    kept = {path: path.stat().st_mtime_ns for path in tmp_path.glob("cases/*/*.json")}
    assert 0 < len(kept) < CASES

    found = []
    other = threading.Thread(target=lambda: found.append(run_study(study, tmp_path, workers=1)))
    other.start()
    found.append(run_study(study, tmp_path, workers=1))
    other.join()
    assert [tables(results) for results in found] == [undisturbed] * 2
    assert all(path.stat().st_mtime_ns == written for path, written in kept.items())
    stop_idle_workers()


@pytest.mark.skipif(sys.platform == "win32", reason="signals a process group")
def test_ctrl_c_at_the_terminal_stops_the_run_cleanly(study, undisturbed, tmp_path):
    command = [sys.executable, "-m", "sidesway", "run", study, "--out", tmp_path, "--workers", "1"]
    # A shell starts its background jobs deaf to Ctrl-C, and their children would inherit that.
    at_a_terminal = {
        "start_new_session": True,
        "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    }
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **at_a_terminal) as run:
        try:
            wait_for_a_case(tmp_path)
        finally:
            os.killpg(run.pid, signal.SIGINT)
        said = run.communicate()[1]
    assert run.returncode == 130
    assert "run the same command" in said
    assert "Traceback" not in said
    assert stored(tmp_path) < CASES
    assert tables(run_study(study, tmp_path, workers=1)) == undisturbed


def test_a_dask_worker_is_lost(study, undisturbed, tmp_path):
    distributed = pytest.importorskip("distributed")
    (elsewhere := tmp_path / "another machine").mkdir()
    options = {"n_workers": 0, "host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as cluster:

        def start_worker():
            command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
            command += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--host", "127.0.0.1"]
            command += ["--dashboard-address", "127.0.0.1:0", "--local-directory", elsewhere]
            workers.append(subprocess.Popen(command, cwd=elsewhere, stderr=subprocess.DEVNULL))

        def replace_the_worker():
            workers[0].kill()
            lost_at.append(stored(tmp_path))
            start_worker()

        workers, lost_at = [], []
        try:
            start_worker()
            after_a_case(tmp_path, replace_the_worker)
            results = run_study(study, tmp_path, scheduler=cluster.scheduler_address)
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert lost_at[0] < CASES - 1
    assert tables(results) == undisturbed
