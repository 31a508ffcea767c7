"""The bridge on its bad days, with real processes: threads, forks, deaths and Ctrl-C."""

import io
import os
import pty
import select
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

import bwbwg
from support import PRELUDE, eventually, is_gone, run, run_python, running_python


def busy_engine(python):
    """Wait for a script that printed a line before its long job to be well into it. Return the line and the JVM."""
    line = python.stdout.readline().strip()
    (jvm,) = (child for child in psutil.Process(python.pid).children() if child.name() == "java")
    before = jvm.cpu_times().user
    eventually(lambda: jvm.cpu_times().user > before + 0.8)
    return line, jvm


def wait_until_idle(jvm):
    def is_idle():
        before = jvm.cpu_times().user
        time.sleep(0.3)
        return jvm.cpu_times().user - before < 0.015

    eventually(is_idle)


def test_import_is_light_and_threads_share_one_jvm():
    run_python("""
        import threading
        assert jvms() == [] and threading.active_count() == 1
        assert not {"matplotlib", "pandas", "py4j", "pyspark", "polars"} & set(sys.modules)
        from concurrent.futures import ThreadPoolExecutor
        assert len(list(ThreadPoolExecutor(8).map(fit, range(1, 9)))) == 8
        assert len(jvms()) == 1
        assert "gamma" in bwbwg.fit_bwbwg(list("NESW") * 75, x.tolist()).summary() and "pandas" not in sys.modules
        assert all(ThreadPoolExecutor(8).map(lambda scale: fit(scale).params["beta"] > 0, range(1, 9)))
    """)


def test_threads_get_their_own_answers(station, fit):
    def rate(scale):
        return scale * bwbwg.fit_bwbwg(station["wd"], scale * station["x"]).params["beta"]

    with ThreadPoolExecutor(24) as pool:
        assert list(pool.map(rate, range(1, 401))) == pytest.approx([fit.params["beta"]] * 400)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(tmp_path, method):
    script = tmp_path / "pool.py"
    script.write_text(f"""{PRELUDE}
if __name__ == "__main__":
    import multiprocessing, threading
    beta, scales, mine = fit().params["beta"], range(1, 101), []
    # The parent goes on calling while its children start and work.
    thread = threading.Thread(target=lambda: mine.extend(map(fit, scales)))
    thread.start()
    with multiprocessing.get_context("{method}").Pool(2) as pool:
        theirs = pool.map(fit, scales, 1)
    thread.join()
    for fits in mine, theirs:
        assert np.allclose([each.params["beta"] * scale for each, scale in zip(fits, scales, strict=True)], beta)
    assert len(theirs[0].residuals()) == 300 and len(jvms()) == 1
""")
    assert run([sys.executable, "-W", "ignore::UserWarning", "-W", "ignore::DeprecationWarning", script]).stderr == ""


def test_a_forked_child_neither_stops_nor_needs_its_parents_jvm():
    done = run_python("""
        loglik = fit().loglik
        (jvm,) = jvms()
        if os.fork() == 0:
            fit()
            sys.exit()
        os.wait()
        assert fit().loglik == loglik and jvms() == [jvm]
        if os.fork() == 0:
            jvm.wait(20)
            print("orphan", fit().loglik == loglik)
    """)
    assert done.stdout == "orphan True\n"


def test_a_jvm_killed_between_calls_is_replaced():
    run_python("""
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        first = fit()
        for pause in 0, 0.3:
            (jvm,) = jvms()
            jvm.kill()
            time.sleep(pause)
            assert fit().loglik == first.loglik and not jvm.is_running()
        assert len(first.residuals()) == 300
    """)


def test_a_jvm_killed_during_a_call_is_reported_and_replaced():
    script = """
        print(fit().loglik)
        try:
            long_job()
        except bwbwg.EngineError as death:
            print(death, fit().nobs)
    """
    with running_python(script) as python:
        busy_engine(python)[1].kill()
        output, _ = python.communicate(timeout=60)
    assert "died during the call" in output
    assert output.endswith("exit status was -9. 300\n")


def test_ctrl_c_stops_each_long_job_and_leaves_the_engine_usable():
    script = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        fitted = fit()
        wide, speed = rng.integers(0, 360, 400_000), 4 * rng.weibull(2, 400_000)
        jobs = {
            "simulation": long_job,
            "bootstrap": lambda: bwbwg.bootstrap(fitted, 1_000_000),
            "permutation": lambda: bwbwg.independence_test(fitted, "permutation", replicates=1_000_000),
            "mixture": lambda: bwbwg.fit_bwbwg_mixture(wide, speed, m=360, components=12),
            "comparison": lambda: bwbwg.compare_models(wide, speed, m=360, mixture=12),
            "groups": lambda: bwbwg.fit_bwbwg_by(wide, speed, np.arange(400_000) // 40, m=360),
        }
        for name, job in jobs.items():
            print(name)
            try:
                job()
                print("finished")
            except KeyboardInterrupt:
                print("interrupted")
            input()
        print(fit().loglik == fitted.loglik, jvms()[0].pid)
    """
    # Without its optimising compiler, the JVM uses the processor for the job alone.
    with running_python(script, {"BWBWG_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1 -Dbwbwg.threads=2"}) as python:
        for _ in range(6):
            name, jvm = busy_engine(python)
            before = jvm.cpu_times().user
            os.killpg(python.pid, signal.SIGINT)
            assert select.select([python.stdout], [], [], 1)[0], f"Python did not leave {name} within a second."
            assert python.stdout.readline() == "interrupted\n", name
            wait_until_idle(jvm)
            assert jvm.cpu_times().user - before < 1, f"The engine went on with {name}."
            print(file=python.stdin, flush=True)
        output, errors = python.communicate(timeout=60)
    assert output == f"True {jvm.pid}\n"
    assert "bwbwg [" not in errors, "Progress belongs on a terminal only."
    assert "Traceback" not in errors


def test_interrupts_at_any_moment_never_mix_up_answers():
    run_python("""
        k, x = np.tile(k, 100), np.tile(x, 100)
        beta = fit().params["beta"]
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        interrupts = 0
        for scale in range(1, 101):
            try:
                signal.setitimer(signal.ITIMER_REAL, scale * 3e-5)
                fit(0.5)
                signal.setitimer(signal.ITIMER_REAL, 0)
            except KeyboardInterrupt:
                interrupts += 1
            assert np.isclose(fit(scale).params["beta"] * scale, beta)
        assert interrupts > 5 and len(jvms()) == 1
    """)


def test_a_killed_python_leaves_no_jvm_and_no_file(tmp_path):
    script = """
        print(bwbwg.fit_bwbwg(np.tile(k, 2000), np.tile(x, 2000), m=16).nobs)
        if os.fork() == 0:
            sys.stdin.read()
            os._exit(0)
        long_job()
    """
    with running_python(script, {"TMPDIR": tmp_path}, cwd=tmp_path) as python:
        _, jvm = busy_engine(python)
        assert {os.path.splitext(file.path)[1] for file in jvm.open_files()} <= {".jar", ""}
        python.kill()
        eventually(lambda: is_gone(jvm))
    assert list(tmp_path.iterdir()) == []


def test_progress_shows_in_a_notebook(monkeypatch, wind):
    class Cell(io.StringIO):
        __module__ = "ipykernel.iostream"

        def write(self, text):
            super().write(text)
            if "%" in text:
                raise KeyboardInterrupt

    monkeypatch.setattr(sys, "stderr", Cell())
    with pytest.raises(KeyboardInterrupt):
        bwbwg.simulation_study(wind, n=200, replicates=200_000, seed=1)
    assert sys.stderr.getvalue().startswith("\rbwbwg [")


def test_progress_shows_on_a_terminal_and_is_wiped():
    screen, terminal = pty.openpty()
    script = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            long_job()
        except KeyboardInterrupt:
            print("stopped", file=sys.stderr)
    """
    shown = bytearray()

    def shows(text):
        if select.select([screen], [], [], 0.1)[0]:
            shown.extend(os.read(screen, 4096))
        return text in shown

    with running_python(script, stderr=terminal) as python:
        eventually(lambda: shows(b"%"))
        python.send_signal(signal.SIGINT)
        eventually(lambda: shows(b"stopped"))
    os.close(screen)
    os.close(terminal)
    *_, last, wipe, _ = shown.partition(b"stopped")[0].split(b"\r")
    assert last.startswith(b"bwbwg [")
    assert wipe.isspace()
    assert len(wipe) >= len(last)
