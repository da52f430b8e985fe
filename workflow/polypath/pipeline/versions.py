"""The software that a run used."""

import platform
from importlib import metadata

from polypath import __version__

PACKAGES = "snakemake numpy scipy pandas numba llvmlite matplotlib networkx MDAnalysis lammps mpich"


def versions() -> dict[str, str]:
    """Versions of Python, polypath and those of its packages that are installed."""
    found = {"python": platform.python_version(), "polypath": __version__}
    for name in PACKAGES.split():
        if installed := next(iter(metadata.distributions(name=name)), None):
            found[name] = installed.version
    return found
