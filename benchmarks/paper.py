"""Redo the simulation table of Dhakad and Jha's paper, and draw its kinds of figure. Run it with `make paper`."""

import time
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import bwbwg
from timing import PROCEDURE, ROOT, UnavailableError, duration, in_r, markdown, step

OUT = ROOT / "build" / "paper"
M = 10
SIZES = [50, 200, 500]
REPLICATES = 1000
SUBSAMPLE = 10
SETTINGS: list[dict[str, Any]] = [
    {"d": 0.2, "beta": 0.8, "gamma": 1, "mu": 3.5, "q": 0.2, "alpha": 2, "epsilon": 1},
    {"d": 0.5, "beta": 0.5, "gamma": 1, "mu": 3.5, "q": 0.5, "alpha": 2, "epsilon": 1},
    {"d": 1, "beta": 0.2, "gamma": 1.5, "mu": 1.5, "q": 0.8, "alpha": 5, "epsilon": -1},
]
CONTINUOUS = ["d", "beta", "gamma", "mu", "q"]


def simulate() -> float:
    """Print the table, and return the seconds that its fits took, the JVM's start included."""
    start = time.perf_counter()
    truths = [bwbwg.BWBWG(m=M, **setting) for setting in SETTINGS]
    studies = [bwbwg.simulation_study(truth, SIZES, REPLICATES, seed=1) for truth in truths]
    seconds = time.perf_counter() - start
    rows = []
    for number, (truth, study) in enumerate(zip(truths, studies, strict=True), 1):
        for n in SIZES:
            table = study.table[study.table["n"] == n].set_index("parameter").loc[CONTINUOUS]
            fits = study.estimates[study.estimates["n"] == n]
            moments = [f"{mean:.3f} ({sd:.3f})" for mean, sd in zip(table["mean"], table["sd"], strict=True)]
            right = [str((fits[name] == getattr(truth, name)).sum()) for name in ("alpha", "epsilon")]
            coverage = ", ".join(f"{100 * share:.0f}" for share in table["coverage"])
            rows.append([str(number), str(n), *moments, *right, str(np.isinf(fits["d"]).sum()), coverage])
    print(markdown(["Setting", "n", *"dβγμq", "α right", "ε right", "d = ∞", "Coverage, %"], rows))
    return seconds


def procedure_seconds() -> float:
    """Return what the paper's procedure would take for the whole table, from a few samples of each of its rows."""
    step("Timing the paper's procedure in R")
    samples = [
        bwbwg.BWBWG(m=M, **setting).rvs(n, random_state=seed)
        for setting in SETTINGS
        for n in SIZES
        for seed in range(SUBSAMPLE)
    ]
    rows = pd.concat(sample.assign(sample=number) for number, sample in enumerate(samples))
    rows.rename(columns={"direction": "k"}).to_csv(OUT / "rows.csv", index=False)
    return in_r("procedure", M, OUT / "rows.csv", PROCEDURE) * len(SETTINGS) * len(SIZES) * REPLICATES


def draw(name: str, kind: str, panels: dict[str, Any], **options: Any) -> None:
    figure = Figure(figsize=(5 * len(panels), 4.2), layout="constrained")
    for ax, (title, subject) in zip(figure.subplots(1, len(panels)), panels.items(), strict=True):
        subject.plot(kind, ax, **options).set_title(title)
    figure.savefig(OUT / f"{name}.png", dpi=110)


def figures() -> None:
    def halves(**changes: Any) -> bwbwg.BWBWG:
        values: dict[str, Any] = {"alpha": 0, "epsilon": 1, "q": 0.5, "d": 0.5, "beta": 0.5, "gamma": 0.5}
        return bwbwg.BWBWG(m=M, **values | changes)

    signs = {"ε = −1": -1, "ε = +1": 1}
    draw(
        "conditional-pmf",
        "conditional_pmf",
        {title: halves(epsilon=sign, mu=np.pi / 4) for title, sign in signs.items()},
        at=[25, 50, 100],
    )
    draw(
        "conditional-density",
        "conditional_density",
        {f"d = {d}": halves(d=d, mu=np.pi / 2, gamma=2) for d in (0, 1, 2)},
        direction=[3, 5, 8],
    )
    draw("correlation", "correlation", {f"ρ², q = {q}": halves(alpha=2, q=q, mu=np.pi / 1.62) for q in (0.1, 0.5, 0.9)})
    # The paper's data are not public, so these rows are drawn from its fit to them.
    wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.873, d=0.823, mu=2.392, beta=0.298, gamma=1.781)
    rows = wind.rvs(350, random_state=1)
    fits = {title: bwbwg.fit_bwbwg("direction", "x", data=rows, m=16, epsilon=sign) for title, sign in signs.items()}
    for kind in "density", "polar", "rose":
        draw(kind, kind, fits)
    curves = {
        title: bwbwg.fit_bwbwg_regression("direction", "x", data=rows, m=16, epsilon=sign)
        for title, sign in signs.items()
    }
    draw("regression", "regression", curves)


def main() -> None:
    OUT.mkdir(parents=True, exist_ok=True)
    seconds = simulate()
    print(f"\n{len(SETTINGS) * len(SIZES) * REPLICATES:,} fits took {duration(seconds)}.")
    try:
        baseline = procedure_seconds()
        print(f"The paper's procedure in R would take {duration(baseline)}, {baseline / seconds:.0f} times as long.")
    except UnavailableError as reason:
        print(f"The paper's procedure is not timed, since {reason}.")
    figures()
    print(f"The figures are in {OUT}")


if __name__ == "__main__":
    main()
