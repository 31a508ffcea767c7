"""The sector table, a turbine's energy, and the hand-overs, also as the wind industry's own library reads them."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, special

import bwbwg
from support import COMPASS

SPEEDS, POWERS = [1.0, 3.0, 6.0, 20.0], [0.0, 500.0, 2000.0, 2000.0]
CURVE = pd.DataFrame({"speed": SPEEDS, "kW": POWERS})
FILE = "H\u00f8vs\u00f8re\n56.4 8.15 80\n4 2.0 0.0\n10 20 30 40\n0.5 100 0 50 10\n1.5 900 1000 950 990\n"
quietly = pytest.mark.filterwarnings("ignore::bwbwg.FitWarning")


def power(x):
    return np.interp(x, SPEEDS, POWERS, left=0, right=0)


@quietly
def test_sector_table(station):
    station.loc[:59, "x"] = 0
    fit = bwbwg.fit_bwbwg("wd", "x", data=station)
    table = bwbwg.sector_table(fit, air_density=1.1)
    sectors, total = table.iloc[:16], table.iloc[16]
    assert sectors.iloc[:, 0].tolist() == COMPASS
    np.testing.assert_allclose(sectors["mean"], sectors["scale"] * special.gamma(1 + 1 / sectors["shape"]))
    cubes = sectors["scale"] ** 3 * special.gamma(1 + 3 / sectors["shape"])
    np.testing.assert_allclose(sectors["power_density"], 1.1 / 2 * cubes)
    assert total["mean"] == pytest.approx(0.9 * fit.distribution.x().mean())
    own = station.iloc[60:].groupby("wd")["x"]
    np.testing.assert_allclose(sectors["observed_mean"], own.mean().reindex(COMPASS))
    np.testing.assert_allclose(sectors["observed_frequency"], own.size().reindex(COMPASS, fill_value=0) / 540)
    assert total["observed_power_density"] == pytest.approx(0.55 * (station["x"] ** 3).mean())


@quietly
def test_without_the_total_the_sectors_are_as_the_user_writes_them(station):
    fit = bwbwg.fit_bwbwg(22.5 * station["k"], station["x"], units="degrees")
    for table in (bwbwg.sector_table(fit, total=False), bwbwg.energy_yield(fit, CURVE, total=False)):
        np.testing.assert_array_equal(table["sector"], 22.5 * np.arange(16))


@quietly
def test_a_bootstrap_adds_intervals(fit):
    resampled = bwbwg.bootstrap(fit, 99, seed=1)
    wide, narrow = (bwbwg.sector_table(fit, bootstrap=resampled, level=level) for level in (0.95, 0.5))
    assert (wide["mean_lower"] < narrow["mean_lower"]).all()
    assert wide["mean"].between(wide["mean_lower"], wide["mean_upper"]).all()
    energy = bwbwg.energy_yield(fit, CURVE, bootstrap=resampled)
    assert energy["energy"].between(energy["energy_lower"], energy["energy_upper"], inclusive="neither").all()


@quietly
def test_energy_is_the_integral_of_the_curve(fit, station):
    total = bwbwg.energy_yield(fit, CURVE).iloc[-1]
    x = np.linspace(1, 20, 1901)
    mean_power = integrate.simpson(power(x) * fit.distribution.x().pdf(x), x=x)
    assert total["energy"] == pytest.approx(8760 * mean_power, rel=1e-6)
    assert total["capacity_factor"] == pytest.approx(mean_power / 2000, rel=1e-6)
    assert total["observed_energy"] == pytest.approx(8760 * power(station["x"]).mean())


@quietly
def test_a_curve_is_any_table_of_two_columns(fit):
    indexed = CURVE.set_index("speed")
    for curve in (CURVE.to_numpy(), CURVE.to_dict("list"), CURVE.to_numpy().tolist(), (SPEEDS, POWERS), indexed,
                  indexed["kW"], CURVE.convert_dtypes()):  # fmt: skip
        pd.testing.assert_frame_equal(bwbwg.energy_yield(fit, curve), bwbwg.energy_yield(fit, CURVE))


@pytest.mark.parametrize(
    ("curve", "words"),
    [
        (CURVE.assign(ct=0.8), "it has 3 columns"),
        (CURVE["kW"], "not indexed by speed"),
        (POWERS, "no table"),
        ("curve.csv", "no table"),
        (CURVE.assign(kW="high"), "something else"),
        (CURVE[["kW", "speed"]], "first column is the speed"),
        (CURVE.iloc[::-1], "must rise"),
        (CURVE.assign(kW=pd.array([0, None, 1, 2])), "missing power at the speed 3"),
    ],
)
def test_a_bad_curve_is_a_clear_error(fit, curve, words):
    with pytest.raises(ValueError, match=words):
        bwbwg.energy_yield(fit, curve)


@quietly
def test_calms_that_were_removed_can_be_stated_to_every_function(station, tmp_path):
    removed = bwbwg.fit_bwbwg("wd", "x", data=station.iloc[60:])
    station.loc[:59, "x"] = 0
    whole = bwbwg.fit_bwbwg("wd", "x", data=station)
    for function, arguments in ((bwbwg.sector_table, ()), (bwbwg.frequency_table, ()), (bwbwg.energy_yield, [CURVE])):
        pd.testing.assert_frame_equal(function(removed, *arguments, calm_share=0.1), function(whole, *arguments))
    bwbwg.write_tab(removed, tmp_path / "mast.tab", calm_share=0.1)
    assert "calms (10.00% of the time)" in (tmp_path / "mast.tab").read_text()
    table = bwbwg.frequency_table(whole, bin_width=0.5)
    assert table["frequency"].sum() == pytest.approx(1)
    first = table.query("x_lower == 0")["frequency"].sum()
    assert first == pytest.approx(0.1 + 0.9 * whole.distribution.x().cdf(0.5))


@quietly
def test_chunks_and_pickles_give_the_same_climate(station):
    station.loc[:59, "x"] = 0
    station.loc[60:150, "wd"] = "VRB"
    options = {"calm": 0.505, "resolution": 0.01, "x_units": "knots"}
    with pytest.warns(bwbwg.DataWarning):
        whole = bwbwg.fit_bwbwg("wd", "x", data=station, **options)
    with pytest.warns(bwbwg.DataWarning):
        chunks = bwbwg.fit_bwbwg("wd", "x", data=iter([station[:100], station[100:]]), **options)
    assert bwbwg.sector_table(chunks)["observed_mean"].iloc[-1] == pytest.approx(station["x"].mean())
    pd.testing.assert_frame_equal(bwbwg.sector_table(pickle.loads(pickle.dumps(chunks))), bwbwg.sector_table(whole))


@quietly
@pytest.mark.parametrize("any_fit", ["bwbwg", "mixture", "sector_weibull"], indirect=True)
def test_windkit_reads_the_tab_file(any_fit, tmp_path):
    windkit = pytest.importorskip("windkit", reason="windkit is not installed")
    path = tmp_path / "m\u00e2t 1.tab"
    bwbwg.write_tab(any_fit, path, title="Mast 1", latitude=55.7, longitude=12.1, height=80, bin_width=0.5)
    climate = windkit.read_bwc(path, crs=4326)
    assert [climate[name].item() for name in ("south_north", "west_east", "height")] == [55.7, 12.1, 80]
    np.testing.assert_allclose(climate["sector"], np.arange(16) * 22.5)
    np.testing.assert_allclose(climate["wdfreq"].squeeze(), any_fit.distribution.direction_pmf(), atol=1e-4)
    means = windkit.mean_wind_speed(climate, bysector=True).squeeze()
    np.testing.assert_allclose(means, any_fit.distribution.x(range(16)).mean(), rtol=0.005)

    windkit.bwc_to_file(climate, tmp_path / "theirs.tab")
    theirs = bwbwg.read_tab(tmp_path / "theirs.tab")
    pd.testing.assert_frame_equal(theirs, bwbwg.read_tab(path), atol=1e-4)


def test_wasps_weibull_is_that_of_windkit(tmp_path):
    windkit = pytest.importorskip("windkit", reason="windkit is not installed")
    rng = np.random.default_rng(1)
    x = np.r_[6 * rng.weibull(3, 1000), 11 * rng.weibull(4, 500)]
    fit = bwbwg.fit_bwbwg_mixture(rng.integers(0, 8, 1500), x, m=8, components=2)
    bwbwg.write_tab(fit, tmp_path / "mast.tab", bin_width=0.4)
    theirs = windkit.weibull_fit(windkit.read_bwc(tmp_path / "mast.tab", crs=4326))
    ours = bwbwg.sector_table(fit, weibull="wasp", total=False)
    np.testing.assert_allclose(ours["scale"], theirs["A"].squeeze(), rtol=0.005)
    np.testing.assert_allclose(ours["shape"], theirs["k"].squeeze(), rtol=0.005)
    assert not np.allclose(bwbwg.sector_table(fit, total=False)["shape"], ours["shape"], rtol=0.03)


def test_read_tab(tmp_path):
    path = tmp_path / "mast.tab"
    path.write_bytes(FILE.encode("cp1252"))
    rows = bwbwg.read_tab(path, readings=1000)
    assert list(rows.columns) == ["direction", "x", "x_upper", "weights"]
    np.testing.assert_allclose(rows.iloc[[0, 5]], [[0, 0, 1, 10], [180, 1, 3, 285]])
    assert rows.attrs == {"title": "H\u00f8vs\u00f8re", "latitude": 56.4, "longitude": 8.15, "height": 80}
    assert bwbwg.read_tab(str(path))["weights"].sum() == pytest.approx(1)
    for content, words in ((b"", "empty"), (b"0" * 3_000_000, "2,000,000 bytes"), (b"a,b\n1,2\n", "Line 2")):
        path.write_bytes(content)
        with pytest.raises(ValueError, match=words):
            bwbwg.read_tab(path)
    with pytest.raises(FileNotFoundError):
        bwbwg.read_tab(tmp_path / "absent.tab")


def test_a_refusal_leaves_the_file_as_it_was(fit, tmp_path):
    path = tmp_path / "mast.tab"
    path.write_text("before")
    with pytest.raises(ValueError, match="latitude"):
        bwbwg.write_tab(fit, path, latitude=95)
    assert path.read_text() == "before"
