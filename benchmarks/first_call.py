"""Print the seconds to a new process's first answer, the start of its JVM included and the imports before it not.

Usage: python first_call.py bwbwg | bare
"""

import sys

import numpy as np

from timing import once


def first_fit() -> float:
    import bwbwg

    rng = np.random.default_rng(1)
    k, x = rng.integers(0, 16, 350), 4 * rng.weibull(2, 350)
    return once(lambda: bwbwg.fit_bwbwg(k, x, m=16))


def bare_gateway() -> float:
    from py4j.java_gateway import JavaGateway

    return once(lambda: JavaGateway.launch_gateway(die_on_exit=True).jvm.System.nanoTime())


if __name__ == "__main__":
    print(first_fit() if sys.argv[1] == "bwbwg" else bare_gateway())
