"""Ordinary records on which a likelihood's extrapolation, or a unit, would spoil the wind figures."""

import numpy as np
import pandas as pd
import pytest

import bwbwg
from support import shared

KNOT = 0.514444
AIRPORT = {"resolution": KNOT, "calm": 2.5 * KNOT}
pytestmark = pytest.mark.filterwarnings("ignore::bwbwg.BwbwgWarning")


@pytest.fixture(scope="module")
def jfk():
    rows = pd.read_csv(shared("data/nyc_airports.csv")).query("origin == 'JFK'")
    return rows.assign(x=0.44704 * rows["wind_speed"])


def total(fit):
    return bwbwg.sector_table(fit).iloc[-1]


def power(x):
    return 0.6125 * np.nanmean(x**3)


def tab(fit, folder, **options):
    bwbwg.write_tab(fit, folder / "mast.tab", **options)
    return bwbwg.read_tab(folder / "mast.tab")


@pytest.mark.parametrize("knots", [[3, 3, 3, 4, 7], [3, 4, 21], [3, 3, 8], [3]])
def test_a_sparse_sector_takes_neither_the_rose_nor_the_total(knots):
    rng = np.random.default_rng(1)
    sectors = np.r_[(7 + rng.integers(0, 11, 700)) % 12, [6] * len(knots)]
    rest = np.round(11 * rng.weibull(2.3, 700))
    x = KNOT * np.r_[np.where(rest < 3, 0, rest), knots]
    fit = bwbwg.fit_cylindrical(sectors, x, "sector_weibull", m=12, **AIRPORT)
    assert bwbwg.sector_table(fit)["frequency"][6] == pytest.approx(len(knots) / fit.nobs)
    assert fit.distribution.direction_pmf()[6] < 0.05
    assert total(fit)["mean"] == pytest.approx(x.mean(), rel=0.02)
    assert total(fit)["power_density"] == pytest.approx(power(x), rel=0.05)


def test_a_week_in_fine_sectors(jfk):
    week = jfk.query("'2013-08-22' <= time_hour < '2013-08-30'")
    fit = bwbwg.fit_cylindrical("wind_dir", "x", "sector_weibull", data=week, units="degrees", m=36, **AIRPORT)
    assert total(fit)["mean"] == pytest.approx(week["x"].mean(), rel=0.03)


def test_an_open_top_class_gets_no_invented_tail(jfk):
    rows = jfk.dropna().query("x > 0")
    low = np.minimum(rows["x"] // 2 * 2, 8)
    fit = bwbwg.fit_bwbwg_mixture(rows["wind_dir"], low, x_upper=(low + 2).replace(10, np.inf), units="degrees", m=12)
    with pytest.warns(bwbwg.FitWarning, match="open class above 8"):
        assert total(fit)["power_density"] == pytest.approx(power(rows["x"]), rel=0.25)


def test_the_file_holds_the_tables_power(tmp_path):
    rng = np.random.default_rng(1)
    fit = bwbwg.fit_bwbwg(rng.integers(0, 12, 8000), rng.gamma(4, 1.25, 8000), m=12, calm=2)
    rows = tab(fit, tmp_path, bin_width=0.5)
    held = 0.6125 * (rows["x"] + 0.25) ** 3 @ rows["weights"]
    assert held * total(fit)["frequency"] == pytest.approx(total(fit)["power_density"], rel=0.005)


def test_a_model_far_from_the_rows_says_so_everywhere(tmp_path):
    rows = pd.read_csv(shared("data/valdez_2014.csv"))
    fit = bwbwg.fit_bwbwg("direction", "speed", data=rows, units="degrees", m=12, resolution=0.1)
    assert total(fit)["observed_power_density"] == pytest.approx(power(rows["speed"]))
    calls = (bwbwg.sector_table, ()), (bwbwg.frequency_table, ()), (bwbwg.write_tab, [tmp_path / "mast.tab"])
    for function, arguments in (*calls, (bwbwg.energy_yield, [[(3, 0), (13, 2000), (25, 2000)]])):
        with pytest.warns(bwbwg.FitWarning, match=r"above that of the rows\. fit_bwbwg_mixture"):
            function(fit, *arguments)
    assert "mean of x^3" in " ".join(fit.summary().split())


def test_rows_without_a_direction_keep_their_speeds():
    rng = np.random.default_rng(1)
    x, angle = 4 * rng.weibull(2, 20000), 10.0 * rng.integers(1, 37, 20000)
    x[::10] = 0
    outage = np.where(np.arange(20000) < 10000, np.nan, angle)
    variable = np.where((x < 3) & (rng.random(20000) < 0.35), "VRB", angle.astype(object))
    for direction in (outage, variable):
        figures = total(bwbwg.fit_cylindrical(direction, x, "sector_weibull", units="degrees", m=12))
        assert figures["frequency"] == pytest.approx(0.9)
        assert figures["mean"] == pytest.approx(x.mean(), rel=0.005)


@pytest.mark.parametrize(("units", "per_mph"), [("mph", 1), ("km/h", 1.609344)])
def test_other_units_are_converted_or_noticed(jfk, units, per_mph):
    columns = jfk["wind_dir"], per_mph * jfk["wind_speed"]
    with pytest.warns(bwbwg.DataWarning, match=f'x_units="{units}"'):
        total(bwbwg.fit_bwbwg(*columns, units="degrees"))
    figures = total(bwbwg.fit_bwbwg(*columns, units="degrees", x_units=units))
    assert figures["power_density"] == pytest.approx(power(jfk["x"]), rel=0.06)
    assert figures["observed_mean"] == pytest.approx(columns[1].mean())


def test_a_file_keeps_to_the_formats_limits(tmp_path):
    rng = np.random.default_rng(1)
    angle, x = rng.integers(0, 360, 20000), 1.5 * rng.weibull(1.6, 20000)
    fit = bwbwg.fit_bwbwg(angle, x, units="degrees", m=12)
    rows = tab(fit, tmp_path, longitude=286.2)
    assert rows["x"].nunique() <= 50
    assert rows.attrs["longitude"] == pytest.approx(-73.8)
    with pytest.raises(ValueError, match="at most 50 classes"):
        tab(fit, tmp_path, bin_width=0.05)
    with pytest.raises(ValueError, match="at most 36"):
        tab(bwbwg.fit_bwbwg(angle, x, units="degrees"), tmp_path)
