"""fit_bwbwg_by."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import bwbwg


@pytest.fixture
def masts(station):
    return station.assign(mast=["b", "a", "c"] * 200, year=np.repeat([2021, 2020], 300))


def test_each_row_is_its_groups_own_fit(masts):
    table = bwbwg.fit_bwbwg_by("wd", "x", by=["mast", "year"], data=masts, epsilon=-1)
    assert list(table.columns[:2]) == ["mast", "year"]
    assert table["error"].isna().all()
    for (keys, rows), (_, found) in zip(masts.groupby(["mast", "year"]), table.iterrows(), strict=True):
        fit = bwbwg.fit_bwbwg("wd", "x", data=rows, m=16, epsilon=-1)
        assert (found["mast"], found["year"], found["nobs"], found["epsilon"]) == (*keys, 100, -1)
        assert (found["loglik"], found["gamma"]) == pytest.approx((fit.loglik, fit.params["gamma"]))


@pytest.mark.parametrize(
    "form",
    [
        lambda masts: {"by": masts["mast"], "data": masts},
        lambda masts: {"by": masts[["mast"]], "data": masts},
        lambda masts: {"by": masts["mast"].tolist(), "data": masts},
        lambda masts: {"by": masts["mast"].tolist(), "direction": masts["wd"], "x": masts["x"]},
        lambda masts: {"by": [masts["mast"].to_numpy()], "data": masts},
        lambda masts: {"by": pd.Categorical(masts["mast"], ["a", "unused", "b", "c"]), "data": masts},
        lambda masts: {"by": "mast", "data": masts.set_index("mast")},
        lambda masts: {"by": "mast", "data": pl.from_pandas(masts)},
        lambda masts: {"by": "mast", "data": iter([masts[:100], masts[100:]])},
        lambda masts: {"by": ["mast"], "data": pl.from_pandas(masts).iter_slices(2)},
    ],
)
def test_ways_to_give_the_keys(masts, form):
    table = bwbwg.fit_bwbwg_by(**{"direction": "wd", "x": "x", **form(masts)})
    assert table.iloc[:, 0].tolist() == ["a", "b", "c"]
    pd.testing.assert_frame_equal(table.iloc[:, 1:], bwbwg.fit_bwbwg_by("wd", "x", "mast", data=masts).iloc[:, 1:])


def test_a_group_that_cannot_be_fitted_gets_its_reason(masts):
    masts.loc[masts["mast"] == "b", "x"] = 0
    table = bwbwg.fit_bwbwg_by("wd", "x", by="mast", data=masts).set_index("mast")
    assert "calm" in table.loc["b", "error"]
    assert table["loglik"].isna().tolist() == [False, True, False]


def test_rows_without_a_key_are_a_group(masts):
    table = bwbwg.fit_bwbwg_by("wd", "x", by=masts["mast"].where(masts["mast"] != "a"), data=masts)
    assert table["mast"].isna().tolist() == [False, False, True]
    assert table["nobs"].sum() == 600


def test_keys_keep_their_type_and_never_hide_a_result(masts):
    masts["d"] = pd.PeriodIndex(masts["year"].astype(str), freq="Y")
    table = bwbwg.fit_bwbwg_by("wd", "x", by="d", data=masts)
    assert table["by_d"].tolist() == [pd.Period("2020"), pd.Period("2021")]
    assert table["d"].dtype == float


@pytest.mark.parametrize(
    ("by", "message"),
    [
        (["mast", "yaer"], "Did you mean 'year'"),
        (np.ones(5), "each of the 600 rows"),
        ([], "by must be"),
        (None, "by must be"),
        (pd.Series(range(600), range(1, 601)), "different indexes"),
    ],
)
def test_refusals(masts, by, message):
    with pytest.raises(ValueError, match=message):
        bwbwg.fit_bwbwg_by("wd", "x", by=by, data=masts)
