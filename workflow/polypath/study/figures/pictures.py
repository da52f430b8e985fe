"""Paths, trees and chains: figures 1 to 3, and 13."""

import numpy as np

from polypath.branching.theory import correlated_msid
from polypath.plots.marks import marks
from polypath.study import published
from polypath.study.figures.agreement import Series, network_bins, offset_note
from polypath.study.results import Results, where


def paths(results: Results) -> Series:
    """Paths from one node in the cell, and the histograms from all nodes."""
    along, across = results("routes").iloc[0][["cell_along", "cell_across"]]
    middle = results("routes")["across"].agg(["min", "max"]).mean()
    corners = np.array([[0, 1, 1, 0, 0], [-0.5, -0.5, 0.5, 0.5, -0.5]]) * [[along], [across]]
    yield marks(
        "a",
        "network",
        "grid",
        "one cell",
        corners[0],
        corners[1] + middle,
        title="paths from one node",
    )
    for index, offset in reversed(list(enumerate(results.offsets))):
        colour, name = f"series{index % 4 + 1}", f"$q_x$ = {offset_note(offset)}"
        route = results("routes", offset=offset)
        yield marks("a", colour, "line", name, route["along"], route["across"])
        yield marks("a", colour, "open", "", route["along"][-1:], route["across"][-1:])
        bins = network_bins(results, results.lead, offset)[0] | {"error": np.nan}
        yield marks(
            "b",
            colour,
            "bars",
            "",
            **bins,
            note=offset_note(offset),
            title=results.title(results.lead),
        )
    yield marks("a", "network", "squares", "source", [0], [0])


def trees(results: Results) -> Series:
    """A classical tree and a delayed one."""
    for panel, delayed, title in (
        ("a", False, "classical branching"),
        ("b", True, "delayed branching"),
    ):
        for link, source, name in (
            (False, "brw", "step along a chain"),
            (True, "network", "step along a cross-link"),
        ):
            rows = results("trees", delayed=delayed, link=link)
            yield marks(
                panel,
                source,
                "joined",
                name,
                rows["step"],
                rows["place"],
                part=rows["part"],
                title=title,
            )


def msid(results: Results) -> Series:
    """The chains' MSID and the correlated walk's."""
    table, fit = results("msid"), results("msid_fit").iloc[0]
    rows = table[table["n"].isin(np.geomspace(1, len(table), 32).round())]
    yield marks(
        "a", "network", "squares", "our chains", rows["n"], rows["msid"], error=rows["error"]
    )
    yield marks(
        "a",
        "series4",
        "crosses",
        "the paper's chains",
        list(published.MSID),
        list(published.MSID.values()),
    )
    n = table["n"].to_numpy()
    yield marks(
        "a",
        "bcrw",
        "line",
        rf"correlated walk, fitted $\beta$ = {fit['beta']:.3f}",
        n,
        correlated_msid(n, fit["beta"]),
    )


def trajectories(results: Results) -> Series:
    """The BRW's winning path against the 8-chain path of as many bonds."""
    for panel, (distance, rows) in zip(
        "ab", results("trajectories").groupby("distance"), strict=True
    ):
        path, branches, lattice = (
            where(rows, kind=kind) for kind in ("path", "branch", "eight_chain")
        )
        reach, edge = lattice["x"].iloc[-1], 2 * lattice["x"].iloc[1]
        title = f"{rows['time'].iloc[0]:.0f} bonds reach {distance:g} in the BRW"
        title += f" and {reach:.0f} in the 8-chain model"
        yield marks(panel, "brw", "line", "BRW shortest path", path["x"], path["y"], title=title)
        yield marks(
            panel,
            "network",
            "thin",
            "side branches",
            branches["x"],
            branches["y"],
            part=branches["part"],
        )
        floor = rows["y"].min() - 1.5 * edge  # moved aside, to be seen
        yield marks(
            panel,
            "eight_chain",
            "line",
            "8-chain shortest path",
            lattice["x"],
            lattice["y"] + floor,
        )
        cells = np.arange(np.ceil(reach / edge) if reach < 30 * edge else 0)[:, None]  # or a blur
        x, y = (
            edge * (cells + np.array([0, 1, 1, 0, 0])),
            edge * (0 * cells + np.array([0, 0, 1, 1, 0])) + floor,
        )
        yield marks(
            panel,
            "network",
            "grid",
            "8-chain cells",
            x.ravel(),
            y.ravel(),
            part=np.repeat(cells, 5),
        )
