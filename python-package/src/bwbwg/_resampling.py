"""Fitting many times over: to resampled rows, or to samples from a known distribution."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import Message
from ._distribution import Distribution
from ._fit import Fit, as_fit, intervals
from ._input.columns import doubles
from ._lazy import pd
from ._result import Result, count


class Bootstrap(Result, kind="bootstrap"):
    """The outcome of `bootstrap`.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=8, alpha=3, epsilon=1, q=0.7, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(500, random_state=1), m=8)
    >>> resampled = bwbwg.bootstrap(fit, replicates=99, seed=1)
    """

    @property
    def se(self) -> pd.Series[float]:
        """The standard errors."""
        return pd.Series(self._reply.numbers("se"), self._reply.texts("names"), name="std_error", copy=True)

    @property
    def estimates(self) -> pd.DataFrame:
        """The estimates of each replicate."""
        return self._reply.table("estimates")

    @property
    def choices(self) -> pd.DataFrame:
        """How often each alpha and epsilon won: ``parameter``, ``value`` and ``share``."""
        return self._reply.table("choices")

    @property
    def block(self) -> int | float:
        """The number of consecutive rows that were resampled together."""
        return count(self._reply.number("block"))

    def confint(self, level: float = 0.95) -> pd.DataFrame:
        """Return confidence intervals as ``lower`` and ``upper``; that of an angle runs round the circle.

        Examples
        --------
        >>> resampled.confint(0.9).shape
        (5, 2)
        """
        request = {**self._reply.select("fit.", "directions.", "bootstrap."), "level": arguments.number("level", level)}
        return intervals(engine.call("bootstrap_confint", request), self._reply.texts("names"))


class SimulationStudy(Result, kind="simulation"):
    """The outcome of `simulation_study`.

    Examples
    --------
    >>> import bwbwg
    >>> truth = bwbwg.BWBWG(m=10, alpha=2, epsilon=1, q=0.5, d=1, mu=1.5, beta=0.5, gamma=2)
    >>> study = bwbwg.simulation_study(truth, n=200, replicates=40, seed=1)
    >>> print(f"{study.estimates['beta'].mean():.1f}")
    0.5
    """

    @property
    def table(self) -> pd.DataFrame:
        """How the estimates of each parameter behaved at each sample size, and how often the intervals covered."""
        return self._reply.table("table")

    @property
    def estimates(self) -> pd.DataFrame:
        """The estimates from each sample."""
        return self._reply.table("estimates")

    @property
    def counts(self) -> pd.DataFrame:
        """How often each alpha and epsilon was chosen."""
        return self._reply.table("counts")


def bootstrap(
    fit: Fit, replicates: int = 999, *, block: int | Literal["auto"] | None = None, seed: arguments.Seed = None
) -> Bootstrap:
    """Measure a fit's uncertainty by refitting it to resampled rows, on all cores.

    Parameters
    ----------
    fit : Fit
        Of any model.
    replicates : int
        The number of resamples, up to a million.
    block : int or "auto", optional
        Resample runs of so many consecutive rows. Use it for time series, whose usual standard errors are too small.
    seed : int or numpy Generator, optional
        Makes the result repeatable, whatever the number of cores.

    Returns
    -------
    Bootstrap
        With ``se``, ``confint()``, ``estimates``, ``choices`` and ``block``.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=8, alpha=3, epsilon=1, q=0.7, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(500, random_state=1), m=8)
    >>> len(bwbwg.bootstrap(fit, replicates=99, block=24, seed=1).estimates)
    99
    """
    settings = {
        "replicates": arguments.number("replicates", replicates),
        "block": arguments.number_or_auto("block", block),
        "seed": arguments.seed("seed", seed),
    }
    reply = as_fit(fit)._call("bootstrap", {**fit._rows.whole(), **settings})
    return Bootstrap(Message({**fit._entries(), **reply}))


def simulation_study(
    distribution: Distribution, n: int | Sequence[int], replicates: int = 1000, *, seed: arguments.Seed = None
) -> SimulationStudy:
    """Draw samples from a known distribution and fit each, on all cores, to see how well n rows determine it.

    Parameters
    ----------
    distribution : BWBWG
        The truth.
    n : int or sequence of int
        The sample size, or several.
    replicates : int
        The number of samples of each size.
    seed : int or numpy Generator, optional
        Makes the result repeatable, whatever the number of cores.

    Returns
    -------
    SimulationStudy
        With the tables ``table``, ``estimates`` and ``counts``.

    Examples
    --------
    >>> import bwbwg
    >>> truth = bwbwg.BWBWG(m=10, alpha=2, epsilon=1, q=0.5, d=1, mu=1.5, beta=0.5, gamma=2)
    >>> len(bwbwg.simulation_study(truth, n=[50, 200], replicates=40, seed=1).estimates)
    80
    """
    truth = arguments.instance("distribution", distribution, Distribution, "a BWBWG, or a fit's distribution")
    count_of_samples = arguments.number("replicates", replicates)
    reply = truth._call("simulation", n=doubles("n", n), replicates=count_of_samples, seed=arguments.seed("seed", seed))
    return SimulationStudy(reply)
