"""The hidden Markov model from Python. The mathematics is tested in Java."""

import pickle

import numpy as np
import pandas as pd
import pytest

import bwbwg

SEA = {"m": 12, "alpha": 3, "epsilon": 1, "q": 0.2, "d": 0.5, "mu": 0.5, "beta": 0.4, "gamma": 3}
GALE = {"m": 12, "alpha": 9, "epsilon": 1, "q": 0.2, "d": 0.5, "mu": 1, "beta": 0.1, "gamma": 3}
OPTIONS = {"time": "time", "units": "degrees", "m": 12}


@pytest.fixture(scope="module")
def record():
    """Forty days, by turns of sea breeze with calms and of gale, with gaps, shuffled and under an index of text."""
    laws = bwbwg.BWBWG(**SEA), bwbwg.BWBWG(**GALE)
    rows = pd.concat([laws[day % 2].rvs(24, random_state=day).assign(truth=day % 2 + 1) for day in range(40)])
    rows = rows.set_axis([f"row {i}" for i in range(len(rows))])
    rows["direction"] *= 30
    rows["time"] = pd.date_range("2024-05-01", periods=len(rows), freq="h", tz="Europe/Oslo")
    rows.loc[rows.index[5::48], "x"] = 0
    rows.loc[rows.index[36::48], "x"] = np.nan
    return rows.drop(rows.index[100:110]).sample(frac=1, random_state=1)


@pytest.fixture(scope="module")
def regimes(record):
    return bwbwg.fit_bwbwg_hmm("direction", "x", data=record, states=2, **OPTIONS)


def test_states_and_transitions(regimes):
    states = regimes.states
    assert list(states.columns[:11]) == [
        *["state", "share", "duration", "calm"],
        *["alpha", "epsilon", "q", "d", "mu", "beta", "gamma"],
    ]
    assert states["alpha"].tolist() == [3, 9]
    assert states["calm"].tolist() == pytest.approx([19 / 470, 0], abs=1e-3)
    assert states["duration"].tolist() == pytest.approx([24, 24], rel=0.06)
    assert (states["share"].to_numpy() @ regimes.transitions).tolist() == pytest.approx(states["share"].tolist())
    assert regimes.transitions.loc[1, 2] == regimes.params["transition_1_2"]
    assert regimes.transitions_se.loc[1, 2] == pytest.approx(np.sqrt(20) / 480, rel=0.1)


def test_rows_keep_their_order_and_index(regimes, record):
    path, chances, residuals = regimes.decode(), regimes.state_probabilities(), regimes.residuals()
    assert path.dtype == "int64"
    assert (path == record["truth"]).mean() > 0.995
    assert ((chances["state_2"] > 0.5) == (record["truth"] == 2)).mean() > 0.995
    assert residuals.isna().equals(~(record["x"] > 0).rename("residual"))
    assert residuals.std() == pytest.approx(1, abs=0.07)


def test_other_rows(regimes, record):
    week = record[record["time"] < record["time"].min() + pd.Timedelta(days=7)]
    assert (regimes.decode(week) == week["truth"]).mean() > 0.98
    assert regimes.state_probabilities(week).index.equals(week.index)
    assert regimes.score(data=record) == pytest.approx(regimes.loglik, abs=1e-7)


def test_a_simulation_has_regimes_and_calms(regimes):
    rows = regimes.simulate(20_000, seed=1)
    assert (rows["x"] == 0).mean() == pytest.approx(19 / 930, rel=0.2)
    assert rows["direction"].isna().equals((rows["x"] == 0).rename("direction"))
    assert rows["x"].autocorr() > 0.5


def test_it_is_a_full_fit(regimes, record):
    assert bwbwg.sector_table(regimes)["mean"].iloc[-1] == pytest.approx(record["x"].mean(), rel=0.03)
    again = pickle.loads(pickle.dumps(regimes))
    assert isinstance(again, bwbwg.HmmFit)
    assert "steps of 1 hour" in repr(again)
    assert again.decode().equals(regimes.decode())
    assert again.to_dict()["states"][1]["alpha"] == 9


@pytest.mark.parametrize("method", [bwbwg.bootstrap, bwbwg.goodness_of_fit])
def test_methods_for_independent_rows_are_refused(regimes, method):
    with pytest.raises(ValueError, match="independent"):
        method(regimes)


def test_rows_without_an_order_are_refused(record):
    with pytest.raises(ValueError, match="weights cannot be used"):
        bwbwg.fit_bwbwg_hmm("direction", "x", data=record, weights="truth", **OPTIONS)
    chunks = iter([record])
    with pytest.raises(ValueError, match="order in time, but from an iterator"):
        bwbwg.fit_bwbwg_hmm("direction", "x", data=chunks, units="degrees")
    assert next(chunks) is record


def test_plots(regimes, record, fit, figures):
    assert len(regimes.plot("states").figure.axes) == 2
    assert len(regimes.plot("series").figure.axes) == 2
    drawn = bwbwg.plot_data(regimes, "series")
    gales = drawn.query("layer == 'State 2' and geom == 'points'")
    expected = record[regimes.decode() == 2].dropna().sort_values("time")
    assert gales["y"].tolist() == [*expected["x"], *expected["direction"] / 30]
    with pytest.raises(ValueError, match="has no states"):
        fit.plot("states")
