"""Columns in the containers of other libraries give what the same values give in numpy."""

import astropy.table
import astropy.units
import dask.array
import dask.dataframe
import duckdb
import netCDF4
import numpy as np
import pandas as pd
import pint
import polars as pl
import pyarrow as pa
import pyarrow.compute
import pytest
import xarray as xr
from astropy.utils.masked import Masked

import bwbwg
from support import assert_same_fit

HIDDEN = np.arange(600) % 12 == 0
HOURS = pd.date_range("2020-01-20", periods=600, freq=pd.offsets.Hour(), name="time")
LARGE = [None if row % 4 == 0 else 2**60 + row % 4 for row in range(600)]


@pytest.fixture
def netcdf(tmp_path, station):
    """A file as a buoy's: packed speeds with a fill value, on dimensions of which two have one position."""
    with netCDF4.Dataset(tmp_path / "buoy.nc", "w") as file:
        for name, size in (("time", 600), ("lat", 1), ("lon", 1)):
            file.createDimension(name, size)
        time = file.createVariable("time", "f8", "time")
        time.units, time[:] = "hours since 2020-01-20", np.arange(600)
        file.createVariable("k", ">i2", "time", endian="big")[:] = station["k"].to_numpy()
        x = file.createVariable("x", "i2", ("time", "lat", "lon"), fill_value=32767)
        x.units, x.scale_factor = "m s-1", 0.01
        x[:, 0, 0] = np.ma.array(station["x"].to_numpy(), mask=HIDDEN)
        yield file


def lazy(values):
    return dask.array.from_array(values, chunks=250, asarray=False)


@pytest.mark.parametrize(
    "wrap",
    [
        lambda x: pint.Quantity(x, "m/s"),
        lambda x: pint.Quantity(lazy(x), "m/s"),
        lazy,
        lambda x: xr.DataArray(lazy(x)),
        lambda x: Masked(x.data, x.mask),
        lambda x: Masked(x.data * astropy.units.m / astropy.units.s, x.mask),
        astropy.table.MaskedColumn,
        lambda x: x.astype(">f8"),
    ],
    ids=[
        "pint",
        "pint of dask",
        "dask",
        "xarray of dask",
        "astropy",
        "astropy quantity",
        "astropy column",
        "big-endian",
    ],
)
def test_masks_survive(station, wrap):
    fit = bwbwg.fit_bwbwg(station["wd"].to_numpy(), wrap(np.ma.array(station["x"].to_numpy(), mask=HIDDEN)))
    assert fit.dropped["missing"] == 50
    assert_same_fit(fit, bwbwg.fit_bwbwg("wd", "x", data=station[~HIDDEN]))


def test_a_netcdf_file_is_read_with_its_masks_units_and_times(netcdf, station):
    fit = bwbwg.fit_bwbwg("k", "x", data=netcdf, m=16, time="time")
    assert_same_fit(fit, bwbwg.fit_bwbwg("wd", "x", data=station[~HIDDEN]), 1e-6)
    assert fit.to_dict()["x_units"] == "m/s"
    assert fit._rows.timestamps(fit._rows.columns["time"]).tolist() == HOURS.tolist()
    with pytest.raises(ValueError, match=r"no such column\. It has 'time', 'k', 'x'"):
        bwbwg.fit_bwbwg("k", "speed", data=netcdf)


def test_a_closed_file_or_database_gets_our_own_message(tmp_path):
    with netCDF4.Dataset(tmp_path / "closed.nc", "w") as file, duckdb.connect() as database:
        file.createDimension("time", 3)
        file.createVariable("x", "f4", "time")
        relation = database.sql("select 1 as x")
    for data in (file, relation):
        with pytest.raises(ValueError, match=r"could not be read.*must still be open"):
            bwbwg.fit_bwbwg("x", "x", data=data, m=4)


def views(station):
    return pa.table({"wd": pa.array(list(station["wd"]), pa.string_view()), "k": station["k"], "x": station["x"]})


@pytest.mark.parametrize(
    "frame",
    [
        # Each run of this query gives the rows in another order.
        lambda rows: duckdb.connect().from_df(rows).order("random()"),
        lambda rows: dask.dataframe.from_pandas(rows, npartitions=3),
        lambda rows: rows.to_xarray(),
        lambda rows: astropy.table.Table.from_pandas(rows),
        views,
        lambda rows: views(rows).to_pandas(types_mapper=pd.ArrowDtype),
        lambda rows: {"wd": views(rows)["wd"].dictionary_encode(), "x": rows["x"], "k": rows["k"]},
        lambda rows: {name: pyarrow.compute.run_end_encode(pa.array(rows[name])) for name in rows},
        lambda rows: pl.from_pandas(rows).cast({"k": pl.Int128}),
        lambda rows: np.array(
            list(zip(rows["wd"], rows["k"], rows["x"], strict=True)), [("wd", ">U3"), ("k", ">i8"), ("x", ">f8")]
        ),
    ],
    ids=[
        "duckdb",
        "dask",
        "xarray",
        "astropy",
        "views",
        "views in pandas",
        "encoded views",
        "runs",
        "int128",
        "big-endian",
    ],
)
def test_frames(station, fit, frame):
    data = frame(station)
    assert_same_fit(bwbwg.fit_bwbwg("wd", "x", data=data), fit, 1e-6)
    assert_same_fit(bwbwg.fit_bwbwg("k", "x", data=data, m=16), fit, 1e-6)
    table = bwbwg.fit_bwbwg_by("wd", "x", by=["k", "wd"], data=data, alpha=0, epsilon=1)
    assert table["k"].tolist() == sorted(set(station["k"]))


@pytest.mark.parametrize(
    "keys",
    [
        lambda: LARGE,
        lambda: pl.Series(LARGE),
        lambda: pl.Series(LARGE, dtype=pl.UInt64),
        lambda: pl.Series(LARGE, dtype=pl.Int128),
        lambda: pa.array(LARGE),
        lambda: pa.chunked_array([LARGE[:7], LARGE[7:]]),
        lambda: pa.array(LARGE).dictionary_encode(),
        lambda: pd.Series(LARGE, dtype="Int64"),
        lambda: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(LARGE))),
        lambda: np.ma.masked_equal([key or 0 for key in LARGE], 0),
        lambda: duckdb.connect().from_arrow(pa.table({"key": LARGE})).project("key::hugeint as key"),
    ],
)
def test_64_bit_keys_stay_exact(station, keys):
    table = bwbwg.fit_bwbwg_by("wd", "x", by=keys(), data=station, alpha=7, epsilon=1)
    assert table.iloc[:3, 0].tolist() == [2**60 + 1, 2**60 + 2, 2**60 + 3]
    assert table["nobs"].tolist() == [150] * 4


def test_keys_stay_exact_beyond_64_bits_and_across_chunks(station):
    wide = pl.Series([2**100 + row % 2 for row in range(600)], dtype=pl.Int128)
    assert bwbwg.fit_bwbwg_by("wd", "x", by=wide, data=station)["group"].tolist() == [2**100, 2**100 + 1]
    chunks = [station.assign(key=2**60 + np.arange(600) % 2), station.assign(key=np.nan)]
    assert bwbwg.fit_bwbwg_by("wd", "x", by="key", data=iter(chunks))["nobs"].tolist() == [300, 300, 600]


def test_coordinates_are_checked_as_indexes_are(station):
    data = station.set_axis(HOURS).to_xarray()
    for x in (data["x"][100:], data["x"][100:].to_series()):
        with pytest.raises(ValueError, match="direction and x have different coordinates"):
            bwbwg.fit_bwbwg(data["wd"][:-100], x)
    assert bwbwg.fit_bwbwg(data["wd"], data["x"]).residuals().index.equals(HOURS)
    assert bwbwg.fit_bwbwg_by("wd", "x", by="time.month", data=data)["nobs"].tolist() == [288, 312]


def test_further_dimensions_must_be_named(station, fit):
    x = np.outer(station["x"], [1, 2])
    mast = xr.Dataset({"wd": ("time", station["wd"].to_numpy(str)), "x": (("time", "height"), x)})
    mast = mast.assign_coords(time=HOURS.tz_localize("Asia/Tokyo"), height=[10, 80])
    table = bwbwg.fit_bwbwg_by("wd", "x", by="height", data=mast)
    assert table["height"].tolist() == [10, 80]
    assert table["beta"].tolist() == pytest.approx([fit.params["beta"], fit.params["beta"] / 2])
    pooled = bwbwg.fit_bwbwg("wd", "x", data=mast, time="time", series="height")
    assert pooled.nobs == 1200
    times = pooled._rows.timestamps(pooled._rows.columns["time"][:600])
    assert (list(times), str(times.tz)) == (list(mast.indexes["time"]), "Asia/Tokyo")
    assert_same_fit(bwbwg.fit_bwbwg("wd", "x", data=mast.sel(height=[10])), fit)
    with pytest.raises(ValueError, match=r"'time', 'height', but only one.*Pick one height with \.sel"):
        bwbwg.fit_bwbwg("wd", "x", data=mast)
    with pytest.raises(ValueError, match="different coordinates"):
        bwbwg.fit_bwbwg_by(mast["wd"][1:], mast["x"][:-1], by=mast["height"])


def test_a_quantity_of_directions_states_its_units(station, fit):
    degrees, x = station["k"].to_numpy() * 22.5, station["x"].to_numpy()
    assert_same_fit(bwbwg.fit_bwbwg(pint.Quantity(degrees, "degree"), x), fit)
    assert_same_fit(bwbwg.fit_bwbwg((degrees * astropy.units.deg).to("rad"), x, m=16), fit)
    with pytest.raises(ValueError, match='a quantity in degrees, but units is "radians"'):
        bwbwg.fit_bwbwg(pint.Quantity(degrees, "degree"), x, units="radians")
    with pytest.raises(ValueError, match='a quantity in m/s, but x_units is "knots"'):
        bwbwg.fit_bwbwg(station["wd"], x * astropy.units.Unit("m/s"), x_units="knots")


def test_pandas_may_tell_nan_from_na(station):
    if not hasattr(pd.options.future, "distinguish_nan_and_na"):
        pytest.skip("This pandas has no such option.")
    with pd.option_context("future.distinguish_nan_and_na", True):
        rows = station.convert_dtypes().assign(mast=pd.array([1.0] * 599 + [None], "Float64"))
        table = bwbwg.fit_bwbwg_by("wd", "x", by="mast", data=rows)
    assert table["error"].notna().tolist() == table["alpha"].isna().tolist() == [False, True]


def test_what_is_no_column_is_refused_without_advice_on_markers(station, fit):
    for call, message in [
        (lambda: bwbwg.compare_models(fit, fit), r"a result \(Fit\).*compared by their aic"),
        (lambda: bwbwg.compare_models([fit, fit], "x", data=station), r"a result \(Fit\)"),
        (lambda: bwbwg.fit_bwbwg("wd", fit.distribution, data=station), r"x must be a column.*\(BWBWG\)"),
        (lambda: bwbwg.fit_bwbwg(station.wd, station.mean), "x must be a column"),
        (lambda: bwbwg.fit_bwbwg("wd", pl.col("x"), data=pl.from_pandas(station)), "x is an expression"),
    ]:
        with pytest.raises(ValueError, match=message) as refusal:
            call()
        assert "missing=" not in str(refusal.value)
