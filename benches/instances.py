"""Seeded demand of four kinds, for benchmarks that need no data."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


def grouped(rng: np.random.Generator, files: int, groups: int) -> Matrix:
    """The paper's kind: demand within groups only."""
    group = rng.integers(groups, size=files)
    return np.where(group[:, None] == group[None, :], np.abs(rng.normal(size=(files, files))), 0.0)


def site(rng: np.random.Generator, files: int, sections: int) -> Matrix:
    """Six links a page, most of them within its section."""
    section, demand = rng.integers(sections, size=files), np.zeros((files, files))
    for page in range(files):
        chance = np.where(section == section[page], 3.0 * sections, 1.0)
        demand[page, rng.choice(files, size=6, replace=False, p=chance / chance.sum())] = rng.exponential(size=6)
    return demand


def heavy_tailed(rng: np.random.Generator, files: int) -> Matrix:
    """Like xLOLIB: cells drawn from a small input-output table, most of whose cells are empty."""
    table = np.outer(rng.lognormal(size=50), rng.lognormal(size=50)) * rng.lognormal(sigma=1.4, size=(50, 50))
    return rng.choice(np.where(rng.random(table.shape) < 0.6, 0.0, table).ravel(), size=(files, files))


def write_instances(folder: Path) -> list[str]:
    """Writes one pair list of each kind, and returns their names."""
    rng = np.random.default_rng(1)
    instances = {
        "grouped-200.csv": grouped(rng, 200, 10),
        "dense-100.csv": grouped(rng, 100, 1),
        "site-500.csv": site(rng, 500, 12),
        "heavy-150.csv": heavy_tailed(rng, 150),
    }
    for name, demand in instances.items():
        rows = (f"f{first},f{second},{demand[first, second]:.6f}\n" for first, second in np.argwhere(demand > 1e-6))
        (folder / name).write_text("from,to,weight\n" + "".join(rows))
    return list(instances)
