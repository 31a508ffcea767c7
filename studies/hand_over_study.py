"""Do FLORIS, PyWake and windkit, given our tables and files, get our figures? For docs/validation.md.

It needs floris, py_wake and windkit, and fails if an energy or one of WAsP's parameters is 0.5% from ours. The lines
that reach FLORIS and PyWake are those of the manual, which are read from it.
"""

import re
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import windkit
from floris import FlorisModel
from floris.turbine_library import build_cosine_loss_turbine_dict
from py_wake.literature.noj import Jensen_1983
from py_wake.site import UniformWeibullSite
from py_wake.wind_turbines import WindTurbine
from py_wake.wind_turbines.power_ct_functions import PowerCtTabular
from wind_records import CURVE, years

import bwbwg

MANUAL = Path(__file__).resolve().parents[1] / "docs" / "hand-overs.md"
THRUST = np.full(len(CURVE), 0.8)
TOLERANCE = 0.5


def manual(heading: str, fit: bwbwg.Fit) -> dict[str, Any]:
    """Run the first block of code under a heading of the manual, and return its variables."""
    found = re.search(rf"^## {heading}\n.*?^```py\n(.*?)^```", MANUAL.read_text(), re.DOTALL | re.MULTILINE)
    if found is None:
        sys.exit(f"{MANUAL} has no code under the heading {heading}.")
    scope = {"bwbwg": bwbwg, "fit": fit}
    exec(found.group(1), scope)
    return scope


def floris_energy(fit: bwbwg.Fit) -> float:
    """Return FLORIS's yearly energy of one turbine in kWh, without shear."""
    curve = {
        "wind_speed": CURVE["speed"].tolist(),
        "power": CURVE["kW"].tolist(),
        "thrust_coefficient": THRUST.tolist(),
    }
    turbine = build_cosine_loss_turbine_dict(curve, "study", hub_height=90, rotor_diameter=90, ref_tilt=0)
    model = FlorisModel("defaults")
    model.set(layout_x=[0], layout_y=[0], turbine_type=[turbine], reference_wind_height=90, wind_shear=0)
    model.set(wind_data=manual("FLORIS", fit)["rose"])
    model.run()
    return float(model.get_farm_AEP()) / 1000


def pywake_energy(site: object, wd: np.ndarray, ws: np.ndarray) -> float:
    """Return PyWake's yearly energy of one turbine in kWh. It holds a curve's last power, so we add the cut-out."""
    curve = PowerCtTabular(np.r_[CURVE["speed"], 25.0001], np.r_[CURVE["kW"], 0], "kW", np.r_[THRUST, 0])
    return 1e6 * float(Jensen_1983(site, WindTurbine("study", 90, 90, curve))([0], [0], wd=wd, ws=ws).aep().sum())


def differences(fit: bwbwg.Fit, folder: str) -> dict[str, float]:
    """Return how far each tool's figure is from ours, in percent."""
    ours = bwbwg.energy_yield(fit, CURVE)["energy"].iloc[-1]
    scope = manual("PyWake", fit)
    wasp = bwbwg.sector_table(fit, weibull="wasp")
    windy, wasp = wasp["frequency"].iloc[-1], wasp.iloc[:-1]
    weibulls = UniformWeibullSite(*(wasp[name].to_numpy() for name in ("frequency", "scale", "shape")), ti=0.1)
    ratios = {
        "FLORIS": floris_energy(fit) / ours,
        "PyWake": pywake_energy(scope["site"], scope["wd"], scope["ws"]) / ours,
        "PyWake, Weibulls": windy * pywake_energy(weibulls, scope["wd"], np.arange(3.05, 25, 0.1)) / ours,
    }
    # windkit sees only the classes of a file, so our default file and one with classes of 0.05 m/s are both tried.
    path = Path(folder) / "site.tab"
    for name, write in (("file", bwbwg.write_tab), ("fine", write_fine_tab)):
        write(fit, path)
        theirs = windkit.weibull_fit(windkit.read_bwc(path, crs=4326))
        for letter, column in (("A", "scale"), ("k", "shape")):
            ratios[f"{letter}, {name}"] = max(
                theirs[letter].to_numpy().ravel() / wasp[column], key=lambda r: abs(r - 1)
            )
    return {name: 100 * (ratio - 1) for name, ratio in ratios.items()}


def write_fine_tab(fit: bwbwg.Fit, path: Path) -> None:
    """Write a file with more classes than the format allows, which windkit reads all the same."""
    table = bwbwg.frequency_table(fit, bin_width=0.05, calm_share=0)
    shares = table.pivot(index="x_upper", columns="sector", values="frequency")
    header = f"fine\n0 0 10\n{fit.m} 1 0\n{' '.join(map(str, 100 * shares.sum()))}\n"
    path.write_text(header + (1000 * shares / shares.sum()).to_csv(sep=" ", header=False))


def main() -> None:
    """Print the differences for a mixture and for sector-wise Weibulls of each year."""
    warnings.simplefilter("ignore")
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, rows, m in years():
            options: dict[str, Any] = {"data": rows, "units": "degrees", "m": m}
            found[name, "mixture"] = differences(
                bwbwg.fit_bwbwg_mixture("direction", "speed", components=3, **options), folder
            )
            found[name, "sector_weibull, calm=0.55"] = differences(
                bwbwg.fit_cylindrical("direction", "speed", "sector_weibull", calm=0.55, **options), folder
            )
    table = pd.DataFrame(found).T
    print(table.round(2).to_string())
    print("Largest:", table.abs().max().round(2).to_dict())
    sys.exit(int(not (table[["FLORIS", "PyWake", "A, fine", "k, fine"]].abs() <= TOLERANCE).all(axis=None)))


if __name__ == "__main__":
    main()
