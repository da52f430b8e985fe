import MDAnalysis
import numpy as np
import pytest

from polypath import PolypathError, analyze, read_network, shortest_paths
from polypath.formats.data_file import read_data

pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.fixture
def universe(network_file):
    return MDAnalysis.Universe(str(network_file), atom_style="id resid type x y z", to_guess=())


def test_mdanalysis_agrees_with_our_reader(network_file, universe):
    beads = read_data(network_file)
    assert np.allclose(universe.atoms.positions, beads.positions, atol=1e-5)
    assert set(map(tuple, np.sort(universe.bonds.indices))) == set(map(tuple, np.sort(beads.bonds)))
    assert shortest_paths(read_network(universe)).equals(shortest_paths(read_network(network_file)))


def test_a_pdb_file_gives_the_same_paths(network_file, universe, tmp_path):
    universe.atoms.write(tmp_path / "network.pdb", bonds="all")
    expected = shortest_paths(read_network(network_file))
    assert shortest_paths(read_network(tmp_path / "network.pdb")).equals(expected)
    universe.atoms.write(tmp_path / "frames.xtc")
    network = read_network(tmp_path / "frames.xtc", topology=tmp_path / "network.pdb")
    assert shortest_paths(network).equals(expected)


def test_a_dump_is_a_series_with_the_bonds_of_its_topology(network_file, tmp_path):
    beads, text = read_data(network_file), ""
    for step, stretch in enumerate([1, 1.25]):
        text += f"ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n160\nITEM: BOX BOUNDS pp pp pp\n"
        text += f"0 {5.5 * stretch}\n0 5.5\n0 5.5\nITEM: ATOMS id type x y z\n"
        rows = zip(beads.ids[::-1], beads.positions[::-1], strict=True)
        text += "".join(f"{i} 1 {x * stretch} {y} {z}\n" for i, (x, y, z) in rows)
    (tmp_path / "dump.run").write_text(text)
    along = analyze(tmp_path / "dump.run", tmp_path / "out", topology=network_file)["axes"].query(
        "axis == 'x'"
    )
    assert along["stretch"].tolist() == pytest.approx([1, 1.25])
    assert (
        along["mean"].tolist() == [shortest_paths(read_network(network_file))["length"].mean()] * 2
    )


def test_files_without_bonds_or_sense_are_refused(universe, tmp_path):
    universe.atoms.write(tmp_path / "bare.gro")
    with pytest.raises(PolypathError, match=r"bare.gro: no bonds.*--topology"):
        read_network(tmp_path / "bare.gro")
    (tmp_path / "bad.tpr").write_text("nonsense")
    with pytest.raises(PolypathError, match=r"bad.tpr: MDAnalysis cannot read it"):
        read_network(tmp_path / "bad.tpr")
