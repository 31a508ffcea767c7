"""Scoring other rows, drawing rows, and fits that are kept from groups."""

import pickle

import numpy as np
import pandas as pd
import pint
import pytest

import bwbwg
from support import COMPASS, assert_same_fit


def test_score_reads_new_rows_as_the_fit_read_its_own(station):
    rows = station.assign(x=station["x"].round().mask(station.index % 50 == 0, 99), w=1 + station.index % 3)
    fit = bwbwg.fit_bwbwg("wd", "x", data=rows, weights="w", missing={"x": 99}, resolution=1, calm=1.5)
    assert fit.score(rows) == pytest.approx(fit.loglik)
    assert fit.score(rows["wd"], rows["x"], weights=rows["w"]) == pytest.approx(fit.loglik)
    assert fit.score(data=iter([rows[:5], rows[5:]])) == pytest.approx(fit.loglik)
    # These few rows show only some points of the compass.
    north = rows["wd"].isin(["N", "W"])
    assert fit.score(data=rows[north]) + fit.score(data=rows[~north]) == pytest.approx(fit.loglik)


def test_score_of_plain_rows_is_the_sum_of_logpdf(fit):
    assert fit.score(["N", "SW"], [2.0, 5.0]) == pytest.approx(fit.distribution.logpdf(["N", "SW"], [2.0, 5.0]).sum())
    with pytest.raises(ValueError, match="x is needed"):
        fit.score(["N"])


def test_score_refuses_a_quantity_in_other_units(station):
    fit = bwbwg.fit_bwbwg("wd", "x", data=station, x_units="m/s")
    with pytest.raises(ValueError, match="a quantity in kn"):
        fit.score(["N"], pint.Quantity([3.0], "knot"))


def test_simulate(fit):
    rows = fit.simulate(20_000, seed=1)
    assert set(rows["direction"]) == set(COMPASS)
    assert rows["x"].mean() == pytest.approx(fit.distribution.x().mean(), rel=0.02)
    pd.testing.assert_frame_equal(fit.simulate(seed=2), fit.simulate(n=600, seed=2))


def test_kept_fits_are_those_of_each_groups_own_rows(station):
    rows = station.assign(fit=["b", "a"] * 299 + ["c"] * 2).set_axis(pd.date_range("2020", periods=600))
    table = bwbwg.fit_bwbwg_by("wd", "x", by="fit", data=rows, model="weissvm", keep_fits=True)
    assert table["by_fit"].tolist() == ["a", "b", "c"]
    assert table["fit"][2] is None
    alone = bwbwg.fit_cylindrical("wd", "x", data=rows[rows["fit"] == "a"])
    kept = pickle.loads(pickle.dumps(table["fit"][0]))
    assert_same_fit(kept, alone, 1e-6)
    pd.testing.assert_series_equal(kept.residuals(), alone.residuals(), atol=1e-5, check_freq=False)


def test_a_kept_mixture_is_a_mixture(station):
    table = bwbwg.fit_bwbwg_by("wd", "x", np.ones(600), data=station, model="mixture", components=2, keep_fits=True)
    assert table["fit"][0].component_probabilities().shape == (600, 2)


def test_folds_gather_an_iterator(station):
    whole, parts = (
        bwbwg.compare_models("wd", "x", data=data, folds=2) for data in (station, iter([station[:9], station[9:]]))
    )
    pd.testing.assert_frame_equal(whole, parts)
    assert whole["held_out"].dropna().is_monotonic_decreasing
