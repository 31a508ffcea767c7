"""Fitted models."""

from __future__ import annotations

import html
from collections.abc import Mapping
from typing import Any

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import Entry, Message, Request
from ._distribution import Distribution, distribution_of
from ._input import frames
from ._input.columns import Values, column
from ._input.rows import Rows
from ._input.sources import rows_like
from ._lazy import pd
from ._plot.methods import Plots
from ._result import Result, Text, count


class Fit(Result, Plots, kind="fit"):
    """A model fitted by maximum likelihood.

    It is plain data with its own copy of the rows: it pickles, and prints without Java.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(5000, random_state=1), m=16)
    >>> list(fit.params.index)
    ['q', 'd', 'mu', 'beta', 'gamma']
    >>> fit.nobs, fit.alpha, fit.epsilon, fit.boundary, fit.dropped
    (5000, 7, 1, [], {'missing': 0, 'calm': 0, 'variable': 0})
    """

    def __init__(self, reply: Message, rows: Rows) -> None:
        super().__init__(reply)
        self._rows = rows

    @property
    def params(self) -> pd.Series[float]:
        """The estimates of the continuous parameters."""
        return pd.Series(self._reply.numbers("fit.estimates"), self._names(), name="estimate", copy=True)

    @property
    def se(self) -> pd.Series[float]:
        """The standard errors, from the observed information; NaN for a parameter on a boundary."""
        return pd.Series(self._reply.numbers("fit.se"), self._names(), name="std_error", copy=True)

    @property
    def vcov(self) -> pd.DataFrame:
        """The covariance matrix of the estimates."""
        names = self._names()
        return pd.DataFrame(self._reply.numbers("fit.covariance").reshape(len(names), -1), names, names, copy=True)

    @property
    def alpha(self) -> int | None:
        """The sector on which the weights centre, or None if the model has none."""
        return int(self._reply.number("fit.alpha")) if "fit.alpha" in self._reply else None

    @property
    def epsilon(self) -> int | None:
        """The kind of dependence, 1 or -1, or None if the model has none."""
        return int(self._reply.number("fit.epsilon")) if "fit.epsilon" in self._reply else None

    @property
    def m(self) -> int:
        """The number of sectors."""
        return int(self._reply.number("fit.m"))

    @property
    def nobs(self) -> int | float:
        """The number of rows used, or the sum of their weights."""
        return count(self._reply.number("fit.nobs"))

    @property
    def n_params(self) -> int:
        """The number of parameters that AIC and BIC count."""
        return int(self._reply.number("fit.n_params"))

    @property
    def loglik(self) -> float:
        """The maximum of the log-likelihood."""
        return self._reply.number("fit.loglik")

    @property
    def aic(self) -> float:
        """Akaike's information criterion; lower is better."""
        return self._reply.number("fit.aic")

    @property
    def bic(self) -> float:
        """The Bayesian information criterion; lower is better."""
        return self._reply.number("fit.bic")

    @property
    def converged(self) -> bool:
        """Whether the search reached a maximum."""
        return bool(self._reply.number("fit.converged"))

    @property
    def boundary(self) -> list[str]:
        """The names of the parameters whose estimates lie on a boundary."""
        return self._reply.texts("fit.boundary")

    @property
    def dropped(self) -> dict[str, int | float]:
        """The numbers of rows left out, as ``missing``, ``calm`` and ``variable``."""
        return dropped(self._reply, "fit.dropped")

    @property
    def distribution(self) -> Distribution:
        """The fitted distribution, which has the methods of `BWBWG` whatever the model."""
        return distribution_of(self._reply)

    def summary(self) -> Text:
        """Return a report of the fit, as text that shows well in print, at the prompt and in a notebook.

        Examples
        --------
        >>> "gamma" in fit.summary()
        True
        """
        return Text(self._reply.text("summary"))

    def confint(self, level: float = 0.95) -> pd.DataFrame:
        """Return confidence intervals that stay inside each parameter's range, as ``lower`` and ``upper``.

        They assume independent rows. For time series use `bootstrap` with ``block=``.

        Examples
        --------
        >>> lower, upper = fit.confint(0.99).loc["gamma"]
        >>> lower < 1.8 < upper
        True
        """
        return intervals(self._call("confint", {"level": arguments.number("level", level)}), self._names())

    def predict(self, direction: Values = None, level: float = 0.95) -> pd.DataFrame:
        """Return what to expect of x in each given direction.

        Parameters
        ----------
        direction : column or data frame, optional
            Directions coded as the data were, or a frame with the data's column of them; by default every sector.
        level : float
            The coverage of both intervals.

        Returns
        -------
        DataFrame
            ``direction``, ``mean``, ``variance``, the mean's confidence interval ``mean_lower`` and ``mean_upper``,
            and the prediction interval for one new value, ``lower`` and ``upper``.

        Examples
        --------
        >>> list(fit.predict([0, 4]).columns)
        ['direction', 'mean', 'variance', 'mean_lower', 'mean_upper', 'lower', 'upper']
        """
        units = self._reply.text("directions.units")
        if "direction" in self._rows.titles and frames.is_frame(direction) and len(frames.names_of(direction)) > 1:
            direction = frames.pick("direction", self._rows.titles["direction"], direction)
        request: dict[str, Entry] = {"first_row": 0, "level": arguments.number("level", level)}
        if direction is None:
            request["all"] = 1
        else:
            request |= column("direction", direction).as_direction(units).entries("direction")
        table = self._call("predict", request).table("table")
        return table.set_axis(direction.index) if isinstance(direction, pd.Series) else table

    def residuals(self) -> pd.Series[float]:
        """Return the quantile residual of x for each row given, NaN where the row was left out.

        If the model is right, they are standard normal.

        Examples
        --------
        >>> print(f"{fit.residuals().std():.1f}")
        1.0
        """
        values = self._call("residuals", self._rows.whole()).numbers("values")
        return pd.Series(values, self._rows.index, name="residual")

    def score(
        self,
        direction: Values = None,
        x: Values = None,
        data: Any = None,
        *,
        weights: Values = None,
        x_upper: Values = None,
        time: Values = None,
        series: Values = None,
    ) -> float:
        """Return the total log-likelihood of new rows, read under this fit's input options.

        On the fitted rows it is ``loglik``. A sum of ``logpdf`` is not, since that ignores calm and resolution.

        Parameters
        ----------
        direction, x : column or its name
            Coded as the fitted rows were.
        data : data frame or iterator of frames, optional
            Where columns given by name are found. Those that are not given are looked for under the names by which
            the fit read its own.
        weights, x_upper, time, series : column or its name, optional
            As for `fit_bwbwg`.

        Examples
        --------
        >>> print(f"{fit.score(data=wind.rvs(5000, random_state=1)) - fit.loglik:.3f}".lstrip("-"))
        0.000
        """
        if data is None and x is None and frames.is_frame(direction):
            direction, data = None, direction
        rows = self._new_rows(direction, x, data, weights=weights, x_upper=x_upper, time=time, series=series)
        return self._call("score", rows.brief()).number("loglik")

    def simulate(self, n: int | None = None, seed: arguments.Seed = None) -> pd.DataFrame:
        """Draw rows from the fitted model, with the directions coded as the data were.

        Parameters
        ----------
        n : int, optional
            The number of rows; by default as many as were fitted, and a regression then keeps their directions.
        seed : int or numpy Generator, optional
            Makes the rows repeatable.

        Returns
        -------
        DataFrame
            ``direction`` and ``x``.

        Examples
        --------
        >>> fit.simulate(100, seed=1).shape
        (100, 2)
        """
        settings = {"n": arguments.optional_number("n", n), "seed": arguments.seed("seed", seed)}
        reply = self._call("simulate", {**(self._rows.whole() if self._rows.columns else {}), **settings})
        return reply.table("table")

    def _plot_subject(self, *, each_row: bool) -> tuple[Request, Mapping[str, str]]:
        return {**(self._rows.whole() if each_row else self._rows.brief()), **self._entries()}, self._rows.titles

    def _new_rows(self, direction: Values = None, x: Values = None, data: Any = None, **columns: Values) -> Rows:
        """Return other rows, read under this fit's input options."""
        return rows_like(self._rows, self.m, {"direction": direction, "x": x, **columns}, data)

    def _names(self) -> list[str]:
        return self._reply.texts("fit.names")

    def _entries(self) -> Message:
        return self._reply.select("fit.", "directions.")

    def _call(self, operation: str, request: Request) -> Message:
        return engine.call(operation, {**request, **self._entries()})

    def _repr_html_(self) -> str:
        heading = html.escape(repr(self).partition("\n")[0])
        facts = {"alpha": self.alpha, "epsilon": self.epsilon, "loglik": self.loglik, "AIC": self.aic, "BIC": self.bic}
        lines = [
            ", ".join(f"{name} {round(value, 2)}" for name, value in facts.items() if value is not None),
            "Left out: " + ", ".join(f"{rows:,} {reason}" for reason, rows in self.dropped.items()),
            *([f"On a boundary: {', '.join(self.boundary)}"] if self.boundary else []),
            *([] if self.converged else ["The search did not converge."]),
        ]
        table = self._reply.table("coefficients").to_html(
            index=False, na_rep="", float_format="{:.4g}".format, border=0
        )
        return (
            f"<div><p><strong>{heading}</strong></p>{table}<p>{'<br>'.join(map(html.escape, lines))}</p>"
            f"<details><summary>Summary</summary>{self.summary()._repr_html_()}</details></div>"
        )

    def _facts(self) -> dict[str, Any]:
        return {**super()._facts(), "x_units": next(iter(self._reply.texts("fit.x_units")), None)}

    def _stored(self) -> dict[str, Any]:
        return {**super()._stored(), "rows": self._rows.stored()}

    def _restore(self, stored: dict[str, Any]) -> None:
        super()._restore(stored)
        self._rows = Rows.restored(stored["rows"])


class MixtureFit(Fit, kind="mixture"):
    """A fitted mixture of BWBWG distributions. It has all that any fit has.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=8, alpha=2, epsilon=1, q=0.5, d=0.5, mu=1, beta=0.3, gamma=2)
    >>> mixture = bwbwg.fit_bwbwg_mixture("direction", "x", data=wind.rvs(300, random_state=1), m=8, components=2)
    >>> len(mixture.components)
    2
    """

    @property
    def components(self) -> pd.DataFrame:
        """The weight and the parameters of each component."""
        return self._reply.table("components")

    @property
    def selection(self) -> pd.DataFrame:
        """The log-likelihood and BIC of each number of components tried."""
        return self._reply.table("selection")

    def component_probabilities(self) -> pd.DataFrame:
        """Return for each row given the probability that it came from each component; NaN where it was left out.

        Examples
        --------
        >>> mixture.component_probabilities().shape
        (300, 2)
        """
        table = self._call("membership", self._rows.whole()).table("table")
        return table if self._rows.index is None else table.set_axis(self._rows.index)


def as_fit(fit: object) -> Fit:
    """Return the argument `fit` of a function, checked."""
    return arguments.instance("fit", fit, Fit, "a fitted model, such as fit_bwbwg returns")


def dropped(reply: Message, name: str) -> dict[str, int | float]:
    """Return the numbers of rows left out, by reason."""
    return dict(zip(("missing", "calm", "variable"), map(count, reply.numbers(name).tolist()), strict=True))


def intervals(reply: Message, names: list[str]) -> pd.DataFrame:
    """Return the confidence intervals in a reply."""
    return pd.DataFrame({"lower": reply.numbers("lower"), "upper": reply.numbers("upper")}, names)
