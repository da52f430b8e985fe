from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from polypath import analyze
from polypath.formats.data_file import read_data
from polypath.formats.write import write_data
from systems import cubic_lattice, from_bonds, random_network


def stretched(beads, stretch, without=()):
    """Stretched along x, without some bonds, and with the rest renumbered and turned round."""
    kept = np.delete(np.arange(len(beads.bonds)), list(without))[::-1]
    scale = [stretch, 1, 1]
    bonds = {"bonds": beads.bonds[kept, ::-1], "bond_types": beads.bond_types[kept]}
    return replace(beads, positions=beads.positions * scale, cell=beads.cell * scale, **bonds)


def test_a_lattice_gives_its_known_answers_in_every_file(tmp_path):
    tables = analyze(cubic_lattice(4), tmp_path, sigma=1)
    for column, value in {
        "mean": 16,
        "sd": 0,
        "critical_stretch": 1,
        "first_rupture_stretch": 1,
    }.items():
        assert tables["axes"][column].tolist() == pytest.approx([value] * 3)
    assert set(tables["models"]["model"]) == {"eight_chain"}
    assert "does not apply" in (tmp_path / "report.html").read_text()
    files = tmp_path / "snapshots" / "000"
    assert nx.read_graphml(files / "network.graphml").number_of_edges() == 3 * 64
    assert np.bincount(read_data(files / "loads_x.data").bond_types).tolist() == [0, 512, 0, 0, 256]
    routes = read_data(files / "routes.data")
    assert np.allclose(np.ptp(routes.positions[routes.molecules == 1], axis=0), [16, 0, 0])
    assert len(pd.read_csv(files / "routes.csv")) == routes.molecules.max() == 3 * 16


def test_a_series_finds_broken_bonds_by_atom_pair(tmp_path):
    beads = cubic_lattice()
    along = np.flatnonzero((beads.positions[beads.bonds][:, :, 0] == [1, 2]).all(axis=1))
    series = [
        beads,
        stretched(beads, 1.1),
        stretched(beads, 1.2, along[:2]),
        stretched(beads, 1.3, along),
    ]
    tables = analyze(series, tmp_path, sigma=1)
    axes, broken = tables["axes"].query("axis == 'x'"), tables["broken_bonds"]
    assert axes["stretch"].tolist() == pytest.approx([1, 1.1, 1.2, 1.3])
    assert axes["with_path"].tolist() == [27, 27, 27, 0]
    assert tables["breaks"][["broken", "formed"]].to_numpy().tolist() == [[0, 0], [2, 0], [7, 0]]
    assert sorted(broken[["atom1", "atom2"]].to_numpy().tolist()) == sorted(
        (beads.bonds[along] + 1).tolist()
    )
    first = broken.query("snapshot == 2")
    assert first["load_x"].tolist() == [3, 3]
    assert first["rank_x"].tolist() == pytest.approx([5 / 6] * 2)
    assert (tmp_path / "figures" / "series.png").exists()


@pytest.mark.parametrize(
    ("beads", "finding"),
    [
        (random_network(1, links=0), "not a network"),
        (random_network(1, links=2, box=9), "nothing spans the cell"),
        (from_bonds([[0, 0, 0]], [], 3), "no bonds"),
    ],
)
def test_what_is_no_network_is_a_finding(command, tmp_path, beads, finding):
    write_data(beads, tmp_path / "a.data")
    status, output, _ = command(
        "analyze", tmp_path / "a.data", tmp_path / "a.data", "-o", tmp_path / "out"
    )
    assert status == 0
    assert finding in output


def test_file_names_stay_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = "=1+1 <script>$x^{$.data"
    write_data(cubic_lattice(), name)
    analyze(name, "out")
    page = (tmp_path / "out" / "report.html").read_text()
    assert "<script" not in page and "&lt;script&gt;" in page
    assert pd.read_csv("out/summary.csv")["file"][0] == f"./{name}"


def test_an_analysis_replaces_its_own_files_and_no_others(tmp_path):
    out, beads = tmp_path / "out", cubic_lattice()
    analyze([beads, beads], out, exports="first")
    assert [file.parent.name for file in out.rglob("*.graphml")] == ["000"]
    (out / "figures" / "mine.png").write_text("mine")
    analyze(beads, out, exports="none")
    assert (out / "figures" / "mine.png").exists() and not (out / "snapshots" / "001").exists()
    assert {file.suffix for file in out.glob("snapshots/*/*")} == {".csv"}
    assert [file.name for file in out.glob(".*")] == [".polypath-files"]
