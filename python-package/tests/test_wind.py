"""The sector table, and the .tab file as the wind industry's own library reads it."""

import numpy as np
import pytest
from scipy import special

import bwbwg
from support import COMPASS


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


def test_a_bootstrap_adds_intervals(fit):
    resampled = bwbwg.bootstrap(fit, 99, seed=1)
    wide, narrow = (bwbwg.sector_table(fit, bootstrap=resampled, level=level) for level in (0.95, 0.5))
    assert (wide["mean_lower"] < narrow["mean_lower"]).all()
    assert wide["mean"].between(wide["mean_lower"], wide["mean_upper"]).all()


@pytest.mark.parametrize("any_fit", ["bwbwg", "mixture", "sector_weibull"], indirect=True)
def test_windkit_reads_the_tab_file(any_fit, tmp_path):
    windkit = pytest.importorskip("windkit", reason="windkit needs Python 3.11")
    path = tmp_path / "mât 1.tab"
    bwbwg.write_tab(any_fit, path, title="Mast 1", latitude=55.7, longitude=12.1, height=80, bin_width=0.5)
    climate = windkit.read_bwc(path, crs=4326)
    assert [climate[name].item() for name in ("south_north", "west_east", "height")] == [55.7, 12.1, 80]
    np.testing.assert_allclose(climate["sector"], np.arange(16) * 22.5)
    np.testing.assert_allclose(climate["wdfreq"].squeeze(), any_fit.distribution.direction_pmf(), atol=1e-4)
    means = windkit.mean_wind_speed(climate, bysector=True).squeeze()
    np.testing.assert_allclose(means, any_fit.distribution.x(range(16)).mean(), rtol=0.005)


def test_a_refusal_leaves_the_file_as_it_was(fit, tmp_path):
    path = tmp_path / "mast.tab"
    path.write_text("before")
    with pytest.raises(ValueError, match="latitude"):
        bwbwg.write_tab(fit, path, latitude=95)
    assert path.read_text() == "before"
