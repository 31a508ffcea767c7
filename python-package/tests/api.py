"""Lists the public API, a fact on each line. At a release: python python-package/tests/api.py > released-api.txt"""

import inspect
import warnings

import numpy as np
import pandas as pd

import bwbwg


def results():
    """Return a result of each function and method that gives one, by the call that gives it."""
    wind = bwbwg.BWBWG(m=4, alpha=1, epsilon=1, q=0.7, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    rows = wind.rvs(200, random_state=1)
    given = {"direction": "direction", "x": "x", "data": rows.assign(mast=["a", "b"] * 100), "m": 4}
    fit, mixture = bwbwg.fit_bwbwg(**given), bwbwg.fit_bwbwg_mixture(**given, components=2)
    resampled = bwbwg.bootstrap(fit, 40, seed=1)
    rival = bwbwg.fit_cylindrical(**given)
    return {
        "BWBWG()": wind,
        "BWBWG().rvs()": rows,
        "BWBWG().x()": wind.x(),
        "bootstrap()": resampled,
        "bootstrap().confint()": resampled.confint(),
        "compare_models()": bwbwg.compare_models(**given),
        "daily_peaks()": bwbwg.daily_peaks(np.arange(48).astype("datetime64[h]"), np.arange(1.0, 49)),
        "fit_bwbwg()": fit,
        "fit_bwbwg().confint()": fit.confint(),
        "fit_bwbwg().predict()": fit.predict(),
        "fit_bwbwg_by()": bwbwg.fit_bwbwg_by(**given, by="mast"),
        "fit_bwbwg_mixture()": mixture,
        "fit_bwbwg_mixture().component_probabilities()": mixture.component_probabilities(),
        "fit_bwbwg_regression()": bwbwg.fit_bwbwg_regression(**given),
        "fit_cylindrical()": rival,
        "fit_cylindrical().distribution": rival.distribution,
        **{
            f"fit_cylindrical({model}).params": bwbwg.fit_cylindrical(**given, model=model).params
            for model in ("ggssvm", "jw", "sector_weibull")
        },
        "goodness_of_fit()": bwbwg.goodness_of_fit(fit, seed=1),
        "independence_test()": bwbwg.independence_test(fit),
        "sector_table()": bwbwg.sector_table(fit),
        "sector_table(bootstrap)": bwbwg.sector_table(fit, bootstrap=resampled),
        "simulation_study()": bwbwg.simulation_study(wind, 50, 10, seed=1),
    }


def arguments(owner, function):
    """An argument that may be given by position keeps its position, and a required one may become optional."""
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind is each.POSITIONAL_OR_KEYWORD:
            yield f"{owner}: argument {position} is {each.name}"
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY):
            yield f"{owner}: keyword {each.name}"
            yield (
                f"{owner}: {each.name} is required"
                if each.default is each.empty
                else (f"{owner}: {each.name} defaults to {each.default!r}")
            )


def contents(owner, value):
    if isinstance(value, pd.DataFrame):
        yield from (f"{owner}: column {position} is {name}" for position, name in enumerate(value.columns))
        yield from (f"{owner}: attrs has {name}" for name in value.attrs)
    elif isinstance(value, pd.Series):
        yield from (f"{owner}: label {position} is {name}" for position, name in enumerate(value.index))
    elif isinstance(value, dict):
        yield from (f"{owner}: key {name}" for name in value)


def members(owner, result, listed):
    """A class's methods are listed once, under the first result of that class."""
    for name in dir(result):
        if name.startswith("_") or not hasattr(result, name):
            continue
        member = getattr(result, name)
        if type(result) not in listed:
            yield f"{owner}: {'method' if callable(member) else 'attribute'} {name}"
            yield from arguments(f"{owner}.{name}", member) if callable(member) else ()
        yield from contents(f"{owner}.{name}", member)
    listed.add(type(result))


def facts():
    for name in sorted(bwbwg.__all__):
        public = getattr(bwbwg, name)
        yield f"bwbwg: name {name}"
        if inspect.isclass(public) and issubclass(public, Exception):
            yield from (f"{name}: subclass of {base.__name__}" for base in public.__mro__[1:-2])
        elif inspect.isfunction(public) or public is bwbwg.BWBWG:
            yield from arguments(name, public)
    listed = set()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", bwbwg.BwbwgWarning)
        for call, result in results().items():
            yield from (
                contents(call, result)
                if isinstance(result, pd.DataFrame | pd.Series)
                else members(call, result, listed)
            )


if __name__ == "__main__":
    print(*facts(), sep="\n")
