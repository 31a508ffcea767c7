"""The fit object."""

import inspect
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bwbwg
from support import COMPASS


def test_attributes_are_plain_python(fit):
    kinds = {"alpha": int, "epsilon": int, "m": int, "nobs": int, "n_params": int, "loglik": float, "converged": bool}
    assert {name: type(getattr(fit, name)) for name in kinds} == kinds
    assert fit.bic == pytest.approx(6 * np.log(600) - 2 * fit.loglik)
    assert isinstance(fit.distribution, bwbwg.BWBWG)
    assert fit.distribution.gamma == fit.params["gamma"]


def test_every_model_has_the_same_face(any_fit):
    names = list(any_fit.params.index)
    intervals = any_fit.confint()
    assert names == list(any_fit.se.index) == list(any_fit.vcov.columns) == list(intervals.index)
    np.testing.assert_allclose(np.sqrt(np.diag(any_fit.vcov)), any_fit.se)
    assert any_fit.aic == pytest.approx(2 * any_fit.n_params - 2 * any_fit.loglik)
    assert any_fit.converged
    assert "600" in repr(any_fit)
    assert "<table" in any_fit._repr_html_()
    table = any_fit.predict()
    assert table["direction"].tolist() == COMPASS
    assert (table["lower"] < table["mean"]).all()
    assert (table["mean"] < table["upper"]).all()
    assert abs(any_fit.residuals().mean()) < 0.5


def test_level_sets_the_width(fit):
    for level in (0.5, 0.99):
        lower, upper = fit.confint(level).loc["gamma"]
        assert upper - lower == pytest.approx(2 * stats.norm.isf((1 - level) / 2) * fit.se["gamma"], rel=0.01)
    assert (fit.predict(level=0.5)["upper"] < fit.predict()["upper"]).all()
    with pytest.raises(ValueError, match="level"):
        fit.confint(95)


def test_predict_speaks_the_users_coding(fit, station):
    wanted = pd.Series(["west", None, "NNE"], index=list("abc"))
    table = fit.predict(wanted)
    assert list(table.index) == list("abc")
    np.testing.assert_allclose(table["mean"], fit.distribution.x([12, np.nan, 1]).mean())
    degrees = bwbwg.fit_bwbwg(station["k"] * 22.5, station["x"], units="degrees")
    assert degrees.predict(-90)["mean"].item() == pytest.approx(fit.predict("W")["mean"].item())
    with pytest.raises(ValueError, match="up"):
        fit.predict(["up"])


def test_predict_finds_its_column_in_a_frame(fit, station):
    pd.testing.assert_frame_equal(fit.predict(station[100:110]), fit.predict(station["wd"][100:110]))
    with pytest.raises(ValueError, match="'wd', but data has no such column"):
        fit.predict(station[["k", "x"]])


def test_residuals_line_up_with_the_rows(station):
    station.index = pd.date_range("2020", periods=600, freq="h")
    station.iloc[3, station.columns.get_loc("x")] = 0
    fit = bwbwg.fit_bwbwg("wd", "x", data=station)
    expected = stats.norm.ppf(fit.distribution.x(station["k"]).cdf(station["x"].replace(0, np.nan)))
    pd.testing.assert_series_equal(fit.residuals(), pd.Series(expected, station.index, name="residual"))


def test_a_fit_shares_nothing_with_its_caller(station):
    k, x, weights = station["k"].to_numpy("int16", copy=True), station["x"].to_numpy(copy=True), np.ones(600)
    fit = bwbwg.fit_bwbwg(k, x, m=16, weights=weights)
    residuals, params = fit.residuals(), fit.params.copy()
    k[:], x[:], weights[:] = 0, 1, 0
    for handed_out in (fit.params, fit.vcov):
        handed_out.iloc[0] = 99
    pd.testing.assert_series_equal(fit.residuals(), residuals)
    pd.testing.assert_series_equal(fit.params, params)


def test_fixed_parameters(station):
    fit = bwbwg.fit_bwbwg("wd", "x", data=station, alpha=np.int64(3), epsilon=-1)
    assert (fit.alpha, fit.epsilon) == (3, -1)


def test_mixture_tables(station):
    station.index += 100
    station.loc[105, "x"] = np.nan
    fit = bwbwg.fit_bwbwg_mixture("wd", "x", data=station, components=2, seed=3)
    assert fit.components["weight"].sum() == pytest.approx(1)
    shares = fit.component_probabilities()
    assert shares.loc[105].isna().all()
    np.testing.assert_allclose(shares.drop(105).sum(axis=1), 1)
    np.testing.assert_allclose(shares.mean(), fit.components["weight"], atol=1e-3)
    chosen = bwbwg.fit_bwbwg_mixture("wd", "x", data=station)
    assert len(chosen.components) == 1
    assert chosen.bic == pytest.approx(chosen.selection["bic"].min())


def test_summary_shows_well_everywhere(fit):
    summary = fit.summary()
    assert repr(summary) == str(summary)
    assert f"{fit.params['gamma']:.3f}" in summary
    assert summary._repr_html_().startswith("<pre>")


def test_labels_stay_text_in_a_notebook(station):
    levels = [f"<script>{letter}&" for letter in "abcdefghijklmnop"]
    fit = bwbwg.fit_bwbwg([levels[k] for k in station["k"]], station["x"], levels=levels)
    for view in (fit._repr_html_(), fit.summary()._repr_html_()):
        assert "<script>" not in view
        assert "&lt;script&gt;" in view


def test_warnings_have_categories_and_point_at_the_caller(station):
    station.loc[:200, "x"] = 0
    with pytest.warns(bwbwg.DataWarning, match="left out") as caught:
        bwbwg.fit_bwbwg("wd", "x", data=station)
    assert caught[0].filename == __file__
    with pytest.warns(bwbwg.BoundaryWarning):
        assert "q" in bwbwg.fit_bwbwg([3] * 399, station["x"][201:], m=16).boundary


def test_clean_rows_give_no_warning(station):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert bwbwg.fit_bwbwg("wd", "x", data=station).boundary == []


def test_the_public_names():
    public = {name for name in vars(bwbwg) if not name.startswith("_")}
    assert public == set(bwbwg.__all__)
    options = ["data", "m", "units", "levels", "missing", "weights", "calm", "resolution", "x_upper"]
    options += ["x_units", "time", "series", "codes", "offset"]
    for name in [name for name in public if name.startswith(("fit_", "compare_")) and name != "fit_persistence"]:
        function = getattr(bwbwg, name)
        assert list(inspect.signature(function).parameters)[-len(options) :] == options
        assert all(f"\n{option} : " in function.__doc__ for option in options)
