"""Axis labels and model names, the same in every figure."""

NAMES = {
    "network": "network",
    "bcrw": "BCRW",
    "brw": "BRW",
    "gbrw": "GBRW",
    "bbm": "BBM",
    "eight_chain": "8-chain",
    "prediction": "prediction",
}
LENGTH = "path length (bonds)"
DENSITY = "probability per bond"
DISTANCE = r"distance $q_x$ ($\sigma$)"
MEAN = "mean path length (bonds)"
SD = "sd of path length (bonds)"
KAPPA = r"branching rate $\tilde\kappa$ (per bond)"
SPEED = r"$\bar c_1$ ($\sigma$ per bond)"
SEPARATION = "separation $n$ along the chain (bonds)"
MSID = "MSID($n$) / mean squared bond"
STRESS = r"true stress ($k_BT/\sigma^3$)"
