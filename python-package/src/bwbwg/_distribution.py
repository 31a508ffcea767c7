"""Distributions of a direction and a magnitude, evaluated by the engine."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from . import _arguments as arguments
from . import _plot
from ._bridge import engine
from ._bridge.message import Doubles, Entry, Message
from ._input.columns import Column, Values, convert, doubles
from ._input.rows import CHUNK
from ._result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Distribution(Result, kind="distribution"):
    """The joint law of a direction and a magnitude x: a `BWBWG`, or the ``distribution`` of any fit.

    Directions are sector indices 0 ... m - 1; the distribution of a fit also takes the data's own labels. Arguments
    broadcast as in scipy, and NaN gives NaN.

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

    def pdf(self, k: Values, x: ArrayLike) -> Any:
        """Return the joint density at sector k and magnitude x.

        Examples
        --------
        >>> wind.pdf([[12], [13]], [1.0, 2.0, 3.0]).shape
        (2, 3)
        """
        return self._evaluate("pdf", _sectors("k", k), doubles("x", x))

    def logpdf(self, k: Values, x: ArrayLike) -> Any:
        """Return the logarithm of the joint density, which stays accurate far out in the tails.

        Examples
        --------
        >>> print(f"{wind.logpdf(12, 3):.6f}")
        -4.162752
        """
        return self._evaluate("logpdf", _sectors("k", k), doubles("x", x))

    def rvs(self, size: int = 1, random_state: arguments.Seed = None) -> pd.DataFrame:
        """Draw rows at random.

        Parameters
        ----------
        size : int
            The number of rows.
        random_state : int, numpy Generator or RandomState, optional
            By default numpy's global generator, as in scipy.

        Returns
        -------
        DataFrame
            The columns ``direction`` (sector indices) and ``x``.

        Examples
        --------
        >>> list(wind.rvs(100, random_state=1).columns)
        ['direction', 'x']
        """
        rows = size[0] if isinstance(size, tuple) and len(size) == 1 else size
        reply = self._call(
            "sample", n=arguments.number("size", rows), seed=arguments.seed("random_state", random_state)
        )
        return pd.DataFrame({"direction": reply.numbers("direction").astype(np.int64), "x": reply.numbers("x")})

    def direction_pmf(self, x: ArrayLike | None = None) -> Doubles:
        """Return the probability of each sector, overall or given x. The sectors run along the last axis.

        Examples
        --------
        >>> print(f"{wind.direction_pmf()[13]:.4f}")
        0.1296
        >>> wind.direction_pmf([2, 10]).shape
        (2, 16)
        """
        if x is None:
            return self._call("direction_pmf", marginal=1).numbers("values")
        given = doubles("x", x)
        flat, step = given.reshape(-1), CHUNK // self.m
        parts = [
            self._call("direction_pmf", x=flat[at : at + step]).numbers("values") for at in range(0, len(flat), step)
        ]
        return np.concatenate([np.empty(0), *parts]).reshape(*given.shape, self.m)

    def modes(self, x: float | None = None) -> NDArray[np.int64]:
        """Return the sectors that are more likely than their neighbours, overall or given x, the most likely first.

        Examples
        --------
        >>> print(wind.modes()[0])
        13
        """
        reply = self._call("modes", marginal=1) if x is None else self._call("modes", x=arguments.number("x", x))
        return reply.numbers("values").astype(np.int64)

    def x(self, direction: Values = None) -> Magnitude:
        """Return the law of x, overall or given one direction or an array of them.

        Examples
        --------
        >>> wind.x(direction=range(16)).mean().shape
        (16,)
        """
        return Magnitude(self, None if direction is None else _sectors("direction", direction))

    def correlation(self) -> float:
        """Return Mardia's squared correlation between direction and magnitude, from 0 to 1.

        Examples
        --------
        >>> print(f"{wind.correlation():.6f}")
        0.182537
        """
        return self._call("correlation").number("values")

    def plot(
        self, kind: str = "polar", ax: Axes | None = None, *, at: ArrayLike | None = None, direction: Values = None
    ) -> Axes:
        """Draw the distribution with matplotlib, and return the axes.

        The kinds and arguments are those of a fit's ``plot``, but for ``"qq"``, which needs data.

        Examples
        --------
        >>> ax = wind.plot("conditional_pmf", at=[1, 5, 10])
        """
        return _plot.plot(kind, ax, self._reply, {}, at=at, direction=direction)

    def _call(self, operation: str, **entries: Entry) -> Message:
        return engine.call(operation, {**self._reply, **entries})

    def _evaluate(self, what: str, direction: Column | None, x: Doubles | None) -> Any:
        """Return a function's values in the broadcast shape of its arguments, or a scalar for scalars."""
        given = {"direction": None if direction is None else direction.values, "x": x}
        arrays = {name: values for name, values in given.items() if values is not None}
        try:
            shape = np.broadcast_shapes(*(values.shape for values in arrays.values()))
        except ValueError:
            shapes = " and ".join(str(values.shape) for values in arrays.values())
            raise ValueError(f"The directions and x have the shapes {shapes}, which do not broadcast.") from None
        flat = {name: np.broadcast_to(values, shape).reshape(-1) for name, values in arrays.items()}
        settings: dict[str, Entry] = {"marginal": 1} if direction is None else {"direction.labels": direction.labels}
        result = np.empty(shape)
        for start in range(0, result.size, CHUNK):
            run = slice(start, start + CHUNK)
            chunk = {name: values[run] for name, values in flat.items()}
            reply = self._call("evaluate", what=what, first_row=start, **settings, **chunk)
            result.reshape(-1)[run] = reply.numbers("values")
        return result[()]


def _sectors(name: str, values: Values) -> Column:
    sectors = convert(name, values)
    if sectors.kind not in ("numbers", "labels"):
        raise ValueError(f"{name} must hold sector indices or labels, not {sectors.kind}.")
    return sectors


class Magnitude:
    """The law of x, overall or given a direction, with the methods of a frozen scipy distribution.

    An array of directions broadcasts against each method's argument.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=4, alpha=0, epsilon=1, q=0.5, d=0, mu=0, beta=0.5, gamma=1)
    >>> speed = wind.x(direction=2)
    """

    def __init__(self, joint: Distribution, direction: Column | None) -> None:
        self._joint = joint
        self._direction = direction

    def __repr__(self) -> str:
        return f"The law of x{'' if self._direction is None else ' given the direction'}, under:\n{self._joint!r}"

    def pdf(self, x: ArrayLike) -> Any:
        """Return the density.

        Examples
        --------
        >>> print(f"{speed.pdf(2):.4f}")
        0.1839
        """
        return self._at("x_pdf", "x", x)

    def logpdf(self, x: ArrayLike) -> Any:
        """Return the logarithm of the density.

        Examples
        --------
        >>> print(f"{speed.logpdf(2):.4f}")
        -1.6931
        """
        return self._at("x_logpdf", "x", x)

    def cdf(self, x: ArrayLike) -> Any:
        """Return the probability of a magnitude up to x.

        Examples
        --------
        >>> print(f"{speed.cdf(2):.4f}")
        0.6321
        """
        return self._at("x_cdf", "x", x)

    def logcdf(self, x: ArrayLike) -> Any:
        """Return the logarithm of `cdf`.

        Examples
        --------
        >>> print(f"{speed.logcdf(2):.4f}")
        -0.4587
        """
        return self._at("x_logcdf", "x", x)

    def sf(self, x: ArrayLike) -> Any:
        """Return the probability of a magnitude above x, accurately also where it is tiny.

        Examples
        --------
        >>> print(f"{speed.sf(200):.3g}")
        3.72e-44
        """
        return self._at("x_sf", "x", x)

    def logsf(self, x: ArrayLike) -> Any:
        """Return the logarithm of `sf`.

        Examples
        --------
        >>> print(f"{speed.logsf(2000):.1f}")
        -1000.0
        """
        return self._at("x_logsf", "x", x)

    def ppf(self, q: ArrayLike) -> Any:
        """Return the quantile, the inverse of `cdf`.

        Examples
        --------
        >>> print(f"{speed.ppf(0.5):.4f}")
        1.3863
        """
        return self._at("x_ppf", "q", q)

    def isf(self, q: ArrayLike) -> Any:
        """Return the magnitude that is exceeded with probability q, the inverse of `sf`.

        Examples
        --------
        >>> print(f"{speed.isf(1e-6):.3f}")
        27.631
        """
        return self._at("x_isf", "q", q)

    def mean(self) -> Any:
        """Return the mean.

        Examples
        --------
        >>> print(f"{speed.mean():.4f}")
        2.0000
        """
        return self._joint._evaluate("x_mean", self._direction, None)

    def var(self) -> Any:
        """Return the variance.

        Examples
        --------
        >>> print(f"{speed.var():.4f}")
        4.0000
        """
        return self._joint._evaluate("x_var", self._direction, None)

    def _at(self, what: str, name: str, values: ArrayLike) -> Any:
        return self._joint._evaluate(what, self._direction, doubles(name, values))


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

    def _parameter(self, name: str) -> float:
        return float(self._reply.numbers("distribution.values")[self._reply.texts("distribution.names").index(name)])


def distribution_of(reply: Message) -> Distribution:
    """Return the distribution in a fit's reply, without a call to the engine."""
    distribution = object.__new__(BWBWG if reply.text("distribution.family") == "bwbwg" else Distribution)
    distribution._reply = reply.select("distribution.", "directions.")
    return distribution
