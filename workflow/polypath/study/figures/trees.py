"""Classical and delayed branching: figure 2."""

import numpy as np

from polypath.plots.marks import marks
from polypath.study.figures.agreement import Series
from polypath.study.results import Results

REGIMES = {False: "classical branching", True: "delayed branching"}
CHAIN, OTHER, LINK = (
    ("brw", "joined", "step along a chain"),
    ("bcrw", "joined", "step along the other chain"),
    ("network", "joined", "step along a cross-link"),
)


def junction(panel: str, delayed: bool) -> Series:
    """Two chains at a cross-link, with the step at which a walker from A reaches each bead."""
    along = np.arange(-3, 4)
    bend = 0.3 * np.abs(along) + 0.25 * (along % 2)
    first, second = -bend, bend + delayed
    yield marks(panel, *CHAIN, along, first, title=REGIMES[delayed])
    yield marks(panel, *OTHER, along, second)
    yield marks(panel, *LINK, [0, 0], [0, float(delayed)])
    steps = [*(along + 3), *(3 + delayed + np.abs(along))]
    if not delayed:
        steps[len(along) + 3] = ""
    yield marks(
        panel,
        "network",
        "text",
        "",
        np.tile(along, 2),
        np.append(first - 0.35, second + 0.35),
        note=list(map(str, steps)),
    )
    names = (
        ["$A$", "$A''$", "$B$", "$B''$", "$A'$", "$B'$"]
        if delayed
        else ["$A$", "$A''$", "$B$", "$B''$", "$A' = B'$"]
    )
    x = [-3.45, 3.5, -3.45, 3.5, 0.55 if delayed else 1.3, 0.55]
    y = [first[0], first[-1], second[0], second[-1], 0.1 * delayed, 0.9]
    yield marks(panel, "network", "text", "", x[: len(names)], y[: len(names)], note=names)


def trees(results: Results) -> Series:
    """The junction in each regime, and under it a simulated tree."""
    for (delayed, title), above, below in zip(REGIMES.items(), "ab", "cd", strict=True):
        yield from junction(above, delayed)
        for link, look in (False, CHAIN), (True, LINK):
            rows = results("trees", delayed=delayed, link=link)
            yield marks(
                below,
                *look,
                rows["step"],
                rows["place"],
                part=rows["part"],
                title=f"{title}: a simulated tree",
            )
