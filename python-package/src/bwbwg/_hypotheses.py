"""Tests of independence and of goodness of fit."""

from __future__ import annotations

from typing import Literal

from . import _arguments as arguments
from ._fit import Fit, as_fit
from ._lazy import pd
from ._result import Result, count


class HypothesisTest(Result, kind="test"):
    """The outcome of a statistical test, such as `independence_test`.

    Examples
    --------
    >>> import bwbwg
    >>> test = bwbwg.independence_test(bwbwg.fit_bwbwg(["N", "E", "S", "W"] * 5, range(1, 21)))
    >>> test.p_value > 0.05
    True
    """

    @property
    def statistic(self) -> float:
        """The test statistic."""
        return self._reply.number("statistic")

    @property
    def df(self) -> int | float:
        """The degrees of freedom; NaN where the test has none."""
        return count(self._reply.number("df"))

    @property
    def p_value(self) -> float:
        """The probability of so large a statistic if the hypothesis is true."""
        return self._reply.number("p_value")

    @property
    def method(self) -> str:
        """What was done."""
        return self._reply.text("method")


class GoodnessOfFit(HypothesisTest, kind="goodness"):
    """The outcome of `goodness_of_fit`.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=8, alpha=3, epsilon=1, q=0.7, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> test = bwbwg.goodness_of_fit(bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(500, random_state=1), m=8))
    >>> print(f"{test.table['expected'].sum():.0f}")
    500
    """

    @property
    def table(self) -> pd.DataFrame:
        """Observed against expected counts, by sector and class of x."""
        return self._reply.table("table")


def independence_test(
    fit: Fit,
    method: Literal["chi2", "permutation", "shift"] = "chi2",
    *,
    replicates: int = 999,
    seed: arguments.Seed = None,
) -> HypothesisTest:
    """Test whether x is independent of the direction (d = 0), by the likelihood ratio.

    Parameters
    ----------
    fit : Fit
        From `fit_bwbwg` or `fit_bwbwg_regression`.
    method : {"chi2", "permutation", "shift"}
        ``"chi2"`` uses the chi-squared law with 2 degrees of freedom. ``"permutation"`` suits small samples.
        ``"shift"`` rotates one series against the other, for rows that are serially correlated.
    replicates : int
        The number of permutations or shifts.
    seed : int or numpy Generator, optional
        Makes the p-value repeatable.

    Returns
    -------
    HypothesisTest
        With ``statistic``, ``df``, ``p_value`` and ``method``.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(500, random_state=1), m=16)
    >>> test = bwbwg.independence_test(fit)
    >>> test.df, test.p_value < 0.001
    (2, True)
    """
    # The default method draws nothing, so it leaves the user's generator as it is.
    asymptotic = arguments.text("method", method) == "chi2"
    settings = {
        "method": method,
        "replicates": arguments.number("replicates", replicates),
        "seed": 0 if asymptotic else arguments.seed("seed", seed),
    }
    rows = as_fit(fit)._rows
    return HypothesisTest(fit._call("independence", {**(rows.brief() if asymptotic else rows.whole()), **settings}))


def goodness_of_fit(fit: Fit, *, seed: arguments.Seed = None) -> GoodnessOfFit:
    """Test a fit against the counts by sector and class of x, allowing for its estimated parameters.

    Parameters
    ----------
    fit : Fit
        Of any model.
    seed : int or numpy Generator, optional
        Matters only where classes given by ``x_upper`` overlap, and are dealt out to the table's cells at random.

    Returns
    -------
    GoodnessOfFit
        With ``statistic``, ``df``, ``p_value``, ``method`` and ``table``, observed against expected.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.6, d=0.8, mu=2.4, beta=0.3, gamma=2.5)
    >>> fit = bwbwg.fit_cylindrical("direction", "x", "jw", data=wind.rvs(1000, random_state=1), m=16)
    >>> bwbwg.goodness_of_fit(fit, seed=1).p_value < 0.05
    True
    """
    return GoodnessOfFit(as_fit(fit)._call("goodness", {**fit._rows.brief(), "seed": arguments.seed("seed", seed)}))
