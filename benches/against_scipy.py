"""Sweep and SciPy's quadratic_assignment side by side, at equal time on one core each.

Usage: scripts/bench-scipy FOLDER [SECONDS]
FOLDER holds pair lists and a targets.csv that names them. Exits with 1 if SciPy is ever ahead.
"""

import csv
import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import quadratic_assignment

Matrix = NDArray[np.float64]
MIXES = {"and": (1, 0, 0), "or": (0, 1, 0), "imply": (0, 0, 1), "aoi": (0.3, 0.5, 0.2)}
COMMAND = Path(__file__).parent.parent / "target" / "release" / "broadcast-wheel"


def read_pairs(path: Path) -> tuple[dict[str, int], Matrix]:
    with path.open(newline="") as file:
        rows = list(csv.reader(file))[1:]
    numbers = {name: number for number, name in enumerate(sorted({name for row in rows for name in row[:2]}))}
    demand = np.zeros((len(numbers), len(numbers)))
    for first, second, weight in rows:
        demand[numbers[first], numbers[second]] += float(weight)
    return numbers, demand / demand.sum()


def as_assignment(demand: Matrix, problem: str) -> tuple[Matrix, Matrix, float]:
    """Flow, distance and a constant, whose assignment cost is the access time."""
    alpha, beta, gamma = MIXES[problem]
    n = len(demand)
    x = (np.arange(n)[None, :] - np.arange(n)[:, None]) % n
    distance = np.where(x == 0, 0.0, x * (n - x) / n + x - n / 2)
    flow = ((alpha - beta) * (demand + demand.T) + gamma * (demand - demand.T)) / 2
    np.fill_diagonal(flow, 0)
    return flow, distance, n / 2 + 1 + gamma * n / 2 * (1 - float(np.trace(demand)))


def scipy_best(flow: Matrix, distance: Matrix, seconds: float) -> tuple[float, float]:
    """FAQ with restarts. Its last start may run over, so the time it really took is returned too."""
    rng, start = np.random.default_rng(1), time.perf_counter()
    best = float(quadratic_assignment(flow, distance, options={"rng": rng}).fun)
    while time.perf_counter() - start < seconds:
        best = min(best, float(quadratic_assignment(flow, distance, options={"P0": "randomized", "rng": rng}).fun))
    return best, time.perf_counter() - start


def sweep_schedule(path: Path, problem: str, seconds: float) -> list[str]:
    arguments = [str(COMMAND), "solve", str(path), f"--problem={problem}", f"--time={seconds}", "--threads=1", "--json"]
    schedule: list[str] = json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)["schedule"]
    return schedule


def main(folder: Path, seconds: float) -> int:
    with (folder / "targets.csv").open(newline="") as file:
        cases = [(row["file"], row["problem"]) for row in csv.DictReader(file)]
    ahead = 0
    for name, problem in cases:
        numbers, demand = read_pairs(folder / name)
        flow, distance, constant = as_assignment(demand, problem)
        theirs, taken = scipy_best(flow, distance, seconds)
        order = [numbers[file] for file in sweep_schedule(folder / name, problem, taken)]
        ours = float((flow[np.ix_(order, order)] * distance).sum())
        ahead += theirs < ours - 1e-9
        print(f"{name:16} {problem:6} {taken:5.1f} s  SciPy {constant + theirs:10.5f}  Sweep {constant + ours:10.5f}")
    print(f"SciPy is ahead on {ahead} of {len(cases)} rows.")
    return int(ahead > 0)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), float(sys.argv[2]) if len(sys.argv) > 2 else 1.0))
