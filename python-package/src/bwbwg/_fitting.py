"""The functions that fit models to rows of (direction, x)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, cast

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import Entry, Message, Request
from ._fit import Fit, MixtureFit, dropped
from ._input.columns import Values
from ._input.options import Input, InputOptions, takes_input_options
from ._input.rows import Rows
from ._input.sources import source_of, whole_rows
from ._lazy import pd

if TYPE_CHECKING:
    from typing_extensions import Unpack


def fit_model(given: Input, settings: Request) -> Fit:
    """Fit the model that the settings name. The engine says which kind of result it has."""
    rows = source_of(given.data).rows(given, settings)
    return _result(engine.call("fit", {**rows.brief(), **settings}), rows)


def _result(reply: Message, rows: Rows) -> Fit:
    return cast("type[Fit]", Fit._kinds[reply.text("result")])(reply, rows)


def _fixed(**parameters: int | None) -> dict[str, Entry]:
    return {name: arguments.optional_number(name, value) for name, value in parameters.items()}


@takes_input_options
def fit_bwbwg(
    direction: Values,
    x: Values,
    *,
    alpha: int | None = None,
    epsilon: int | None = None,
    **options: Unpack[InputOptions],
) -> Fit:
    """Fit the BWBWG distribution to directions and magnitudes, by maximum likelihood.

    The search is global and deterministic, and needs no start values. Missing rows, calms and variable directions are
    left out and counted in ``fit.dropped``.

    Parameters
    ----------
    direction : column or its name
        Compass labels, sector indices, degrees, radians, hours or times of day.
    x : column or its name
        The positive magnitudes, such as wind speeds.
    alpha : int, optional
        Fixes the sector index on which the weights centre.
    epsilon : {1, -1}, optional
        Fixes the kind of dependence.

    Returns
    -------
    Fit
        With ``params``, ``se``, ``vcov``, ``confint()``, ``alpha``, ``epsilon``, ``m``, ``nobs``, ``loglik``, ``aic``,
        ``bic``, ``boundary``, ``dropped``, ``summary()``, ``distribution``, ``predict()``, ``residuals()`` and
        ``plot()``.

    Examples
    --------
    >>> import bwbwg
    >>> direction = ["N", "NE", "E", "SE", "S", "SW", "W", "NW", "W", "SW", "W", "NW", "VRB", "N"]
    >>> speed = [2.1, 1.4, 1.9, 2.6, 3.8, 5.2, 7.5, 4.4, 4.9, 3.1, 6.3, 2.8, 1.0, 0]
    >>> fit = bwbwg.fit_bwbwg(direction, speed)
    >>> fit.m, fit.nobs, fit.dropped
    (8, 12, {'missing': 0, 'calm': 1, 'variable': 1})
    """
    return fit_model(Input.of(direction, x, options), {"model": "bwbwg", **_fixed(alpha=alpha, epsilon=epsilon)})


@takes_input_options
def fit_bwbwg_regression(
    direction: Values, x: Values, *, epsilon: int | None = None, **options: Unpack[InputOptions]
) -> Fit:
    """Fit the law of x given the direction, leaving the directions' own frequencies aside.

    Parameters
    ----------
    direction, x : column or its name
        As for `fit_bwbwg`.
    epsilon : {1, -1}, optional
        Fixes the kind of dependence.

    Returns
    -------
    Fit
        Of d, mu, beta and gamma. ``predict()`` gives the mean of x by direction, with intervals.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=0, epsilon=1, q=0.9, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> fit = bwbwg.fit_bwbwg_regression("direction", "x", data=wind.rvs(5000, random_state=1), m=16)
    >>> print(fit.predict()["mean"].idxmax())
    6
    """
    return fit_model(Input.of(direction, x, options), {"model": "regression", **_fixed(epsilon=epsilon)})


@takes_input_options
def fit_bwbwg_mixture(
    direction: Values,
    x: Values,
    *,
    components: int | Literal["auto"] = "auto",
    seed: arguments.Seed = None,
    **options: Unpack[InputOptions],
) -> MixtureFit:
    """Fit a mixture of BWBWG distributions, each with its own alpha and epsilon.

    Parameters
    ----------
    direction, x : column or its name
        As for `fit_bwbwg`.
    components : int or "auto"
        Their number, up to 12; ``"auto"`` picks it by BIC.
    seed : int, optional
        Steers the search. Without one the result is the same each time.

    Returns
    -------
    MixtureFit
        A fit that also has the tables ``components`` and ``selection``, and ``component_probabilities()``.

    Examples
    --------
    >>> import bwbwg, pandas as pd
    >>> sea = bwbwg.BWBWG(m=12, alpha=3, epsilon=1, q=0.4, d=0.3, mu=0, beta=0.3, gamma=3)
    >>> gale = bwbwg.BWBWG(m=12, alpha=9, epsilon=1, q=0.5, d=0.5, mu=1, beta=0.1, gamma=2)
    >>> rows = pd.concat([sea.rvs(600, random_state=1), gale.rvs(400, random_state=2)])
    >>> fit = bwbwg.fit_bwbwg_mixture("direction", "x", data=rows, m=12)
    >>> sorted(fit.components["alpha"])
    [3, 9]
    """
    number = arguments.number_or_auto("components", components)
    settings = {"components": None if number == "auto" else number, "seed": arguments.optional_seed("seed", seed)}
    return cast(MixtureFit, fit_model(Input.of(direction, x, options), {"model": "mixture", **settings}))


@takes_input_options
def fit_cylindrical(
    direction: Values,
    x: Values,
    model: Literal["weissvm", "ggssvm", "jw", "sector_weibull"] = "weissvm",
    **options: Unpack[InputOptions],
) -> Fit:
    """Fit one of the rivals of the BWBWG distribution.

    Parameters
    ----------
    direction, x : column or its name
        As for `fit_bwbwg`.
    model : {"weissvm", "ggssvm", "jw", "sector_weibull"}
        Abe and Ley's WeiSSVM, its generalised-gamma form, or Johnson and Wehrly's model, each integrated over the
        sectors; or a separate frequency and Weibull for each sector.

    Returns
    -------
    Fit
        With the same attributes and methods as that of `fit_bwbwg`.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=8, alpha=2, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> fit = bwbwg.fit_cylindrical("direction", "x", "sector_weibull", data=wind.rvs(1000, random_state=1), m=8)
    >>> fit.n_params
    23
    """
    return fit_model(Input.of(direction, x, options), {"model": arguments.text("model", model), "rival": 1})


@takes_input_options
def fit_bwbwg_by(
    direction: Values,
    x: Values,
    by: Values,
    *,
    alpha: int | None = None,
    epsilon: int | None = None,
    model: str = "bwbwg",
    components: int | Literal["auto"] | None = None,
    states: int | None = None,
    seed: arguments.Seed = None,
    keep_fits: bool = False,
    **options: Unpack[InputOptions],
) -> pd.DataFrame:
    """Fit the BWBWG distribution, or another model, to each group of rows, on all cores.

    Parameters
    ----------
    direction, x : column or its name
        As for `fit_bwbwg`. All groups share one coding of the directions.
    by : column, its name, a pandas Grouper, or a list of those
        The keys, such as station and month. Rows that lack a key form a group of their own. If data is an iterator,
        the columns in use are gathered in memory.
    alpha, epsilon : int, optional
        Fix those parameters in every group.
    model : str
        ``"bwbwg"``, ``"regression"``, ``"mixture"``, ``"hmm"``, or one of the models of `fit_cylindrical`.
    components, states, seed : optional
        As in `fit_bwbwg_mixture` and `fit_bwbwg_hmm`.
    keep_fits : bool
        Add the column ``fit``, with each group's whole fit, or None where it has none.

    Returns
    -------
    DataFrame
        A row for each group, sorted by the keys: the keys, ``nobs``, ``loglik``, the estimates, their standard errors
        (``se_q`` and so on), ``boundary``, ``converged``, the rows left out, ``warning``, and ``error``, which says why
        a group could not be fitted. Then come figures that compare across groups, as mu does not: ``mean``,
        ``calm_share``, and the directions ``most_frequent`` and ``largest_mean``. A key named like a result gets the
        prefix ``by_``.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> rows = wind.rvs(900, random_state=1).assign(mast=["A", "B", "C"] * 300)
    >>> bwbwg.fit_bwbwg_by("direction", "x", by="mast", data=rows, m=16)["nobs"].tolist()
    [300, 300, 300]
    """
    settings = {
        **_fixed(alpha=alpha, epsilon=epsilon, states=states),
        "model": arguments.text("model", model),
        "components": arguments.number_or_auto("components", components),
        "seed": arguments.optional_seed("seed", seed),
        "keep_fits": arguments.flag("keep_fits", keep_fits),
    }
    given = Input.of(direction, x, options)
    table, fits = source_of(given.data).fit_groups(given, by, settings)
    if keep_fits:
        table = table.rename(columns={"fit": "by_fit"})
        table["fit"] = pd.Series([None if kept is None else _result(*kept) for kept in fits], dtype=object)
    return table


@takes_input_options
def compare_models(
    direction: Values,
    x: Values,
    *,
    regression: bool = False,
    mixture: int | Literal["auto"] | None = None,
    seed: arguments.Seed = None,
    folds: int | None = None,
    block: int | None = None,
    **options: Unpack[InputOptions],
) -> pd.DataFrame:
    """Fit the BWBWG distribution and its rivals to the same rows, and rank them by AIC or by cross-validation.

    Parameters
    ----------
    direction, x : column or its name
        As for `fit_bwbwg`.
    regression : bool
        Compare the models of x given the direction instead of the joint ones.
    mixture : int or "auto", optional
        Also fit a mixture of so many components.
    seed : int, optional
        Steers the mixture's search.
    folds : int, optional
        Cross-validate in so many folds, made of blocks of time. Use it for hourly rows, on which AIC favours large
        models. It needs the rows in memory: an iterator's columns are gathered, and Spark is refused.
    block : int, optional
        The number of steps of time in a block; by default chosen from the rows.

    Returns
    -------
    DataFrame
        Best first: ``model``, ``n_params``, ``loglik``, ``aic``, ``bic``, ``delta_aic`` and ``error``, which says why
        a model could not be fitted. With `folds` also ``held_out``, the mean log-likelihood of a held-out row, by which
        the table is then sorted. ``attrs["dropped"]`` counts the rows left out.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.7, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> bwbwg.compare_models("direction", "x", data=wind.rvs(5000, random_state=1), m=16)["model"][0]
    'bwbwg(+1)'
    """
    settings = {
        "regression": arguments.flag("regression", regression),
        "mixture": arguments.number_or_auto("mixture", mixture),
        "seed": arguments.optional_seed("seed", seed),
        **_fixed(folds=folds, block=block),
    }
    given = Input.of(direction, x, options)
    rows = source_of(given.data).rows(given, settings).brief() if folds is None else whole_rows(given).whole()
    reply = engine.call("compare", {**rows, **settings})
    table = reply.table("table")
    table.attrs["dropped"] = dropped(reply, "dropped")
    return table
