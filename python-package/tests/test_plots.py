"""Plots draw the right numbers in the right places."""

import io

import numpy as np
import pytest

import bwbwg
from support import COMPASS, run_python

pytestmark = pytest.mark.usefixtures("figures")
OF_X = ["regression", "conditional_density", "qq", "mean"]
KINDS = [*OF_X, "polar", "density", "rose", "conditional_pmf", "frequency"]


def ink(ax):
    """Render the plot, and return the share of its axes that is coloured."""
    ax.figure.set_dpi(50)
    ax.figure.canvas.draw()
    pixels = np.asarray(ax.figure.canvas.buffer_rgba())[::-1, :, :3]
    left, bottom, right, top = ax.bbox.extents.astype(int)
    return (np.ptp(pixels[bottom:top, left:right], axis=2) > 20).mean()


@pytest.mark.parametrize("kind", [*KINDS, "correlation"])
def test_every_kind_renders(fit, wind, kind):
    assert ink(fit.plot(kind)) > 0.003
    if kind != "qq":
        assert ink(wind.plot(kind)) > 0.003


def test_every_model_has_its_plots(any_fit, figures):
    joint = "regression" not in repr(any_fit)
    assert any_fit.plot().name == ("polar" if joint else "rectilinear")
    for kind in KINDS if joint else OF_X:
        assert any_fit.plot(kind).has_data()


@pytest.mark.parametrize("kind", ["polar", "rose"])
def test_north_is_up_and_east_is_right(fit, kind):
    ax = fit.plot(kind)
    angles = {label.get_text(): angle for label, angle in zip(ax.get_xticklabels(), ax.get_xticks(), strict=True)}
    for name, corner in [("N", (0.5, 1)), ("E", (1, 0.5))]:
        place = (ax.transData - ax.transAxes).transform((angles[name], ax.get_rmax()))
        np.testing.assert_allclose(place, corner, atol=1e-6)


def test_lines_hold_the_models_numbers(fit, station):
    dist = fit.distribution
    ax = fit.plot("conditional_pmf", at=[1, 6])
    np.testing.assert_allclose([line.get_ydata() for line in ax.lines], dist.direction_pmf([1, 6]))
    assert [label.get_text() for label in ax.get_xticklabels()] == [COMPASS[k] for k in ax.get_xticks()]
    (line,) = fit.plot("conditional_density", direction="west").lines
    np.testing.assert_allclose(line.get_ydata(), dist.x(12).pdf(line.get_xdata()))
    observed, fitted = fit.plot("mean").lines
    np.testing.assert_allclose(observed.get_ydata(), station.groupby("k")["x"].mean())
    np.testing.assert_allclose(fitted.get_ydata(), fit.predict()["mean"])


def test_the_users_axes_are_used(fit, figures):
    figure, (left, right) = figures.subplots(1, 2)
    assert fit.plot("qq", left) is left
    rose = fit.plot("rose", ax=right)
    assert figure.axes == [left, rose]
    assert rose.get_subplotspec().colspan == range(1, 2)
    assert fit.plot("polar", rose) is rose
    assert figures.get_fignums() == [figure.number]


@pytest.mark.parametrize("kind", ["polar", "rose"])
def test_long_labels_stay_inside_the_figure(station, kind):
    levels = [f"Sector {letter}" for letter in "abcdefghijklmnop"]
    speed = station["x"].rename("wind speed at 10 m (m/s)")
    figure = bwbwg.fit_bwbwg([levels[k] for k in station["k"]], speed, levels=levels).plot(kind).figure
    figure.canvas.draw()
    assert all(figure.bbox_inches.contains(*corner) for corner in figure.get_tightbbox().corners())


def test_the_rose_is_observed_beside_fitted(fit, station, figures):
    fitted = fit.plot("rose", breaks=[3, 6], limit=0.25, title="A mast")
    assert [(ax.get_title(), ax.get_rmax()) for ax in fitted.figure.axes] == [("Observed", 0.25), ("Fitted", 0.25)]
    assert fitted.figure.texts[0].get_text() == "A mast\n600 rows; no calms"
    table = bwbwg.plot_data(fit, "rose", breaks=[3, 6])
    west = table.query("panel == 'Observed' and sector == 'W'").set_index("layer")["value"]
    assert west["3 to 6"] == pytest.approx(len(station.query("wd == 'W' and 3 <= x < 6")) / 600)
    pair = figures.subplots(1, 2)[1]
    assert fit.plot("rose", pair).get_title() == "Fitted"


def test_two_fits_share_axes_and_a_legend(fit, station):
    ax = fit.plot("mean", label="BWBWG")
    bwbwg.fit_cylindrical("wd", "x", "sector_weibull", data=station).plot("mean", ax, label="Weibull")
    assert [text.get_text() for text in ax.get_legend().texts] == ["observed, 95% interval", "BWBWG", "Weibull"]
    assert len({line.get_color() for line in ax.lines}) == len(ax.lines) == 3
    assert fit.plot("mean", color="purple").lines[1].get_color() == "purple"


def test_titles_and_legends_in_a_grid_stay_apart(fit, figures):
    figure, grid = figures.subplots(2, 2, figsize=(9, 7))
    axes = [fit.plot(kind, ax) for kind, ax in zip(["rose", "regression", "polar", "qq"], grid.flat, strict=True)]
    figure.canvas.draw()
    boxes = [ax.get_tightbbox().padded(-2) for ax in axes]
    assert not any(one.overlaps(other) for i, one in enumerate(boxes) for other in boxes[:i])


def test_axes_carry_names_units_and_degree_signs(station):
    rows = station.assign(bearing=22.5 * station["k"])
    ax = bwbwg.fit_bwbwg("bearing", "x", data=rows, units="degrees", x_units="kt").plot("regression", level=0.9)
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_xticklabels()[1].get_text()) == ("bearing", "x (knots)", "22.5°")
    assert "90% prediction band" in [text.get_text() for text in ax.get_legend().texts]
    assert ax.get_ylim()[1] > station["x"].max()


def test_a_spike_at_zero_leaves_the_rest_visible():
    rain = bwbwg.BWBWG(m=12, alpha=0, epsilon=1, q=0.8, d=0.3, mu=3, beta=20, gamma=0.5)
    (mesh,) = rain.plot("density").collections
    assert (mesh.norm(mesh.get_array().ravel()) > 0.2).mean() > 0.1


def test_titles_speak_of_hours(station):
    fit = bwbwg.fit_bwbwg(station["k"].to_numpy(), station["x"].rename("ozone"), units="hours")
    assert fit.plot("mean").get_title() == "Mean of ozone by hour"


def test_labels_stay_text(station):
    levels = [rf"$\{letter}{{$" for letter in "abcdefghijklmnop"]
    data = {"$\\a$": [levels[k] for k in station["k"]], "$\\b$": station["x"]}
    fit = bwbwg.fit_bwbwg(*data, data=data, levels=levels)
    for kind in ("rose", "conditional_density", "regression"):
        ax = fit.plot(kind)
        ax.figure.savefig(io.BytesIO(), dpi=30)
    assert ax.get_ylabel() == r"\$\b\$"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [({"kind": "pie"}, 'kind must be one of "polar"'), ({"at": 3}, "conditional_pmf"), ({"ax": [1]}, "ax must be")],
)
def test_refusals_leave_no_figure(fit, figures, arguments, message):
    with pytest.raises(ValueError, match=message):
        fit.plot(**arguments)
    assert figures.get_fignums() == []


def test_without_matplotlib():
    script = """
        sys.modules["matplotlib"] = None
        try:
            fit().plot()
        except ImportError as absent:
            print(absent)
    """
    assert "pip install matplotlib" in run_python(script).stdout
