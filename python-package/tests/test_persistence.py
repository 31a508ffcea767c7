"""fit_persistence from Python: the coding of what comes back. The engine's tests hold the statistics."""

import pickle

import numpy as np
import pandas as pd
import pytest

import bwbwg

pytestmark = pytest.mark.filterwarnings("ignore::bwbwg.BoundaryWarning")
HOURS = np.arange(400)
GAP = list(range(100, 106))
RECORD = pd.DataFrame(
    {
        "time": pd.date_range("2024-03-25", periods=400, freq="h", tz="Europe/Berlin", unit="us"),
        "direction": (7 * HOURS + 20 * np.sin(HOURS)) % 360,
        "speed": (5 * np.exp(np.convolve(np.cos(HOURS**2), 0.8**HOURS)[:400] / 3)).round(1),
    }
)


def persistence(rows, **options):
    return bwbwg.fit_persistence(bwbwg.fit_bwbwg("direction", "speed", data=rows, **options))


@pytest.fixture(scope="module")
def memory():
    rows = RECORD.drop(GAP).sample(frac=1, random_state=1)
    return pickle.loads(pickle.dumps(persistence(rows, units="degrees", m=12, resolution=0.1, time="time")))


def test_a_series_has_the_records_times_coding_and_rounding(memory):
    drawn = memory.simulate(seed=1)
    assert list(drawn) == ["time", "direction", "x"]
    pd.testing.assert_series_equal(drawn["time"], RECORD["time"])
    assert set(drawn["direction"]) <= set(range(0, 360, 30))
    assert (drawn["x"] == drawn["x"].round(1)).all()
    pd.testing.assert_frame_equal(memory.simulate(50, seed=1), drawn[:50])


def test_measured_values_stay_as_they_were_given(memory):
    whole = memory.fill()
    assert list(whole) == ["time", "direction", "x", "lower", "upper", "filled"]
    assert list(whole.index[whole["filled"]]) == GAP
    pd.testing.assert_frame_equal(whole.iloc[:, :3].drop(GAP), RECORD.drop(GAP).rename(columns={"speed": "x"}))
    assert (whole["lower"] < whole["upper"]).equals(whole["filled"])
    assert (memory.fill(0.99)["upper"] > whole["upper"]).equals(whole["filled"])


def test_the_records_figures_stand_beside_the_models(memory):
    speed = RECORD["speed"].mask(RECORD.index.isin(GAP))
    assert memory.correlations.set_index("lag").loc[6, "observed_x"] == pytest.approx(speed.autocorr(6))
    assert memory.figures.set_index("figure").loc["mean", "observed"] == pytest.approx(speed.mean())
    assert "after 24 h" in repr(memory)
    assert memory.to_dict()["daily"] is True


@pytest.mark.usefixtures("figures")
def test_the_plot_shows_the_records_means_by_the_local_hour(memory):
    rows = RECORD.drop(GAP)
    marks = memory.plot_data("daily").query("layer == 'record'")
    np.testing.assert_allclose(marks["y"], rows["speed"].groupby(rows["time"].dt.hour).mean())
    assert len(memory.plot().figure.axes) == 4
    with pytest.raises(ValueError, match="no seasons"):
        memory.plot("monthly")


def test_labels_keep_their_spelling_and_rows_their_index():
    words = np.array(["north", "east", "south", "west"], object)
    rows = RECORD.assign(direction=words[HOURS // 20 % 4]).set_index("time")
    rows.iloc[30, 0] = "VRB"
    rows.iloc[50] = ["Calm", 0]
    memory = persistence(rows)
    whole = memory.fill()
    assert whole.index.equals(rows.index)
    assert whole.loc[whole["filled"], ["time", "direction"]].to_numpy().tolist() == [[30, "east"]]
    drawn = memory.simulate(5000, seed=1)
    assert set(drawn["direction"].dropna()) == set(words)
    assert drawn["direction"].isna().equals(drawn["x"] == 0)


def test_series_keep_their_keys_and_north_avoids_the_code_of_a_calm():
    rows = RECORD.assign(direction=30 + HOURS // 5 % 12 * 30, mast=7 + HOURS // 200, time=HOURS % 200 * 10)
    memory = persistence(rows.drop(GAP), units="degrees", codes={"calm": 0}, time="time", series="mast")
    whole = memory.fill()
    assert whole[["time", "series"]].to_numpy().tolist() == rows[["time", "mast"]].to_numpy().tolist()
    assert set(memory.simulate(2000, seed=1)["direction"]) == set(rows["direction"])


def test_a_fit_without_its_rows_is_refused():
    with pytest.raises(ValueError, match="fit_persistence, but this fit keeps only a summary"):
        persistence(iter([RECORD]), units="degrees", m=12)
