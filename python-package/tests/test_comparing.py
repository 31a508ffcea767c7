"""Comparing groups and models, and scoring new rows."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bwbwg


@pytest.fixture(scope="module")
def masts(wind):
    """Two masts at the same hours, of which B reads 5% more, give or take a little."""
    rows = wind.rvs(1000, random_state=3).assign(time=pd.date_range("2020", periods=1000, freq="h"))
    faster = rows.assign(x=rows["x"] * np.random.default_rng(1).lognormal(np.log(1.05), 0.05, 1000))
    return pd.concat([rows.assign(mast="A"), faster.assign(mast="B")], ignore_index=True)


def test_stations_are_compared_at_the_same_times(masts):
    test = bwbwg.homogeneity_test("direction", "x", by="mast", data=masts, m=16, time="time")
    table = test.table.set_index("mast")
    assert test.p_value == pytest.approx(stats.chi2.sf(test.statistic, test.df))
    assert test.p_value < 1e-6
    np.testing.assert_allclose(table["mean"], masts.groupby("mast")["x"].mean())
    assert table.loc["A", "mean_upper"] > table.loc["B", "mean_lower"]
    assert 0 < table.loc["B", "mean_difference_lower"] < table.loc["B", "mean_difference"]
    assert bwbwg.homogeneity_test("direction", "x", by="mast", data=masts, m=16).p_value > 0.05
    copy = pickle.loads(pickle.dumps(test))
    pd.testing.assert_frame_equal(copy.table, test.table)
    assert copy.to_dict()["table"][1]["mast"] == "B"


def test_too_few_blocks_are_reported(masts):
    with pytest.warns(bwbwg.FitWarning, match="too few blocks"):
        test = bwbwg.homogeneity_test("direction", "x", by="mast", data=masts, m=16, time="time", block=240)
    assert np.isnan(test.p_value)
    with pytest.raises(ValueError, match="by gives 1 group"):
        bwbwg.homogeneity_test("direction", "x", by=["A"] * 2000, data=masts, m=16)


def test_a_score_allows_for_calms_and_rounding(station):
    rows = station.assign(x=station["x"].round())
    fit = bwbwg.fit_bwbwg("wd", "x", data=rows, calm=1.5, resolution=1)
    assert fit.score("wd", "x", data=rows) == pytest.approx(fit.loglik, abs=1e-7)
    dist = fit.distribution
    in_class = dist.direction_pmf()[12] * np.diff(dist.x("W").cdf([3.5, 4.5]))[0]
    assert fit.score(["W", "N"], [4, 1]) == pytest.approx(np.log(in_class / dist.x().sf(1.5)))


def test_folds_hold_out_the_days_in_turn(masts):
    rows = masts.query("mast == 'A'")
    table = bwbwg.compare_models("direction", "x", data=rows, m=16, time="time", folds=2, block=24)
    odd = rows["time"].dt.day_of_year % 2 == 1
    fits = [bwbwg.fit_bwbwg("direction", "x", data=rows[part], m=16, epsilon=1) for part in (odd, ~odd)]
    expected = (fits[0].score(data=rows[~odd]) + fits[1].score(data=rows[odd])) / 1000
    assert table.set_index("model").loc["bwbwg(+1)", "held_out"] == pytest.approx(expected, abs=1e-6)
    assert table["held_out"].is_monotonic_decreasing
    assert table["delta_aic"].min() == 0


def test_groups_take_any_model(masts):
    table = bwbwg.fit_bwbwg_by("direction", "x", by="mast", data=masts, m=16, model="weissvm", keep_fits=True)
    alone = bwbwg.fit_cylindrical("direction", "x", "weissvm", data=masts.query("mast == 'B'"), m=16)
    assert table.loc[1, "kappa"] == pytest.approx(alone.params["kappa"])
    assert table.loc[1, "fit"].loglik == pytest.approx(alone.loglik)
    assert table.loc[1, "mean"] == pytest.approx(alone.distribution.x().mean())
    assert table.loc[1, "most_frequent"] == alone.distribution.modes()[0]
    assert table.loc[1, "largest_mean"] == alone.predict()["mean"].idxmax()
    with pytest.raises(ValueError, match="no such option"):
        bwbwg.fit_bwbwg_by("direction", "x", by="mast", data=masts, m=16, model="jw", alpha=3)


def test_an_open_alpha_is_warned_of(wind):
    fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(100, 1, units="degrees"), units="degrees", m=16)
    assert "95% interval" in next(line for line in fit.summary().splitlines() if line.startswith("Largest mean"))
    with pytest.warns(bwbwg.FitWarning, match="alpha can be any of"):
        fit.confint()


def test_the_groups_roses_share_one_scale(masts, figures):
    rows = {"direction": "direction", "x": "x", "by": "mast", "data": masts[:1300], "m": 16}
    test = pickle.loads(pickle.dumps(bwbwg.homogeneity_test(**rows)))
    marks = test.plot_data(breaks=[4])
    strong = marks.query("panel == 'B' and layer == '4 or more'")["value"].sum()
    assert strong == pytest.approx((masts["x"][1000:1300] > 4).mean(), abs=1e-9)
    for last in (test.plot(), bwbwg.plot_roses(bwbwg.fit_bwbwg_by(**rows, keep_fits=True))):
        first = last.figure.axes[0]
        assert (first.get_title(), last.get_title(), first.get_ylim()) == ("A", "B", last.get_ylim())
    with pytest.raises(ValueError, match="keep_fits=True"):
        bwbwg.plot_roses(masts)
