"""Distributions of a direction and a magnitude, evaluated by the engine."""

from __future__ import annotations

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import Doubles, Entry, Message
from ._evaluation import DirectionUnits, directions_in, evaluate, sectors, units_entry
from ._input.columns import Values, doubles
from ._input.rows import CHUNK
from ._lazy import pd
from ._magnitude import Magnitude
from ._plot.methods import Plots
from ._result import Result


class Distribution(Result, Plots, kind="distribution"):
    """The joint law of a direction and a magnitude x: a `BWBWG`, or the ``distribution`` of any fit.

    Every method that takes or gives directions has ``units``: ``"index"``, ``"degrees"``, ``"radians"``, ``"hours"`` or
    ``"labels"``. Without it a number is a sector index 0 ... m - 1, also after a fit to degrees, which then warns.
    Compass points and the data's own labels need no ``units``. Arguments broadcast as in scipy, and NaN gives NaN.

    ``parameters`` holds the parameters of any family. Those of a BWBWG, such as ``gamma``, are also attributes.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.873, d=0.823, mu=2.392, beta=0.298, gamma=1.781)
    >>> wind.m
    16
    """

    _printed = "distribution.print"

    @property
    def m(self) -> int:
        """The number of sectors."""
        return int(self._reply.number("distribution.m"))

    @property
    def family(self) -> str:
        """The name of the family, such as ``"bwbwg"`` or ``"mixture"``."""
        return self._reply.text("distribution.family")

    @property
    def parameters(self) -> dict[str, float]:
        """The parameters by name."""
        values = self._reply.numbers("distribution.values").tolist()
        return dict(zip(self._reply.texts("distribution.names"), values, strict=True))

    @property
    def alpha(self) -> int:
        """The sector on which the weights centre."""
        return int(self._parameter("alpha"))

    @property
    def epsilon(self) -> int:
        """The kind of dependence, 1 or -1."""
        return int(self._parameter("epsilon"))

    @property
    def q(self) -> float:
        """The spread of the weights."""
        return self._parameter("q")

    @property
    def d(self) -> float:
        """The strength of the dependence."""
        return self._parameter("d")

    @property
    def mu(self) -> float:
        """The angle of the dependence, in radians from sector alpha."""
        return self._parameter("mu")

    @property
    def beta(self) -> float:
        """The rate of x."""
        return self._parameter("beta")

    @property
    def gamma(self) -> float:
        """The Weibull shape of x."""
        return self._parameter("gamma")

    def pdf(self, k: Values, x: ArrayLike, *, units: DirectionUnits | None = None) -> Any:
        """Return the joint density at magnitude x in the sector of direction k.

        Examples
        --------
        >>> wind.pdf([[12], [13]], [1.0, 2.0, 3.0]).shape
        (2, 3)
        """
        return evaluate(self._reply, "pdf", sectors(self._reply, "k", k, units), doubles("x", x))

    def logpdf(self, k: Values, x: ArrayLike, *, units: DirectionUnits | None = None) -> Any:
        """Return the logarithm of the joint density, which stays accurate far out in the tails.

        Examples
        --------
        >>> print(f"{wind.logpdf(12, 3):.6f}")
        -4.162752
        """
        return evaluate(self._reply, "logpdf", sectors(self._reply, "k", k, units), doubles("x", x))

    def rvs(
        self, size: int = 1, random_state: arguments.Seed = None, *, units: DirectionUnits | None = None
    ) -> pd.DataFrame:
        """Draw rows at random.

        Parameters
        ----------
        size : int
            The number of rows.
        random_state : int, numpy Generator or RandomState, optional
            By default numpy's global generator, as in scipy.
        units : {"index", "degrees", "radians", "hours", "labels"}, optional
            How to write the sectors; by default as indices. An angle is the sector's centre, and an hour its start.

        Returns
        -------
        DataFrame
            The columns ``direction`` and ``x``.

        Examples
        --------
        >>> list(wind.rvs(100, random_state=1).columns)
        ['direction', 'x']
        """
        rows = size[0] if isinstance(size, tuple) and len(size) == 1 else size
        count = arguments.number("size", rows)
        if not count.is_integer():
            raise arguments.refuse("size", "a whole number", size)
        reply = self._call("sample", n=count, seed=arguments.seed("random_state", random_state), **units_entry(units))
        return pd.DataFrame({"direction": directions_in(reply, "direction"), "x": reply.numbers("x")})

    @overload
    def direction_pmf(self, x: ArrayLike | None = None, *, units: None = None) -> Doubles: ...

    @overload
    def direction_pmf(self, x: ArrayLike | None = None, *, units: DirectionUnits) -> Any: ...

    def direction_pmf(self, x: ArrayLike | None = None, *, units: DirectionUnits | None = None) -> Any:
        """Return the probability of each sector, overall or given x. The sectors run along the last axis.

        With `units` the result is labelled: a Series by direction or, for a list of x, a frame with a row for each.

        Examples
        --------
        >>> print(f"{wind.direction_pmf()[13]:.4f}")
        0.1296
        >>> wind.direction_pmf([2, 10]).shape
        (2, 16)
        >>> wind.direction_pmf(units="labels").idxmax()
        'WNW'
        """
        if units is not None:
            return self._labelled_pmf(x, units)
        if x is None:
            return self._call("direction_pmf", marginal=1).numbers("values")
        given = doubles("x", x)
        flat, step = given.reshape(-1), CHUNK // self.m
        parts = [
            self._call("direction_pmf", x=flat[at : at + step]).numbers("values") for at in range(0, len(flat), step)
        ]
        return np.concatenate([np.empty(0), *parts]).reshape(*given.shape, self.m)

    def modes(self, x: float | None = None, *, units: DirectionUnits | None = None) -> NDArray[Any]:
        """Return the sectors that are more likely than their neighbours, overall or given x, the most likely first.

        Examples
        --------
        >>> print(wind.modes()[0])
        13
        >>> print(wind.modes(units="degrees")[0])
        292.5
        """
        given: dict[str, Entry] = {"marginal": 1} if x is None else {"x": arguments.number("x", x)}
        return directions_in(self._call("modes", **given, **units_entry(units)), "values")

    def x(self, direction: Values = None, *, units: DirectionUnits | None = None) -> Magnitude:
        """Return the law of x, overall or given one direction or an array of them.

        Examples
        --------
        >>> wind.x(direction=range(16)).mean().shape
        (16,)
        >>> print(wind.x(270, units="degrees").mean() == wind.x("W").mean() == wind.x(12).mean())
        True
        """
        given = None if direction is None else sectors(self._reply, "direction", direction, units)
        return Magnitude(self._reply, given)

    def correlation(self) -> float:
        """Return Mardia's squared correlation between direction and magnitude, from 0 to 1.

        Examples
        --------
        >>> print(f"{wind.correlation():.6f}")
        0.182537
        """
        return self._call("correlation").number("values")

    def _labelled_pmf(self, x: ArrayLike | None, units: DirectionUnits) -> pd.Series[float] | pd.DataFrame:
        reply = self._call("direction_pmf", marginal=1, **units_entry(units))
        directions = pd.Index(directions_in(reply, "direction"), name="direction")
        values = self.direction_pmf(x)
        if values.ndim == 1:
            return pd.Series(values, directions, name="probability", copy=True)
        if values.ndim > 2:
            raise ValueError("With units, x must be a number or a flat list. For more dimensions leave units out.")
        return pd.DataFrame(values, pd.Index(np.asarray(x), name="x"), directions)

    def _parameter(self, name: str) -> float:
        if name not in self.parameters:
            raise AttributeError(f"A {self.family} distribution has no {name}. See its attribute parameters.")
        return self.parameters[name]

    def _call(self, operation: str, **entries: Entry) -> Message:
        return engine.call(operation, {**self._reply, **entries})


class BWBWG(Distribution, kind="bwbwg"):
    """The BWBWG distribution of a direction in m sectors and a positive magnitude x.

    With z = (k - alpha) mod m, sector k has the weight q^z + q^(m - z) and the factor
    h = (1 - tanh(d) cos(mu - 2 pi z / m))^epsilon. Its probability is proportional to the weight over h, and given k,
    x is Weibull with shape gamma and scale 1 / (beta h^(1 / gamma)).

    Arguments of the methods broadcast as in scipy, and NaN gives NaN. The parameters are read-only attributes.

    Parameters
    ----------
    m : int
        The number of sectors. Sector 0 is north, and sectors run clockwise.
    alpha : int
        The sector on which the weights centre, from 0 to m - 1.
    epsilon : {1, -1}
        With 1 the largest magnitudes lie mu beyond alpha, and with -1 the smallest.
    q : float
        The spread of the weights, from 0 (all in sector alpha) to 1 (even).
    d : float
        The strength of the dependence, from 0 (none) to ``inf``.
    mu : float
        The angle of the dependence in radians, counted from sector alpha.
    beta : float
        The rate of x, the inverse of its scale.
    gamma : float
        The Weibull shape of x.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.873, d=0.823, mu=2.392, beta=0.298, gamma=1.781)
    >>> print(f"{wind.logpdf(12, 3):.6f}")
    -4.162752
    >>> rows = wind.rvs(500, random_state=1)
    """

    def __init__(
        self, m: int, alpha: int, epsilon: int, q: float, d: float, mu: float, beta: float, gamma: float
    ) -> None:
        given = {"alpha": alpha, "epsilon": epsilon, "q": q, "d": d, "mu": mu, "beta": beta, "gamma": gamma}
        request: dict[str, Entry] = {
            "distribution.family": "bwbwg",
            "distribution.m": arguments.number("m", m),
            "distribution.names": list(given),
            "distribution.values": np.array([arguments.number(name, value) for name, value in given.items()]),
        }
        super().__init__(engine.call("describe", request).select("distribution.", "directions."))


def distribution_of(reply: Message) -> Distribution:
    """Return the distribution in a fit's reply, without a call to the engine."""
    distribution = object.__new__(BWBWG if reply.text("distribution.family") == "bwbwg" else Distribution)
    distribution._reply = reply.select("distribution.", "directions.")
    return distribution
