"""Regimes in a time series: the hidden Markov model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import integers
from ._fit import Fit
from ._input import frames, spark
from ._input.columns import Values
from ._input.options import Input, InputOptions, takes_input_options
from ._input.rows import Rows
from ._input.sources import source_of, whole_rows
from ._lazy import pd

if TYPE_CHECKING:
    from typing_extensions import Unpack


class HmmFit(Fit, kind="hmm"):
    """A fitted hidden Markov model. It has all that any fit has, and its ``distribution`` is the stationary mixture.

    States are numbered from 1, in the order of their mean x. ``residuals()`` are one step ahead, and ``simulate()``
    gives consecutive rows, in which a calm has no direction and an x of 0.

    Examples
    --------
    >>> import bwbwg, pandas as pd
    >>> sea = bwbwg.BWBWG(m=12, alpha=3, epsilon=1, q=0.2, d=0.3, mu=0, beta=0.4, gamma=3)
    >>> gale = bwbwg.BWBWG(m=12, alpha=9, epsilon=1, q=0.2, d=0.5, mu=1, beta=0.1, gamma=3)
    >>> rows = pd.concat([(sea, gale)[day % 2].rvs(24, random_state=day) for day in range(20)], ignore_index=True)
    >>> fit = bwbwg.fit_bwbwg_hmm("direction", "x", data=rows, m=12, states=2)
    >>> fit.states["alpha"].tolist(), fit.transitions.shape
    ([3, 9], (2, 2))
    """

    @property
    def states(self) -> pd.DataFrame:
        """Each state's share of time, mean duration in steps, probability of a calm, parameters and mean x."""
        return self._reply.table("states")

    @property
    def transitions(self) -> pd.DataFrame:
        """The probability of moving in one step from the state of a row to the state of a column."""
        return self._matrix("transitions")

    @property
    def transitions_se(self) -> pd.DataFrame:
        """The standard errors of ``transitions``; NaN for a probability of 0 or 1."""
        return self._matrix("transitions_se")

    def decode(self, data: Any = None) -> pd.Series[int]:
        """Return the likeliest path of states, with a state for each row in the order and index given.

        A calm or missing row has a state too. Only a row that has no place in time has none.

        Parameters
        ----------
        data : data frame, optional
            Other rows to decode, with the columns that the fit read by name. By default the fitted rows.

        Examples
        --------
        >>> fit.decode().iloc[[10, 30]].tolist()
        [1, 2]
        """
        rows = self._rows_in(data)
        return pd.Series(integers(self._call("decode", rows.whole()).numbers("values")), rows.index, name="state")

    def state_probabilities(self, data: Any = None) -> pd.DataFrame:
        """Return for each row, in the order and index given, each state's probability given its whole series.

        Parameters
        ----------
        data : data frame, optional
            As for `decode`.

        Examples
        --------
        >>> list(fit.state_probabilities().columns)
        ['state_1', 'state_2']
        """
        rows = self._rows_in(data)
        table = self._call("state_probabilities", rows.whole()).table("table")
        return table if rows.index is None else table.set_axis(rows.index)

    def _rows_in(self, data: Any) -> Rows:
        return self._rows if data is None else self._new_rows(data=_in_memory(data))

    def _matrix(self, name: str) -> pd.DataFrame:
        numbers = self.states["state"]
        return pd.DataFrame(self._reply.table(name).to_numpy(), numbers.rename("from"), numbers.rename("to"))


def _in_memory(data: Any) -> Any:
    """Refuse an iterator or Spark before any of it is read."""
    source_of(data)
    if spark.is_spark(data) or not (data is None or frames.is_frame(data)):
        kind, remedy = ("Spark", "toPandas") if spark.is_spark(data) else ("an iterator", "pandas.concat")
        raise ValueError(
            f"A hidden Markov model needs all the rows in their order in time, but from {kind} only a summary is "
            f"kept, which has no order. Gather the rows into one frame first, as with {remedy}."
        )
    return data


@takes_input_options
def fit_bwbwg_hmm(
    direction: Values,
    x: Values,
    *,
    states: int = 3,
    seed: arguments.Seed = None,
    **options: Unpack[InputOptions],
) -> HmmFit:
    """Find the regimes of a time series, by a hidden Markov model whose states are BWBWG distributions.

    Each state has its own share of calms. The search needs no start values. With ``time`` the rows may come in any
    order and have gaps; without it they are consecutive steps. ``weights``, iterators and Spark are refused, since
    they have no order in time.

    Parameters
    ----------
    direction, x : column or its name
        As for `fit_bwbwg`.
    states : int
        The number of regimes, from 1 to 12.
    seed : int, optional
        Steers the search. Without one the result is the same each time.

    Returns
    -------
    HmmFit
        A fit that also has ``states``, ``transitions``, ``decode()`` and ``state_probabilities()``.

    Examples
    --------
    >>> import bwbwg, pandas as pd
    >>> sea = bwbwg.BWBWG(m=12, alpha=3, epsilon=1, q=0.2, d=0.3, mu=0, beta=0.4, gamma=3)
    >>> gale = bwbwg.BWBWG(m=12, alpha=9, epsilon=1, q=0.2, d=0.5, mu=1, beta=0.1, gamma=3)
    >>> rows = pd.concat([(sea, gale)[day % 2].rvs(24, random_state=day) for day in range(20)], ignore_index=True)
    >>> rows["hour"] = pd.date_range("2024-05-01", periods=len(rows), freq="h")
    >>> fit = bwbwg.fit_bwbwg_hmm("direction", "x", data=rows, time="hour", m=12, states=2)
    >>> fit.states["duration"].between(20, 30).tolist()
    [True, True]
    """
    settings = {"states": arguments.number("states", states), "seed": arguments.optional_seed("seed", seed)}
    given = Input.of(direction, x, options)
    _in_memory(given.data)
    rows = whole_rows(given)
    return HmmFit(engine.call("fit", {**rows.whole(), "model": "hmm", **settings}), rows)
