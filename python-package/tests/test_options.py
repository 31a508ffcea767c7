"""What the input options send to the engine. The conformance cases test what the engine makes of it."""

import datetime as dt
import zoneinfo

import numpy as np
import pandas as pd
import pint
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from dateutil import tz

import bwbwg
from bwbwg._input.options import Input
from bwbwg._input.sources import source_of

# The clocks went back at 02:00, so two of these read 01:00.
AUTUMN = pd.date_range("2023-11-05 04:00", periods=4, freq="h", tz="UTC").tz_convert("America/New_York")
SECONDS = [1699156800 + 3600 * hour for hour in range(4)]


def sent(x=(1.0, 2.0, 3.0, 4.0), **options):
    return source_of(None).rows(Input.of(["N", "E", "S", "W"], x, options), {})


@pytest.mark.parametrize(
    "time",
    [
        AUTUMN,
        pd.Series(AUTUMN),
        pd.Series(AUTUMN).astype("category"),
        pd.Series(AUTUMN).astype(pd.ArrowDtype(pa.timestamp("us", "America/New_York"))),
        pa.array(AUTUMN),
        pl.Series(pa.array(AUTUMN)),
        AUTUMN.tz_convert(tz.gettz("America/New_York")),
        [dt.datetime.fromtimestamp(each, zoneinfo.ZoneInfo("America/New_York")) for each in SECONDS],
    ],
    ids=["index", "series", "categorical", "arrow dtype", "arrow", "polars", "dateutil", "objects"],
)
def test_timestamps_go_as_instants_and_come_back_in_their_zone(time):
    rows = sent(time=time)
    assert rows.columns["time"].tolist() == SECONDS
    assert (rows.options["time.kind"], rows.options["time.zone"]) == ("instants", "America/New_York")
    assert list(map(str, rows.timestamps(rows.columns["time"]))) == list(map(str, AUTUMN))


def test_fixed_offsets_plain_clocks_and_steps():
    rows = sent(time=AUTUMN.tz_convert(dt.timezone(-dt.timedelta(hours=3, minutes=30))))
    assert rows.options["time.zone"] == "-03:30"
    assert str(rows.timestamps(np.array(SECONDS[:1]))[0]) == "2023-11-05 00:30:00-03:30"
    rows = sent(time=AUTUMN.tz_convert(None))
    assert list(map(str, rows.timestamps(np.array([SECONDS[0], np.nan])))) == ["2023-11-05 04:00:00", "NaT"]
    rows = sent(time=[5, 6, 8, 9])
    assert rows.options["time.kind"] == "steps"
    assert rows.timestamps(np.array([7.0])).tolist() == [7]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time": [*AUTUMN[:3], dt.datetime(2023, 11, 5)]}, "Give them all a zone"),
        ({"time": pd.to_timedelta(range(4), "h")}, "no date"),
        ({"missing": {"speed": 99}}, "'speed', but its keys can only be 'direction' and 'x'"),
        ({"codes": [0, 990]}, "codes must be a mapping"),
        ({"codes": {"calm": [[0]]}}, r"codes\['calm'\] must be a number"),
        ({"x_units": 1}, "x_units must be text"),
        ({"x": pint.Quantity(np.ones(4), "knot"), "x_units": "m/s"}, 'in kn, but x_units is "m/s"'),
        ({"x": pint.Quantity(np.ones(4), "m/s"), "x_upper": pint.Quantity(np.ones(4), "mph")}, "x_upper is a quantity"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        sent(**options)


def test_markers_and_codes_are_split_into_numbers_and_texts():
    options = sent(missing={"x": [99, "M"]}, codes={"calm": 0, "variable": ["WECHSELND", 990]}).options
    found = {name: list(value) for name, value in options.items() if name.startswith(("missing", "codes"))}
    assert found == {
        "missing.x": [99],
        "missing.x.labels": ["M"],
        "codes.calm": [0],
        "codes.calm.labels": [],
        "codes.variable": [990],
        "codes.variable.labels": ["WECHSELND"],
    }


def test_series_keep_keys_apart_that_doubles_would_merge():
    rows = sent(series=np.array([2**60, 2**60 + 1] * 2))
    assert rows.options["series.labels"] == [str(2**60), str(2**60 + 1)]
    assert rows.columns["series"].tolist() == [0, 1, 0, 1]


def test_x_units_come_from_the_column_unless_they_are_given():
    x = np.arange(1.0, 5)
    assert sent(pint.Quantity(x, "km/hour")).options["x_units"] == "km/h"
    assert sent(xr.DataArray(pint.Quantity(x, "m/s"))).options["x_units"] == "m/s"
    assert sent(xr.DataArray(x, attrs={"units": "m s-1"})).options["x_units"] == "m s-1"
    assert sent(xr.DataArray(x, attrs={"units": "m s-1"}), x_units="knots").options["x_units"] == "knots"
    assert sent(pint.Quantity(x, "knot"), x_units="knots").options["x_units"] == "knots"
    assert "x_units" not in sent(x).options


@pytest.mark.parametrize("name", ["time", "series"])
def test_an_iterator_cannot_be_put_in_order(station, name):
    with pytest.raises(ValueError, match=f"{name} puts all the rows in order, but data is an iterator"):
        bwbwg.fit_bwbwg("wd", "x", data=iter([station]), **{name: "k"})


@pytest.mark.parametrize("where", ["key", "index", "level", "polars"])
def test_by_takes_a_grouper(station, where):
    time = pd.date_range("2020-01-20", periods=600, freq="3h", tz="Europe/Rome")
    rows = station.assign(time=time, mast=["a", "b"] * 300).sample(frac=1, random_state=1)
    data, grouper = {
        "key": (rows, pd.Grouper(key="time", freq="MS")),
        "index": (rows.set_index("time"), pd.Grouper(freq="MS")),
        "level": (rows.set_index(["mast", "time"]), pd.Grouper(level=1, freq="MS")),
        "polars": (pl.from_pandas(rows), pd.Grouper(key="time", freq="MS")),
    }[where]
    table = bwbwg.fit_bwbwg_by("wd", "x", by=["mast", grouper], data=data)
    assert [str(month)[:10] for month in table["time"]] == [f"2020-0{month}-01" for month in (1, 2, 3, 4)] * 2
    march = rows[(rows["time"].dt.month == 3) & (rows["mast"] == "b")]
    assert table["loglik"][6] == pytest.approx(bwbwg.fit_bwbwg("wd", "x", data=march, m=16).loglik)
