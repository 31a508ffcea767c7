"""The distribution, against scipy and against the density written out here."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

import bwbwg
from support import COMPASS, PAPER_WIND


def by_hand(m, alpha, epsilon, q, d, mu, beta, gamma):
    """Return the sectors' probabilities, and scipy's Weibull for all sectors at once."""
    z = (np.arange(m) - alpha) % m
    h = (1 - np.tanh(d) * np.cos(mu - 2 * np.pi * z / m)) ** epsilon
    mass = (q**z + q ** (m - z)) / h
    return mass / mass.sum(), stats.weibull_min(gamma, scale=1 / (beta * h ** (1 / gamma)))


PMF, WEIBULLS = by_hand(**PAPER_WIND)
X = np.array([-1, 0, 1e-9, 0.5, 3, 40, np.inf, np.nan])[:, None]
P = np.array([-0.1, 0, 1e-30, 0.3, 1, 1.1, np.nan])[:, None]


def test_known_values(wind):
    assert wind.logpdf(12, 3) == pytest.approx(-4.16275215, abs=1e-8)
    assert wind.correlation() == pytest.approx(0.18253673, abs=1e-8)
    assert wind.modes()[0] == 13
    assert {name: getattr(wind, name) for name in PAPER_WIND} == PAPER_WIND


@pytest.mark.parametrize("method", ["pdf", "logpdf", "cdf", "logcdf", "sf", "logsf", "ppf", "isf"])
def test_x_given_direction_is_scipys_weibull(wind, method):
    # At infinity scipy's own density is NaN, where the limit is 0.
    at = P if method in ("ppf", "isf") else X[np.inf != X][:, None] if "pdf" in method else X
    expected = getattr(WEIBULLS, method)(at)
    if method == "logcdf":
        # Older releases of scipy take the logarithm of a cdf that has been rounded to 1.
        expected = np.where(expected > -0.5, np.log1p(-np.minimum(WEIBULLS.sf(at), 0.5)), expected)
    np.testing.assert_allclose(getattr(wind.x(range(16)), method)(at), expected, rtol=1e-10)


def test_joint_and_marginals(wind):
    x = np.array([[0.5], [3], [9]])
    joint = PMF * WEIBULLS.pdf(x)
    np.testing.assert_allclose(wind.pdf(np.arange(16), x), joint, rtol=1e-12)
    np.testing.assert_allclose(wind.direction_pmf(), PMF, rtol=1e-12)
    np.testing.assert_allclose(wind.direction_pmf(x[:, 0]), joint / joint.sum(1, keepdims=True), rtol=1e-12)
    np.testing.assert_allclose(wind.x().pdf(x[:, 0]), joint.sum(1), rtol=1e-12)
    np.testing.assert_allclose(wind.x().ppf(WEIBULLS.cdf(x) @ PMF), x[:, 0], rtol=1e-9)
    np.testing.assert_allclose(wind.x(range(16)).var(), WEIBULLS.var(), rtol=1e-12)
    assert wind.x().mean() == pytest.approx(WEIBULLS.mean() @ PMF)
    assert wind.x().var() == pytest.approx(WEIBULLS.moment(2) @ PMF - wind.x().mean() ** 2)


def test_the_mode_moves_with_x():
    dist = bwbwg.BWBWG(m=10, alpha=0, epsilon=-1, q=0.5, d=0.5, mu=np.pi / 4, beta=0.5, gamma=0.5)
    assert [dist.modes(x)[0] for x in (25, 100, 1200)] == [8, 7, 6]


def test_shapes_follow_scipy(wind):
    assert type(wind.pdf(np.int8(1), np.float32(2))) is np.float64
    assert type(wind.x().mean()) is np.float64
    assert wind.pdf([1], 2).shape == (1,)
    assert wind.pdf(np.ones((2, 1, 1)), np.ones((3, 4))).shape == (2, 3, 4)
    assert wind.pdf([], []).shape == (0,)
    assert wind.direction_pmf(2).shape == (16,)
    assert wind.direction_pmf(np.ones((2, 0))).shape == (2, 0, 16)
    grid = np.asfortranarray(np.arange(1.0, 7).reshape(2, 3))
    assert wind.x().cdf(grid)[0, 2] == wind.x().cdf(3)
    with pytest.raises(ValueError, match=r"\(2,\) and \(3,\)"):
        wind.pdf([1, 2], [1, 2, 3])
    with pytest.raises(ValueError, match="x must be numbers"):
        wind.pdf(1, "fast")


def test_nan_and_values_outside_the_support(wind):
    density = wind.pdf([np.nan, 1, None, 1.5, -1, 16, 1, 1], [1, np.nan, 1, 1, 1, 1, -1, np.inf])
    np.testing.assert_array_equal(density, [np.nan] * 3 + [0] * 5)
    assert np.isnan(wind.x(16).mean())
    assert np.isnan(wind.direction_pmf([np.nan, 1])).sum(axis=1).tolist() == [16, 0]


def test_samples_follow_the_distribution(wind):
    rows = wind.rvs(50_000, random_state=1)
    assert rows.dtypes.to_dict() == {"direction": np.int64, "x": np.float64}
    assert stats.chisquare(np.bincount(rows["direction"]), 50_000 * PMF).pvalue > 0.001
    uniform = WEIBULLS.cdf(rows[["x"]].to_numpy())[rows.index, rows["direction"]]
    assert stats.kstest(uniform, "uniform").pvalue > 0.001
    assert len(wind.rvs(0)) == 0


@pytest.mark.parametrize(
    "make", [int, np.int64, lambda seed: 2**70 + seed, np.random.default_rng, np.random.RandomState]
)
def test_random_state(wind, make):
    pd.testing.assert_frame_equal(wind.rvs(5, make(1)), wind.rvs(5, make(1)))
    assert not wind.rvs(5, make(1)).equals(wind.rvs(5, make(2)))


def test_generators_advance_and_the_default_is_numpys_own(wind):
    generator = np.random.default_rng(1)
    assert not wind.rvs(5, generator).equals(wind.rvs(5, generator))
    np.random.seed(1)
    first, second = wind.rvs(5), wind.rvs(5)
    np.random.seed(1)
    assert wind.rvs(5).equals(first)
    assert not first.equals(second)


@pytest.mark.parametrize(
    "change", [{"q": 1.5}, {"q": np.nan}, {"alpha": 16}, {"alpha": 1.5}, {"epsilon": 0}, {"d": "1"}]
)
def test_bad_parameters(change):
    with pytest.raises(ValueError, match=f"{next(iter(change))} "):
        bwbwg.BWBWG(**PAPER_WIND | change)


@pytest.mark.parametrize("any_fit", ["bwbwg", "mixture", "weissvm", "ggssvm", "jw", "sector_weibull"], indirect=True)
def test_every_fitted_distribution_is_a_full_member(any_fit, station):
    dist = any_fit.distribution
    assert dist.logpdf(station["wd"], station["x"]).sum() == pytest.approx(any_fit.loglik, abs=1e-6)
    grid = np.linspace(0, 10, 8001)
    mass = integrate.simpson(dist.pdf(np.arange(16)[:, None], grid**2 + 1e-300, units="index") * 2 * grid, x=grid)
    np.testing.assert_allclose(mass, dist.direction_pmf(), atol=1e-6)
    assert mass.sum() == pytest.approx(1, abs=1e-6)
    assert dist.x("WNW").cdf(dist.x(292.5, units="degrees").ppf(0.9)) == pytest.approx(0.9)
    assert dist.modes()[0] == dist.direction_pmf().argmax()
    assert 0 < dist.correlation() < 1
    assert dist.rvs(20_000, 1)["x"].mean() == pytest.approx(dist.x().mean(), rel=0.03)


def test_degrees_are_never_read_as_an_index_in_silence(station):
    fit = bwbwg.fit_bwbwg(station["k"] * 22.5, station["x"], units="degrees")
    dist = fit.distribution
    with pytest.warns(bwbwg.DataWarning, match='pass units="degrees"') as caught:
        as_index = dist.x(4).mean()
    assert len(caught) == 1
    with pytest.warns(bwbwg.DataWarning, match="sector indices"):
        dist.logpdf(4, 1.0)
    means = fit.predict([90, 30, 359])["mean"].to_numpy()
    assert as_index == dist.x(4, units="index").mean() == dist.x("east").mean() == means[0]
    np.testing.assert_array_equal(dist.x([90, 30, -1], units="degrees").mean(), means)
    np.testing.assert_array_equal(dist.x(np.radians([90, 30, 359]), units="radians").mean(), means)
    assert np.isnan(dist.pdf(np.nan, 1.0, units="degrees"))
    with pytest.raises(ValueError, match="more than a full turn"):
        dist.x(999, units="degrees")
    with pytest.raises(ValueError, match='or "labels"'):
        dist.modes(units="grad")


def test_directions_come_back_in_the_units_asked_for(wind):
    assert [wind.modes(units=units)[0] for units in ("degrees", "hours", "labels")] == [292.5, 19.5, "WNW"]
    indices = wind.rvs(50, 1)["direction"]
    assert wind.rvs(50, 1, units="labels")["direction"].tolist() == [COMPASS[k] for k in indices]
    np.testing.assert_allclose(wind.rvs(50, 1, units="radians")["direction"], indices * np.pi / 8)
    assert wind.direction_pmf(units="degrees")[45.0] == pytest.approx(PMF[2])
    assert wind.direction_pmf([2, 9], units="labels").loc[9, "W"] == wind.direction_pmf(9)[12]


def test_units_follow_the_offset(station):
    dist = bwbwg.fit_bwbwg(station["k"] * 22.5 + 11.25, station["x"], units="degrees", m=16, offset=11.25).distribution
    assert dist.modes(units="degrees")[0] == dist.modes()[0] * 22.5 + 11.25
    np.testing.assert_array_equal(dist.pdf([0.1, 6.2], 2, units="radians"), dist.pdf([0, 15], 2, units="index"))
    with pytest.raises(ValueError, match="no labels"):
        dist.modes(units="labels")


def test_summaries_of_x_are_scipys(wind):
    law = wind.x(range(16))
    np.testing.assert_allclose(law.median(), WEIBULLS.median(), rtol=1e-12)
    np.testing.assert_allclose(law.std(), WEIBULLS.std(), rtol=1e-12)
    np.testing.assert_allclose(law.moment([[0], [3]]), [np.ones(16), WEIBULLS.moment(3)], rtol=1e-12)
    assert stats.kstest(WEIBULLS.cdf(law.rvs((500, 16), 1)).ravel(), "uniform").pvalue > 0.001
    assert stats.kstest(WEIBULLS.cdf(wind.x().rvs((5000, 1), 1)) @ PMF, "uniform").pvalue > 0.001
    assert (law.rvs().shape, wind.x().rvs().shape) == ((16,), ())
    with pytest.raises(ValueError, match="order is -1"):
        law.moment(-1)


def test_expectations_of_any_function(wind):
    assert wind.x().expect(lambda x: x**3) == pytest.approx(WEIBULLS.moment(3) @ PMF, rel=1e-10)
    jump = wind.x([2, 13, 2]).expect(lambda x: 1 if x > 7 else 0)
    np.testing.assert_allclose(jump, WEIBULLS.sf(7)[[2, 13, 2]], rtol=1e-7)
    reference = stats.weibull_min(1.781, scale=WEIBULLS.kwds["scale"][5])
    assert wind.x(5).expect(math.log, lb=1, ub=4) == pytest.approx(reference.expect(math.log, lb=1, ub=4), rel=1e-8)
    with pytest.raises(ValueError, match="f gives NaN"):
        wind.x().expect(lambda x: np.where(x < 25, 1, np.nan))
    with pytest.raises(ValueError, match="f must be a function"):
        wind.x().expect(3)


@pytest.mark.parametrize("any_fit", ["mixture"], indirect=True)
def test_a_parameter_that_the_family_lacks(any_fit):
    assert any_fit.distribution.parameters["gamma_2"] == any_fit.params["gamma_2"]
    assert not hasattr(any_fit.distribution, "gamma")


def test_a_plot_takes_units(wind):
    in_degrees = wind.plot_data("conditional_density", direction=[270], units="degrees")
    pd.testing.assert_frame_equal(in_degrees, wind.plot_data("conditional_density", direction=[12]))
