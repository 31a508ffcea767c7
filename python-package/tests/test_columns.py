"""Python's own types of column give the fit of plain doubles, or an error that says why not."""

import array
import datetime as dt
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import bwbwg
from support import COMPASS, assert_same_fit

# Each makes a column from a list, in which None is a missing value.
ANY = {
    "list": list,
    "tuple": tuple,
    "generator": iter,
    "object array": lambda values: np.array(values, dtype=object),
    "column vector": lambda values: np.array(values, dtype=object)[:, None],
    "masked": lambda values: np.ma.masked_where([v is None for v in values], [v or values[1] * 0 for v in values]),
    "list with masked": lambda values: [np.ma.masked if v is None else v for v in values],
    "list with pd.NA": lambda values: [pd.NA if v is None else v for v in values],
    "list with nan": lambda values: [np.nan if v is None else v for v in values],
    "list with NaT": lambda values: [pd.NaT if v is None else v for v in values],
    "Series": pd.Series,
    "object Series": lambda values: pd.Series(values, dtype=object),
    "Index": pd.Index,
    "frame of one column": pd.DataFrame,
    "nullable": pd.array,
    "categorical": pd.Categorical,
    "categorical Series": lambda values: pd.Series(values, dtype="category"),
    "Arrow-backed": lambda values: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(values))),
    "Arrow-backed dictionary": lambda values: pd.arrays.ArrowExtensionArray(pa.array(values).dictionary_encode()),
    "Arrow": pa.array,
    "Arrow chunks": lambda values: pa.chunked_array([values[:100], values[100:]]),
    "Arrow dictionary": lambda values: pa.array(values).dictionary_encode(),
    "polars": pl.Series,
}
NUMBERS = {
    "sparse": lambda values: pd.arrays.SparseArray(np.array(values, float)),
    "big-endian": lambda values: np.array(values, ">f8"),
    "strided": lambda values: np.repeat(np.array(values, float), 2)[::2],
    "array.array": lambda values: array.array("d", np.array(values, float)),
    "Decimal": lambda values: [v and Decimal(str(v)) for v in values],
    "Fraction": lambda values: [v and Fraction(str(v)) for v in values],
    "Arrow decimal": lambda values: pd.arrays.ArrowExtensionArray(pa.array([v and Decimal(str(v)) for v in values])),
    "polars decimal": lambda values: pl.Series([None if v is None else Decimal(str(v)) for v in values]),
    "text": lambda values: ["M" if v is None else f" {v}" for v in values],
    "decimal commas": lambda values: ["" if v is None else str(v).replace(".", ",") for v in values],
    "numbers among text": lambda values: ["NA" if v is None else str(v) if i % 2 else v for i, v in enumerate(values)],
}
LABELS = {
    "unicode array": lambda values: np.array([v or "" for v in values]),
    "bytes array": lambda values: np.array([v or "" for v in values], "S"),
    "python strings": lambda values: pd.array(values, "string[python]"),
    "Arrow strings": lambda values: pd.array(values, "string[pyarrow]"),
    "unused category": lambda values: pd.Categorical(values, ["unheard of", *sorted(COMPASS)]),
    "polars categorical": lambda values: pl.Series(values, dtype=pl.Categorical),
    "polars enum": lambda values: pl.Series(values, dtype=pl.Enum(sorted(COMPASS))),
}
MINUTES = {
    "time": lambda minutes: [dt.time(*divmod(v, 60)) for v in minutes],
    "timedelta": lambda minutes: [dt.timedelta(minutes=v) for v in minutes],
    "timedelta64": lambda minutes: np.array(minutes, "m8[m]"),
    "timedelta Series": lambda minutes: pd.Series(pd.to_timedelta(minutes, "min")),
    "Arrow time": lambda minutes: pd.arrays.ArrowExtensionArray(pa.array(MINUTES["time"](minutes))),
    "Arrow duration": lambda minutes: pd.arrays.ArrowExtensionArray(pa.array(MINUTES["timedelta"](minutes))),
    "polars time": lambda minutes: pl.Series(MINUTES["time"](minutes)),
}


def check(fit, station):
    assert_same_fit(fit, bwbwg.fit_bwbwg(station["k"].to_numpy(float)[1:], station["x"].to_numpy()[1:], m=16))
    assert fit.dropped == {"missing": 1, "calm": 0, "variable": 0}


def with_gap(column):
    return [None, *column.tolist()[1:]]


@pytest.mark.parametrize("form", ANY | NUMBERS)
def test_magnitudes(station, form):
    check(bwbwg.fit_bwbwg(station["k"].to_numpy(), (ANY | NUMBERS)[form](with_gap(station["x"])), m=16), station)


@pytest.mark.parametrize("form", ANY | NUMBERS)
def test_indices(station, form):
    check(bwbwg.fit_bwbwg((ANY | NUMBERS)[form](with_gap(station["k"])), station["x"].to_numpy(), m=16), station)


@pytest.mark.parametrize("form", ANY | LABELS)
def test_labels(station, form):
    check(bwbwg.fit_bwbwg((ANY | LABELS)[form](with_gap(station["wd"])), station["x"].to_numpy()), station)


@pytest.mark.parametrize(
    "dtype", ["int16", "uint16", "int32", "uint64", "float32", "Int64", "UInt32", "int64[pyarrow]"]
)
@pytest.mark.parametrize("largest", [2_000, 32_767, 32_768, 65_535])
def test_integers_of_any_size(station, dtype, largest):
    x = np.ceil(station["x"] / station["x"].max() * min(largest, 32_767 if dtype == "int16" else largest))
    fit = bwbwg.fit_bwbwg(station["k"].astype(dtype), x.astype(dtype), m=16)
    assert_same_fit(fit, bwbwg.fit_bwbwg(station["k"].astype(float), x, m=16))


def test_negative_integers_keep_their_sign(station):
    degrees = (station["k"] * 20 + 180) % 360 - 180
    fit = bwbwg.fit_bwbwg(degrees, station["x"], units="degrees", m=18)
    assert_same_fit(fit, bwbwg.fit_bwbwg(station["k"], station["x"], m=18))


@pytest.mark.parametrize("dtype", ["float32", "Float32", "float32[pyarrow]"])
def test_single_precision_meets_markers_and_thresholds(station, dtype):
    station.loc[:2, "x"] = [999.9, 0.7, 0.69]
    options = {"missing": 999.9, "calm": 0.7}
    single = bwbwg.fit_bwbwg(station["wd"], station["x"].astype(dtype), **options)
    assert single.dropped == {"missing": 1, "calm": (station["x"] < 0.7).sum(), "variable": 0}
    np.testing.assert_allclose(single.params, bwbwg.fit_bwbwg("wd", "x", data=station, **options).params, rtol=1e-6)


@pytest.mark.parametrize("form", MINUTES)
def test_times_of_day(station, form):
    minutes = (station["k"] * 60 + np.arange(600) % 60).tolist()
    fit = bwbwg.fit_bwbwg(MINUTES[form](minutes), station["x"].to_numpy())
    assert_same_fit(fit, bwbwg.fit_bwbwg("k", "x", data=station, m=24))
    assert fit.predict(MINUTES[form]([13 * 60 + 40]))["mean"].item() == fit.predict([13])["mean"].item()


def test_timestamps_are_hours_only_on_request(station):
    stamps = pd.Timestamp("1969-07-01 00:30", tz="Asia/Kolkata") + pd.to_timedelta(station["k"], "h")
    assert_same_fit(bwbwg.fit_bwbwg(stamps, station["x"], units="hours"), bwbwg.fit_bwbwg("k", "x", data=station, m=24))
    with pytest.raises(ValueError, match=r'timestamps.*units="hours"'):
        bwbwg.fit_bwbwg(stamps, station["x"])


def test_levels_may_be_numbers_or_any_script(station, fit):
    assert_same_fit(bwbwg.fit_bwbwg(station["k"] + 1.0, station["x"], levels=np.arange(1, 17)), fit)
    names = [f'北 "{letter}"\\\n🧭' for letter in "abcdefghijklmnop"]
    assert_same_fit(bwbwg.fit_bwbwg([names[k] for k in station["k"]], station["x"], levels=names), fit)


def test_missing_takes_numbers_and_text_together(station):
    station["x"] = [-99, "n/v", *station["x"][2:]]
    assert bwbwg.fit_bwbwg("wd", "x", data=station, missing=[np.int8(-99), "n/v", None]).dropped["missing"] == 2


def test_a_mask_serves_as_weights(station):
    keep = station["x"] > 1
    assert_same_fit(
        bwbwg.fit_bwbwg("wd", "x", data=station, weights=keep), bwbwg.fit_bwbwg("wd", "x", data=station[keep]), 1e-7
    )


def test_more_distinct_labels_than_short_codes_hold(wind):
    rows = wind.rvs(40_000, random_state=2)
    fit = bwbwg.fit_bwbwg(rows["direction"], [repr(x) for x in rows["x"]], m=16)
    assert_same_fit(fit, bwbwg.fit_bwbwg("direction", "x", data=rows, m=16))


@pytest.mark.parametrize("dtype", [object, "string[python]"])
def test_long_columns_of_a_few_shared_objects(station, dtype):
    # Equal labels that are separate objects, as in a file read in blocks, and every kind of gap.
    copies = [label.lower().upper() for label in station["wd"]]
    labels = pd.array([*station["wd"].tolist() * 9, *copies, None, np.nan, pd.NA], dtype)[::-1]
    x = np.array([*station["x"].tolist() * 10, 1, "2", 3], object)[::-1]
    fit = bwbwg.fit_bwbwg(labels, x)
    assert_same_fit(fit, bwbwg.fit_bwbwg("k", "x", data=station, m=16, weights=np.full(600, 10)), 1e-7)
    assert fit.dropped["missing"] == 3


@pytest.mark.parametrize("form", [list, tuple])
def test_plain_sequences(station, fit, form):
    assert_same_fit(bwbwg.fit_bwbwg(form(station["wd"]), form(station["x"])), fit)
    assert_same_fit(bwbwg.fit_bwbwg(form(station["k"].to_numpy()), form(station["x"].to_numpy()), m=16), fit)


def test_series_must_share_their_index(station):
    shuffled = station["x"].sample(frac=1, random_state=1)
    with pytest.raises(ValueError, match="direction and x are Series with different indexes"):
        bwbwg.fit_bwbwg(station["wd"], shuffled)
    with pytest.raises(ValueError, match="direction and weights are Series with different indexes"):
        bwbwg.fit_bwbwg("wd", "x", data=station, weights=shuffled)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"x": np.ones((600, 2))}, r"x must be one column.*\(600, 2\)"),
        ({"x": [[1], [1, 2]] * 300}, "x holds lists"),
        ({"x": {1, 2}}, "x must be a column"),
        ({"x": np.ones(600, complex)}, "x holds complex"),
        ({"x": np.ones(600, "m8[s]")}, "x holds times"),
        ({"x": np.ones(600, bool)}, "True"),
        ({"x": [10**400] * 600}, "inf.*row 0"),
        ({"x": np.ones(599)}, "599"),
        ({"direction": [], "x": []}, "rows"),
        ({"direction": "wd"}, "no data was given"),
        ({"m": "16"}, "m must be a number, not '16'"),
        ({"m": True}, "m must be a number"),
        ({"m": 16.5}, "16.5"),
        ({"m": 1441}, "1,?440"),
        ({"units": 360}, "units must be text"),
        ({"levels": "NESW"}, "levels must be a list"),
        ({"levels": set(COMPASS)}, "levels must be a list"),
        ({"missing": [[-99]]}, "missing must be"),
        ({"alpha": "N"}, "alpha must be a number"),
    ],
)
def test_refusals_name_the_argument(station, change, message):
    with pytest.raises(ValueError, match=message):
        bwbwg.fit_bwbwg(**{"direction": station["k"], "x": station["x"], "m": 16, **change})


def test_a_misspelt_option_is_not_ignored(station):
    with pytest.raises(TypeError, match=r"'unit'.*units"):
        bwbwg.fit_bwbwg("wd", "x", data=station, unit="degrees")


def test_odd_values_give_a_fit_or_a_clear_error(station):
    odd = [None, True, -1, 0, 1e308, 10**30, np.nan, np.inf, 1j, "", "Calm", "\ud800", "1,234", b"\xff", (), [1], {}]
    odd += [
        pd.NA,
        pd.NaT,
        np.ma.masked,
        np.float16(2),
        np.array(2.0),
        Decimal("NaN"),
        dt.time(3),
        dt.date.max,
        object(),
    ]
    choose = random.Random(1)
    outcomes = set()
    for _ in range(600):
        given = {
            "direction": station[choose.choice(["k", "wd"])].tolist()[:40],
            "x": station["x"].tolist()[:40],
            "m": 16,
        }
        name = choose.choice(
            ["direction", "x", "m", "units", "levels", "missing", "weights", "calm", "x_upper", "data"]
        )
        if name in ("direction", "x") and choose.random() < 0.8:
            given[name][choose.randrange(40)] = choose.choice(odd)
        else:
            given[name] = choose.choice([choose.choice(odd), choose.choices(odd, k=40)])
        try:
            outcomes.add(bool(np.isfinite(bwbwg.fit_bwbwg(**given).loglik)))
        except ValueError as refusal:
            outcomes.add(
                "refused" if str(refusal).endswith((".", "?")) and "java" not in str(refusal) else str(refusal)
            )
    assert outcomes == {True, "refused"}
