"""One description of the branching processes; the paper's models are values of it."""

import math
from dataclasses import dataclass

from polypath.base.errors import require

JUMPS = {"brw": "sphere", "gbrw": "gaussian", "bcrw": "correlated", "bbm": "gaussian"}
MODELS = tuple(JUMPS)
NU = 0.004  # 2 / 500, for chains of 500 beads
BETA = 0.4
BBM_STEP = 0.1
MAX_BBM_RATE = 2.0  # beyond it, a step of 0.1 is no longer short


@dataclass(frozen=True)
class Model:
    """A branching process. Lengths are in sigma, which is also the target's radius.

    `name` is brw, gbrw, bcrw or bbm. `kappa` and `nu` are the chances per step to branch and
    to die, and `jump` is the rms step. `beta` correlates successive bcrw jumps. With
    `delayed=False` a walker splits into three at once, without the step along the cross-link.
    bbm splits in two at rate `kappa`, never dies, and diffuses with s = jump / sqrt(3).
    """

    name: str
    kappa: float
    nu: float | None = None
    jump: float = 1.0
    beta: float = BETA
    delayed: bool = True

    def __post_init__(self) -> None:
        require(self.name in JUMPS, f"unknown model {self.name!r}; choose from {', '.join(JUMPS)}")
        require(1e-3 <= self.jump <= 1e3, f"jump must be from 0.001 to 1000, not {self.jump}")
        require(0 <= self.beta < 1, f"beta must be at least 0 and below 1, not {self.beta}")
        top = MAX_BBM_RATE if self.continuous else 1
        require(0 <= self.kappa <= top, f"kappa must be from 0 to {top:g}, not {self.kappa:g}")
        require(0 <= self.death < 1, f"nu must be at least 0 and below 1, not {self.nu}")
        if self.continuous:
            require(not self.nu, "bbm has no termination, so nu must be 0 or left out")
        else:
            total = self.kappa + self.death
            require(total <= 1 + 1e-12, f"kappa + nu must be at most 1, not {total:g}")

    @property
    def continuous(self) -> bool:
        """Whether time is continuous, as in bbm."""
        return self.name == "bbm"

    @property
    def death(self) -> float:
        """nu, with the model's default filled in."""
        return (0.0 if self.continuous else NU) if self.nu is None else self.nu

    @property
    def time_step(self) -> float:
        """The time that one step takes."""
        return BBM_STEP if self.continuous else 1.0

    @property
    def spread(self) -> float:
        """Long-run standard deviation of a coordinate after unit time: the diffusivity s."""
        alpha = bond_correlation(self.beta) if JUMPS[self.name] == "correlated" else 0.0
        return self.jump * math.sqrt((1 + alpha) / (1 - alpha) / 3)


def bond_correlation(beta: float) -> float:
    """Mean cosine between successive correlated jumps, alpha (the paper's Eq. 2)."""
    ratio = beta / math.sqrt(1 - beta**2)
    return 2 * ratio / 3 if ratio <= 1 else 1 - 1 / (3 * ratio**2)


def beta_for(c_inf: float) -> float:
    """The beta whose walk has this characteristic ratio; 0 for a ratio below 1."""
    alpha = max(0.0, (c_inf - 1) / (c_inf + 1))
    ratio = 1.5 * alpha if alpha <= 2 / 3 else 1 / math.sqrt(3 * (1 - alpha))
    return ratio / math.hypot(1, ratio)


def check_distance(distance: float) -> None:
    """The start must lie outside the target."""
    require(
        1 < distance < 1e6,
        f"distance must exceed the target's radius, 1, and be under a million, not {distance}",
    )
