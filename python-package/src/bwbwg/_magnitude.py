"""The law of the magnitude alone."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import Doubles, Entry, Message
from ._evaluation import evaluate, units_entry
from ._input.columns import Column, doubles
from ._result import Result


class Magnitude(Result, kind="magnitude"):
    """The law of x, overall or given a direction, with the methods of a frozen scipy distribution.

    An array of directions broadcasts against each method's argument.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=4, alpha=0, epsilon=1, q=0.5, d=0, mu=0, beta=0.5, gamma=1)
    >>> speed = wind.x(direction=2)
    """

    def __init__(self, joint: Message, direction: Column | None) -> None:
        super().__init__(joint)
        self._direction = direction

    def __repr__(self) -> str:
        given = "" if self._direction is None else " given the direction"
        return f"The law of x{given}, under the {self._reply.text('distribution.print')}"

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
        return evaluate(self._reply, "x_mean", self._direction, None)

    def var(self) -> Any:
        """Return the variance.

        Examples
        --------
        >>> print(f"{speed.var():.4f}")
        4.0000
        """
        return evaluate(self._reply, "x_var", self._direction, None)

    def std(self) -> Any:
        """Return the standard deviation.

        Examples
        --------
        >>> print(f"{speed.std():.4f}")
        2.0000
        """
        return evaluate(self._reply, "x_std", self._direction, None)

    def median(self) -> Any:
        """Return the median.

        Examples
        --------
        >>> print(f"{speed.median():.4f}")
        1.3863
        """
        return evaluate(self._reply, "x_median", self._direction, None)

    def moment(self, order: ArrayLike) -> Any:
        """Return the mean of x to this power, which need not be whole.

        Examples
        --------
        >>> print(f"{speed.moment(3):.4f}")
        48.0000
        """
        return self._at("x_moment", "order", order)

    def expect(self, f: Callable[[Any], Any], *, lb: float | None = None, ub: float | None = None) -> Any:
        """Return the mean of f(x), by adaptive quadrature.

        Parameters
        ----------
        f : callable
            A function of x that is finite everywhere. It may jump, as a power curve does. It is quickest if it takes
            an array; otherwise it is called for one number at a time.
        lb, ub : float, optional
            Count only x between these, as in scipy. The result is not divided by their probability.

        Examples
        --------
        >>> print(f"{speed.expect(lambda x: x > 2):.4f}")
        0.3679
        """
        if not callable(f):
            raise arguments.refuse("f", "a function of x", f)
        limits = {"lb": arguments.optional_number("lb", lb), "ub": arguments.optional_number("ub", ub)}
        request: dict[str, Entry] = {**self._reply, "what": "x_expect", **limits}
        if self._direction is None:
            return np.float64(_integrate({**request, "marginal": 1}, f))
        sectors = np.asarray(evaluate(self._reply, "sector", self._direction, None))
        distinct, places = np.unique(sectors.reshape(-1), return_inverse=True)
        means = [_integrate({**request, "direction": np.array([k]), **units_entry("index")}, f) for k in distinct]
        return np.array(means)[places].reshape(sectors.shape)[()]

    def rvs(self, size: int | tuple[int, ...] | None = None, random_state: arguments.Seed = None) -> Any:
        """Draw magnitudes at random: an array of shape `size`, or by default one for each direction.

        Examples
        --------
        >>> speed.rvs((2, 3), random_state=1).shape
        (2, 3)
        """
        shape = () if size is None else size if isinstance(size, tuple) else (size,)
        if not all(arguments.number("size", count).is_integer() and count >= 0 for count in shape):
            raise arguments.refuse("size", "a whole number, 0 or more, or a tuple of them", size)
        places = np.broadcast_to(0.0, tuple(map(int, shape)))
        seed = arguments.seed("random_state", random_state)
        draws = evaluate(self._reply, "x_rvs", self._direction, places, seed=seed)
        if size is not None and draws.shape != places.shape:
            raise ValueError(f"size is {size}, but the directions need the shape {draws.shape}.")
        return draws

    def _at(self, what: str, name: str, values: ArrayLike) -> Any:
        return evaluate(self._reply, what, self._direction, doubles(name, values))

    def _stored(self) -> dict[str, Any]:
        return {**super()._stored(), "direction": None if self._direction is None else tuple(self._direction)}

    def _restore(self, stored: dict[str, Any]) -> None:
        super()._restore(stored)
        self._direction = None if stored["direction"] is None else Column(*stored["direction"])


def _integrate(request: dict[str, Entry], f: Callable[[Any], Any]) -> float:
    """Give the engine the values of f at the nodes that it asks for, until it has the integral."""
    reply = engine.call("evaluate", request)
    while "nodes" in reply:
        values = _apply(f, reply.numbers("nodes"))
        reply = engine.call("evaluate", {**request, "quadrature": reply.numbers("quadrature"), "x": values})
    return reply.number("values")


def _apply(f: Callable[[Any], Any], nodes: Doubles) -> Doubles:
    try:
        values = np.asarray(f(nodes.copy()), float)
    except (TypeError, ValueError):
        values = np.empty(0)
    # A function of one number fails on an array, or reduces it. A fault of its own comes up again here.
    return values if values.shape == nodes.shape else np.array([float(f(x)) for x in nodes.tolist()])
