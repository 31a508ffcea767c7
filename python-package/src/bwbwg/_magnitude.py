"""The law of the magnitude alone."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._bridge.message import Message
from ._evaluation import evaluate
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

    def _at(self, what: str, name: str, values: ArrayLike) -> Any:
        return evaluate(self._reply, what, self._direction, doubles(name, values))

    def _stored(self) -> dict[str, Any]:
        return {**super()._stored(), "direction": None if self._direction is None else tuple(self._direction)}

    def _restore(self, stored: dict[str, Any]) -> None:
        super()._restore(stored)
        self._direction = None if stored["direction"] is None else Column(*stored["direction"])
