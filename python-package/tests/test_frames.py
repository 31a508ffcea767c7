"""``data=``: frames of each library, iterators of frames, and files as Windows and spreadsheets save them."""

import datetime as dt
import io
import weakref

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import bwbwg
from support import assert_same_fit

FRAMES = {
    "dict": lambda frame: frame.to_dict("list"),
    "records": lambda frame: frame.to_records(),
    "index level": lambda frame: frame.set_index("wd"),
    "polars": pl.from_pandas,
    "Arrow": pa.Table.from_pandas,
    "Arrow batch": pa.RecordBatch.from_pandas,
}
STREAMS = {
    "read_csv": lambda frame: pd.read_csv(io.StringIO(frame.to_csv()), chunksize=7),
    "list with an empty frame": lambda frame: [frame[:0], frame[:250], frame[250:]],
    "polars": lambda frame: pl.from_pandas(frame).iter_slices(100),
    "Arrow reader": lambda frame: pa.Table.from_pandas(frame).to_reader(100),
}


@pytest.mark.parametrize("form", FRAMES | STREAMS)
def test_kinds_of_data(station, fit, form):
    assert_same_fit(bwbwg.fit_bwbwg("wd", "x", data=(FRAMES | STREAMS)[form](station)), fit, 1e-7)


def test_names_need_not_be_text(station, fit):
    assert_same_fit(bwbwg.fit_bwbwg(2, 1, data=station.set_axis(range(3), axis=1)), fit)
    assert_same_fit(bwbwg.fit_bwbwg(("10 m", "wd"), ("10 m", "x"), data=pd.concat({"10 m": station}, axis=1)), fit)


def test_a_stream_is_let_go_as_it_is_read(station):
    seen = []

    def frames():
        for _ in range(20):
            assert sum(frame() is not None for frame in seen) <= 2
            frame = station.copy()
            seen.append(weakref.ref(frame))
            yield frame

    assert bwbwg.fit_bwbwg("wd", "x", data=frames()).nobs == 20 * len(station)


def test_a_stream_is_read_as_one_column(station):
    # The first frames hold only the four main points, and later ones hold numbers as text.
    station = station.sort_values("k", key=lambda k: k % 4, ignore_index=True).astype({"x": object})
    station.loc[[590, 595], "x"] = ["Calm", "M"]
    frames = (station[start : start + 50].infer_objects() for start in range(0, 600, 50))
    fit = bwbwg.fit_bwbwg("wd", "x", data=frames)
    assert_same_fit(fit, bwbwg.fit_bwbwg("wd", "x", data=station), 1e-7)
    assert fit.dropped == {"missing": 1, "calm": 1, "variable": 0}


def test_a_stream_keeps_options_and_times_of_day(station):
    station = station.assign(time=[dt.time(k) for k in station["k"]], n=np.arange(600) % 3)
    options = {"weights": "n", "resolution": 0.01, "calm": 0.5}
    fit = bwbwg.fit_bwbwg("time", "x", data=[station[:300], station[300:]], **options)
    assert_same_fit(fit, bwbwg.fit_bwbwg("k", "x", data=station, m=24, **options), 1e-7)


def test_rows_are_counted_through_a_stream(station):
    station.loc[432, "x"] = -1
    with pytest.raises(ValueError, match="row 432"):
        bwbwg.fit_bwbwg("wd", "x", data=STREAMS["read_csv"](station))


def test_a_fit_from_a_stream_does_what_needs_no_rows(station, fit, figures):
    streamed = bwbwg.fit_bwbwg("wd", "x", data=STREAMS["polars"](station))
    pd.testing.assert_frame_equal(streamed.predict(), fit.predict(), rtol=1e-5)
    assert bwbwg.independence_test(streamed).statistic == pytest.approx(bwbwg.independence_test(fit).statistic)
    pd.testing.assert_frame_equal(streamed.plot_data("rose"), fit.plot_data("rose"), rtol=1e-4)
    assert streamed.plot("rose").collections
    with pytest.raises(ValueError, match="rows"):
        streamed.residuals()


def test_comparison_of_a_stream(station):
    streamed = bwbwg.compare_models("wd", "x", data=STREAMS["polars"](station))
    pd.testing.assert_frame_equal(streamed, bwbwg.compare_models("wd", "x", data=station), atol=1e-4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda frame: frame.rename(columns={"wd": "WD "}), "no such column.*Did you mean 'WD '"),
        (lambda frame: frame[["wd", "wd", "x"]], "2 columns of that name"),
        (lambda frame: "station.csv", "read_csv"),
        (lambda frame: pl.from_pandas(frame).lazy(), "collect"),
        (lambda frame: frame["x"], "data must be a data frame"),
        (lambda frame: iter([]), "only once"),
        (lambda frame: [frame[:0]], "no rows"),
    ],
)
def test_refusals_of_data(station, change, message):
    with pytest.raises(ValueError, match=message):
        bwbwg.fit_bwbwg("wd", "x", data=change(station))


def test_a_stream_takes_only_names(station):
    with pytest.raises(ValueError, match="x must be the name of a column"):
        bwbwg.fit_bwbwg("wd", station["x"], data=[station])


def saved(station, encoding="utf-8", sep=",", decimal=".", above="", below="", **settings):
    text = station[["wd", "x"]].assign(site="Süd").to_csv(index=False, sep=sep, decimal=decimal, **settings)
    return io.BytesIO((above + text + below).replace("\n", "\r\n").encode(encoding))


@pytest.mark.parametrize(
    ("save", "read", "missing"),
    [
        ({"encoding": "utf-8-sig"}, {}, 0),
        ({"encoding": "utf-16", "sep": "\t"}, {"encoding": "utf-16", "sep": "\t"}, 0),
        ({"encoding": "cp1252", "sep": ";", "decimal": ","}, {"encoding": "cp1252", "sep": ";"}, 0),
        ({"sep": ";", "decimal": ","}, {"sep": ";", "decimal": ","}, 0),
        ({"decimal": ","}, {}, 0),
        ({"quoting": 1}, {"dtype": str}, 0),
        ({"float_format": "%.2E"}, {"dtype": str}, 0),
        ({"float_format": "\u00a0%.2f "}, {}, 0),
        ({"below": ",,\n,,\n\n"}, {}, 2),
        ({"below": "#N/A,#N/A,\n - , - ,\n"}, {}, 2),
        ({"above": "Mast 1,,\n"}, {"skiprows": 1}, 0),
    ],
)
def test_saved_files_give_the_clean_fit(station, save, read, missing):
    station = station[station["x"] < 10]
    fit = bwbwg.fit_bwbwg("wd", "x", data=pd.read_csv(saved(station, **save), **read))
    assert_same_fit(fit, bwbwg.fit_bwbwg("wd", "x", data=station))
    assert fit.dropped["missing"] == missing


@pytest.mark.parametrize(
    ("save", "read", "cause"),
    [
        ({"sep": ";"}, {}, "wrong separator"),
        ({"sep": "\t"}, {}, "wrong separator"),
        ({"encoding": "utf-8-sig"}, {"encoding": "cp1252"}, "wrong encoding"),
        ({"above": "Mast 1,,\n"}, {}, "skiprows"),
        ({"above": "sep=;\n", "sep": ";"}, {"sep": ";"}, "skiprows"),
        ({"below": "Total,1234.5,\n"}, {}, "Total"),
        ({"below": "wd,x,site\n"}, {}, "row 600"),
    ],
)
def test_misread_files_name_the_cause(station, save, read, cause):
    with pytest.raises(ValueError, match=cause):
        bwbwg.fit_bwbwg("wd", "x", data=pd.read_csv(saved(station, **save), **read))
