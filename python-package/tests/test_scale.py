"""Memory does not grow with the calls, nor the engine's with the rows."""

import numpy as np
import pytest

import bwbwg
from support import assert_same_fit, run_python

LONG = 2**21 + 1000


def test_a_hundred_million_rows_pass_through_a_small_heap():
    script = """
        import psutil
        small = fit()
        million = {"k": np.tile(k.astype("int8"), 3334), "x": np.tile(x.astype("float32"), 3334)}
        before = psutil.Process().memory_info().rss
        streamed = bwbwg.fit_bwbwg("k", "x", data=(million for _ in range(100)), m=16)
        assert psutil.Process().memory_info().rss - before < 100e6
        whole = bwbwg.fit_bwbwg(np.tile(million["k"], 100), np.tile(million["x"], 100), m=16)
        for large in streamed, whole:
            assert large.nobs == 100_020_000 and np.allclose(large.params, small.params, rtol=1e-4)
        assert bwbwg.independence_test(whole).p_value < 1e-9
        assert bwbwg.goodness_of_fit(whole).p_value < 1e-9 and whole.plot("rose").collections
        try:
            whole.residuals()
        except bwbwg.EngineError as failure:
            print(failure)
        assert fit().loglik == small.loglik
    """
    output = run_python(script, {"BWBWG_JAVA_OPTIONS": "-Xmx256m"}).stdout
    assert "-Xmx" in output
    assert "BWBWG_JAVA_OPTIONS" in output


def test_long_columns_go_in_chunks(station):
    rows = np.arange(LONG) % 600
    labels, x = station["wd"].astype("category").array[rows], station["x"].to_numpy()[rows]
    fit = bwbwg.fit_bwbwg(labels, x, weights=np.full(LONG, 0.5))
    assert_same_fit(fit, bwbwg.fit_bwbwg("wd", "x", data=station, weights=np.bincount(rows) / 2), 1e-7)
    assert fit.distribution.logpdf(labels, x).sum() / 2 == pytest.approx(fit.loglik)
    with pytest.raises(ValueError, match=f"{LONG - 1:,}|{LONG - 1}"):
        bwbwg.fit_bwbwg(labels, x[1:])
    x[-1] = -1
    with pytest.raises(ValueError, match=f"row {LONG - 1}"):
        bwbwg.fit_bwbwg(labels, x)


def test_twenty_thousand_calls_leave_nothing_behind():
    # The heap is fixed and too small for a kilobyte kept from each call, so a leak in it would end the run.
    script = """
        import psutil
        k, x = k[:40] % 4, x[:40]
        def work(rounds):
            for _ in range(rounds):
                fitted = bwbwg.fit_bwbwg(k, x, m=4)
                fitted.distribution.pdf(k, x)
                fitted.distribution.direction_pmf()
                try:
                    bwbwg.fit_bwbwg(k, -x, m=4)
                except ValueError:
                    pass
        work(500)
        python, (jvm,) = psutil.Process(), jvms()
        def held():
            return np.array([python.num_fds(), jvm.num_fds(), python.num_threads(), jvm.num_threads()])
        before, memory = held(), python.memory_info().rss
        work(5000)
        assert jvms() == [jvm]
        assert (held() - before <= [0, 0, 0, 2]).all(), held() - before
        assert python.memory_info().rss - memory < 2e6
    """
    run_python(script, {"BWBWG_JAVA_OPTIONS": "-Xmx16m"})
