import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

import odelore
from odelore.runtime import pool

HARD = "y'' = (x^5*y' - x^4*y'^2 + 4*x^3*y'^2 - x*y + y*y' - y)/(x^5 - y)"


def python(code, **options):
    return subprocess.run(
        [sys.executable, "-W", "error", "-c", code], capture_output=True, text=True, timeout=120, **options
    )


def wait_for(condition):
    for _ in range(1200):
        if value := condition():
            return value
        time.sleep(0.05)
    pytest.fail("it never happened")


def test_the_limit_holds_in_a_thread_and_the_next_call_works():
    with ThreadPoolExecutor() as threads:
        result = threads.submit(odelore.darboux_polynomials, HARD, degree=14, timeout=0.5).result()
    assert (result.status, result.stopped) == ("timeout", "time")
    assert odelore.solve("y' = y").status == "solved"


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize(("blow", "reason"), [(signal.SIGSTOP, "time"), (signal.SIGKILL, "crash")])
def test_the_best_result_survives_a_worker_that_freezes_or_dies(blow, reason):
    def strike():
        worker = wait_for(lambda: next((w for w in list(pool._busy) if w.best and _has_integral(w.best)), None))
        worker.process.send_signal(blow)

    thread = threading.Thread(target=strike)
    thread.start()
    result = odelore.solve("y'*y'' = x^2*y*y' + x*y^2", timeout=4, deep=True)
    thread.join()
    assert (result.status, result.stopped) == ("reduced", reason)


def _has_integral(snapshot):
    return bool(pool.pickle.loads(snapshot)().first_integrals)


def test_memory_is_capped(monkeypatch):
    monkeypatch.setenv("ODELORE_MEMORY", "30")
    assert odelore.darboux_polynomials(HARD, degree=14).stopped == "memory"


@pytest.mark.parametrize("timeout", [0, -1, float("nan"), None])
def test_a_time_limit_is_required(timeout):
    with pytest.raises(odelore.InputError, match="time limit"):
        odelore.solve("y' = y", timeout=timeout)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize(("blow", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_no_process_is_left_behind(blow, status):
    line = [sys.executable, "-m", "odelore", "darboux", HARD, "--degree", "14"]
    with subprocess.Popen(
        line, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        (worker,) = wait_for(psutil.Process(process.pid).children)
        wait_for(lambda: sum(worker.cpu_times()[:2]) > 1.5)
        process.send_signal(blow)
        assert process.wait() == status
        assert b"Traceback" not in process.stderr.read()
    wait_for(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE)


def test_a_script_needs_no_main_guard_and_sympy_is_untouched():
    done = python(
        "import multiprocessing, sys, sympy, flint\n"
        "multiprocessing.set_start_method('spawn')\n"
        "state = lambda: (sys.modules['sympy.core.assumptions']._ask, sympy.Pow._eval_power, flint.ctx.prec)\n"
        "before = state()\n"
        "import odelore\n"
        'print(odelore.solve("y\' = y").status, state() == before)'
    )
    assert (done.stdout, done.stderr) == ("solved True\n", "")


def test_the_answer_depends_on_neither_the_hash_seed_nor_earlier_calls():
    ode = "y*y'' + a*y'^2 + b*y^3 = 0"
    code = f"import odelore; print(odelore.solve({ode!r}).text(steps=True))"
    answers = {python(code, env=os.environ | {"PYTHONHASHSEED": seed}).stdout for seed in "12"}
    assert answers == {odelore.solve(ode).text(steps=True) + "\n"}


def test_a_worker_that_has_grown_is_replaced(monkeypatch):
    pool.shut_down()
    odelore.solve("y' = y")
    (first,) = pool._idle
    odelore.solve("y' = 2*y")
    assert pool._idle == [first]
    monkeypatch.setattr(pool, "_MOST_GROWTH", -1000)
    assert odelore.solve("y' = 3*y").solutions
    assert first.process.poll() is not None
    assert odelore.solve("y' = 4*y").solutions


@pytest.mark.skipif(os.name == "nt", reason="needs fork")
def test_a_fork_while_another_thread_starts_a_worker():
    done = python(
        "import os, signal, subprocess, threading, time, warnings\n"
        "from odelore import solve\n"
        "warnings.simplefilter('ignore', DeprecationWarning)\n"
        "starting, start = threading.Event(), subprocess.Popen\n"
        "subprocess.Popen = lambda *a, **k: (starting.set(), time.sleep(0.2), start(*a, **k))[-1]\n"
        "threading.Thread(target=solve, args=['dy/dx = 1']).start()\n"
        "starting.wait()\n"
        "if (child := os.fork()) == 0:\n"
        "    signal.alarm(60)\n"
        "    print(solve('dy/dx = y').status)\n"
        "else:\n"
        "    os.waitpid(child, 0)\n"
    )
    assert (done.stdout, done.stderr) == ("solved\n", "")


def test_a_worker_that_cannot_start_says_why(tmp_path):
    script = tmp_path / "yaml.py"
    script.write_text("import odelore\nodelore.solve('dy/dx = y')\n")
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120)
    assert "the worker could not start" in done.stderr and f"{script} hides the library" in done.stderr


@pytest.mark.skipif(os.name == "nt", reason="the launcher here is a shell script")
def test_behind_a_launcher_the_worker_itself_is_measured(tmp_path, monkeypatch):
    launcher = tmp_path / "python"
    launcher.write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit\n')
    launcher.chmod(0o755)
    pool.shut_down()
    monkeypatch.setattr(sys, "executable", str(launcher))
    monkeypatch.setenv("ODELORE_MEMORY", "30")
    assert odelore.darboux_polynomials(HARD, degree=14).stopped == "memory"


def test_nothing_reads_from_a_workers_standard_input():
    code = "import os; from odelore.runtime.worker import _private_input as f; s = f(); print(os.read(0, 9), s.read())"
    assert python(code + "; s.close()", input="job").stdout == "b'' b'job'\n"
