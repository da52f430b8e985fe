"""Masses, for the formats that give only elements."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def element_masses(elements: Any) -> NDArray:
    """Each atom's mass; none at all unless every element is known."""
    if not len(elements):
        return np.zeros(0)
    from MDAnalysis.guesser.tables import masses

    table = {symbol.upper(): mass for symbol, mass in masses.items()}
    names, index = np.unique(np.array(elements, dtype=str), return_inverse=True)
    found = np.array([table.get(name.upper(), 0.0) for name in names])
    return found[index] if found.all() else np.zeros(0)
