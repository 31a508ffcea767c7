"""Each model's and WAsP's gross energy against the rows', in sample and on held-out days, for docs/energy.md.

It needs windkit, whose rule for WAsP's Weibull is applied to the exact moments of each sector's rows.
"""

import warnings
from typing import Any

import numpy as np
import pandas as pd
from wind_records import CURVE, power, years
from windkit.weibull import fit_weibull_wasp_m1_m3_fgtm

import bwbwg

MODELS: list[Any] = ["mixture", "sector_weibull", "bwbwg", "ggssvm", "weissvm", "jw"]


def sectors_of(rows: pd.DataFrame, m: int) -> list[np.ndarray]:
    """Return the speeds in each sector, without the calms."""
    sector = np.floor(rows["direction"] * m / 360 + 0.5) % m
    return [rows["speed"][(sector == k) & (rows["speed"] > 0)].to_numpy() for k in range(m)]


def own_energy(rows: pd.DataFrame, m: int) -> np.ndarray:
    """Return the rows' yearly energy in each sector. Those without a direction are shared out in proportion."""
    parts = np.array([power(speeds).sum() for speeds in sectors_of(rows, m)])
    return np.asarray(8760 * power(rows["speed"]).mean() * parts / parts.sum())


def wasp_energy(rows: pd.DataFrame, m: int) -> np.ndarray:
    """Return the yearly energy of WAsP's Weibull in each sector."""
    edges = np.linspace(3, 25, 2201)
    parts = []
    for speeds in sectors_of(rows, m):
        scale, shape = fit_weibull_wasp_m1_m3_fgtm(speeds.mean(), (speeds**3).mean(), (speeds > speeds.mean()).mean())
        parts.append([len(speeds), -np.diff(np.exp(-((edges / scale) ** shape))) @ power(edges[1:] - 0.005)])
    counts, mean_power = np.transpose(parts)
    return np.asarray(8760 * (rows["speed"] > 0).mean() * counts / counts.sum() * mean_power)


def estimates(rows: pd.DataFrame, m: int) -> dict[str, tuple[np.ndarray, bool]]:
    """Return each method's energy by sector, and whether bwbwg warned of it."""
    found = {"rows": (own_energy(rows, m), False), "wasp": (wasp_energy(rows, m), False)}
    options: dict[str, Any] = {"data": rows, "units": "degrees", "m": m}
    for model in MODELS:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            if model in ("bwbwg", "mixture"):
                fit = (bwbwg.fit_bwbwg if model == "bwbwg" else bwbwg.fit_bwbwg_mixture)(
                    "direction", "speed", **options
                )
            else:
                fit = bwbwg.fit_cylindrical("direction", "speed", model, **options)
            caught.clear()
            energy = bwbwg.energy_yield(fit, CURVE, total=False)["energy"].to_numpy()
            found[model] = energy, any(issubclass(each.category, bwbwg.BwbwgWarning) for each in caught)
    return found


def main() -> None:
    """Print the errors in percent of the energy of the rows that are predicted."""
    errors = []
    for name, rows, m in years():
        even, odd = rows[rows["day"] % 2 == 0], rows[rows["day"] % 2 == 1]
        for design, fitted, judged in (("in sample", rows, rows), ("held out", even, odd), ("held out", odd, even)):
            truth = own_energy(judged, m)
            for model, (energy, warned) in estimates(fitted, m).items():
                miss = 100 * (energy - truth) / truth.sum()
                errors.append((design, name, model, truth.sum() / 1000, miss.sum(), np.abs(miss).sum(), warned))
    table = pd.DataFrame(errors, columns=["design", "site", "model", "MWh", "total", "sectors", "warned"])
    table["size"] = table["total"].abs()
    inside = table[table["design"] == "in sample"]
    marked = inside.assign(cell=inside["total"].map("{:+.1f}".format) + np.where(inside["warned"], " w", ""))
    print("In sample; w marks a warning")
    print(marked.round().pivot(index=["site", "MWh"], columns="model", values="cell")[["wasp", *MODELS]].to_string())
    print(table.groupby(["design", "model"], sort=False)[["size", "sectors"]].agg(["median", "max"]).round(1))


if __name__ == "__main__":
    main()
