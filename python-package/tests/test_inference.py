"""Tests, comparison and resampling, as Python hands them over."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bwbwg


def test_independence_by_chi2(station):
    fit = bwbwg.fit_bwbwg_regression(station["wd"], station["x"].sample(frac=1, random_state=1).to_numpy())
    shape, _, scale = stats.weibull_min.fit(station["x"], floc=0)
    ratio = 2 * (fit.loglik - stats.weibull_min.logpdf(station["x"], shape, scale=scale).sum())
    test = bwbwg.independence_test(fit)
    assert (test.statistic, test.df) == (pytest.approx(ratio, abs=1e-4), 2)
    assert test.p_value == pytest.approx(stats.chi2.sf(test.statistic, 2))
    assert test.method in repr(test)


@pytest.mark.parametrize("method", ["permutation", "shift"])
def test_independence_by_resampling(fit, method):
    assert bwbwg.independence_test(fit, method, replicates=49, seed=1).p_value == pytest.approx(1 / 50)


def test_goodness_of_fit(any_fit):
    test = bwbwg.goodness_of_fit(any_fit, seed=1)
    assert 0 <= test.p_value <= 1
    assert test.table["observed"].sum() == 600
    assert test.table["expected"].sum() == pytest.approx(600)


def test_comparison(station, fit):
    station.loc[600] = [0, 0, "N"]
    table = bwbwg.compare_models("wd", "x", data=station, mixture=2, seed=1)
    assert list(table.columns) == ["model", "n_params", "loglik", "aic", "bic", "delta_aic", "error"]
    assert sorted(table["n_params"]) == [3, 5, 6, 6, 6, 13, 47]
    assert table.set_index("model").loc["bwbwg(+1)", "loglik"] == pytest.approx(fit.loglik)
    assert table["error"].isna().all()
    assert table.attrs["dropped"]["calm"] == 1
    regressions = bwbwg.compare_models("wd", "x", data=station, regression=True)
    assert regressions["loglik"].max() == pytest.approx(bwbwg.fit_bwbwg_regression("wd", "x", data=station).loglik)


def test_bootstrap(fit):
    result = bwbwg.bootstrap(fit, 199, seed=1)
    assert len(result.estimates) == 199
    assert result.se["gamma"] == pytest.approx(fit.se["gamma"], rel=0.25)
    assert result.se["gamma"] == pytest.approx(result.estimates["gamma"].std(), rel=0.01)
    wide, narrow = result.confint().loc["gamma"], result.confint(0.5).loc["gamma"]
    assert wide["lower"] < narrow["lower"] < fit.params["gamma"] < narrow["upper"] < wide["upper"]
    assert result.choices.groupby("parameter")["share"].sum().to_dict() == pytest.approx({"alpha": 1, "epsilon": 1})
    pd.testing.assert_frame_equal(result.estimates, bwbwg.bootstrap(fit, 199, seed=1).estimates)
    assert not result.se.equals(bwbwg.bootstrap(fit, 199).se)


def test_block_bootstrap_of_any_fit(any_fit):
    result = bwbwg.bootstrap(any_fit, 20, block=12, seed=1)
    assert result.block == 12
    assert list(result.se.index) == list(result.confint().index) == list(any_fit.params.index)


def test_automatic_blocks_grow_with_serial_correlation(station):
    repeated = bwbwg.fit_bwbwg("wd", "x", data=station.loc[station.index.repeat(10)])
    assert bwbwg.bootstrap(repeated, 20, block="auto", seed=1).block >= 10


def test_simulation_study(wind):
    study = bwbwg.simulation_study(wind, n=[100, 1600], replicates=60, seed=1)
    spread = study.estimates.groupby("n")["gamma"].std()
    assert spread[100] / spread[1600] == pytest.approx(4, rel=0.4)
    assert study.estimates.query("n == 1600")["gamma"].mean() == pytest.approx(wind.gamma, abs=0.02)
    assert set(study.table["n"]) == set(study.counts["n"]) == {100, 1600}
    pd.testing.assert_frame_equal(study.table, bwbwg.simulation_study(wind, np.array([100, 1600]), 60, seed=1).table)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fit: bwbwg.bootstrap(fit.params), "fit must be a fitted model"),
        (lambda fit: bwbwg.bootstrap(fit, 1_000_001), "1,000,000|million"),
        (lambda fit: bwbwg.bootstrap(fit, block="daily"), 'block must be a number or "auto"'),
        (lambda fit: bwbwg.bootstrap(fit, seed=1.5), "seed must be an integer"),
        (lambda fit: bwbwg.independence_test(fit, "exact"), "permutation"),
        (lambda fit: bwbwg.simulation_study(fit, 50), "distribution must be"),
        (lambda fit: bwbwg.sector_table(fit, bootstrap=999), "bootstrap must be"),
        (lambda fit: bwbwg.fit_cylindrical([0], [1], "abe-ley"), 'must be one of "weissvm"'),
        (lambda fit: bwbwg.fit_bwbwg_mixture(["N", "E"], [1, 2], components=13), "12"),
        (lambda fit: bwbwg.compare_models([0], [1], regression="no"), "True or False"),
    ],
)
def test_refusals(fit, call, message):
    with pytest.raises(ValueError, match=message):
        call(fit)
