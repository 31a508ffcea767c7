"""Statistics for data that pair a direction in sectors with a positive magnitude.

==================  =====================================================================================
To fit              `fit_bwbwg`, `fit_bwbwg_regression`, `fit_bwbwg_mixture`, `fit_bwbwg_by`,
                    `fit_cylindrical`
To judge a fit      `compare_models`, `goodness_of_fit`, `independence_test`, `bootstrap`
To compare groups   `homogeneity_test`, `fit_bwbwg_by`, `plot_roses`
Time series         `fit_bwbwg_hmm`, `fit_persistence`
The distribution    `BWBWG`, `simulation_study`
Wind                `sector_table`, `energy_yield`, `frequency_table`, `write_tab`, `read_tab`
To prepare rows     `daily_peaks`, `from_uv`
Results             `Fit`, `MixtureFit`, `Bootstrap` and the other classes; `read_pickle`
When things fail    `info`, `EngineError`, `BwbwgWarning` and its subclasses
==================  =====================================================================================

The statistics run in a Java engine, which starts on first use and ends with Python. The environment variable
``BWBWG_JAVA_OPTIONS`` gives it options, such as ``-Xmx2g``.

Examples
--------
>>> import bwbwg
>>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
>>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(5000, random_state=1), m=16)
>>> fit.alpha, fit.epsilon
(7, 1)
"""

import typing as _typing

from ._bridge.engine import version as _version
from ._components import from_uv
from ._distribution import BWBWG, Distribution
from ._errors import BoundaryWarning, BwbwgWarning, ConvergenceWarning, DataWarning, EngineError, FitWarning
from ._fit import Fit, MixtureFit
from ._fitting import (
    compare_models,
    fit_bwbwg,
    fit_bwbwg_by,
    fit_bwbwg_mixture,
    fit_bwbwg_regression,
    fit_cylindrical,
)
from ._hmm import HmmFit, fit_bwbwg_hmm
from ._homogeneity import HomogeneityTest, homogeneity_test
from ._hypotheses import GoodnessOfFit, HypothesisTest, goodness_of_fit, independence_test
from ._info import info
from ._magnitude import Magnitude
from ._peaks import daily_peaks
from ._persistence import Persistence, fit_persistence
from ._plot.methods import plot_data
from ._resampling import Bootstrap, SimulationStudy, bootstrap, simulation_study
from ._roses import plot_roses
from ._storage.rescue import read_pickle
from ._wind import energy_yield, frequency_table, read_tab, sector_table, write_tab

__version__: str

if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> str:
        # Reading a package's metadata is slow, so it waits until someone asks.
        if name == "__version__":
            return _version()
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "BWBWG",
    "Bootstrap",
    "BoundaryWarning",
    "BwbwgWarning",
    "ConvergenceWarning",
    "DataWarning",
    "Distribution",
    "EngineError",
    "Fit",
    "FitWarning",
    "GoodnessOfFit",
    "HmmFit",
    "HomogeneityTest",
    "HypothesisTest",
    "Magnitude",
    "MixtureFit",
    "Persistence",
    "SimulationStudy",
    "bootstrap",
    "compare_models",
    "daily_peaks",
    "energy_yield",
    "fit_bwbwg",
    "fit_bwbwg_by",
    "fit_bwbwg_hmm",
    "fit_bwbwg_mixture",
    "fit_bwbwg_regression",
    "fit_cylindrical",
    "fit_persistence",
    "frequency_table",
    "from_uv",
    "goodness_of_fit",
    "homogeneity_test",
    "independence_test",
    "info",
    "plot_data",
    "plot_roses",
    "read_pickle",
    "read_tab",
    "sector_table",
    "simulation_study",
    "write_tab",
]
