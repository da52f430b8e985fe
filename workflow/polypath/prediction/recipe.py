"""What a prediction is made from, and the range in which it has been checked."""

from dataclasses import dataclass

import pandas as pd

from polypath.base.errors import require
from polypath.melt.chains import melt_msid
from polypath.network.plateau import plateau_rows

BEADS = 250_000
PAPER_CELL = 65.5028
# What the comparison with molecular dynamics covers; see docs/prediction.md.
CHECKED = {
    "kappa": (0.018, 0.12),
    "chain_length": (200, 500),
    "density": (0.85, 0.93),
    "c_inf": (1.75, 1.92),
    "distance": (14, 66),
}
FEWEST_NODES = 4  # on a chain; with fewer, the network is near its gel point


@dataclass(frozen=True)
class Recipe:
    """A melt. `c_inf` is the MSID of 500 bonds of its chain; `beads` is the phantom's size."""

    chain_length: int = 500
    density: float = 0.8895
    c_inf: float = 1.83
    beads: int = BEADS

    def __post_init__(self) -> None:
        limits = {"chain_length": (10, 5000), "density": (0.3, 2), "c_inf": (1, 20)}
        for name, (low, high) in limits.items():
            value = getattr(self, name)
            require(low <= value <= high, f"{name} must be from {low} to {high}, not {value:g}")
        require(self.chain_length % 1 == 0, "chain_length must be a whole number")

    def check_rate(self, kappa: float) -> None:
        """A network takes more than a node on each chain, and its ends add 1 / N to kappa."""
        chains = f"chains of {self.chain_length}"
        require(
            kappa * self.chain_length > 2.5,
            f"kappa {kappa:g} is too low to join {chains} into a network",
        )

    @property
    def chains(self) -> int:
        """How many chains the phantom melt has."""
        return max(2, round(self.beads / self.chain_length))

    @property
    def box(self) -> float:
        """The side of its cubic cell."""
        return (self.chains * self.chain_length / self.density) ** (1 / 3)


def measured_recipe(chain_length: float, density: float, msid: pd.DataFrame, cell: float) -> Recipe:
    """The recipe of a measured melt, with its MSID's plateau carried on to 500 bonds."""
    rows, c_inf = plateau_rows(msid), Recipe.c_inf
    for _ in range(4):
        ratio = rows["msid"].mean() / melt_msid(rows["n"].to_numpy(), c_inf, density).mean()
        c_inf = max(1.0, c_inf * float(ratio))
    return Recipe(round(chain_length), density, c_inf, min(BEADS, round(density * cell**3)))


def doubts(recipe: Recipe, kappa: float, distance: float) -> list[str]:
    """A warning for each way in which a request leaves the checked range."""
    values = vars(recipe) | {"kappa": kappa, "distance": distance}
    found = [
        f"{name} {values[name]:.4g} is outside the checked range, {low:g} to {high:g}"
        for name, (low, high) in CHECKED.items()
        if not low <= values[name] <= high
    ]
    if kappa * recipe.chain_length < FEWEST_NODES:
        found.append(
            f"kappa x chain_length is under {FEWEST_NODES}, which is outside the checked range"
        )
    return found
