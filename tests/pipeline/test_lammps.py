"""Tests that run real LAMMPS."""

import subprocess
from dataclasses import dataclass

import numpy as np
import pytest

from polypath import PolypathError, analyze, describe, read_network
from polypath.formats.data_file import read_data
from polypath.melt.crosslink import contacts
from polypath.melt.equilibrate import Recipe, equilibrate
from polypath.melt.lammps import Lammps, find_program
from running import run
from systems import ROOT

SMALL = {
    "chains": 20,
    "beads": 30,
    "box": 8.77,
    "pushoff_steps": 600,
    "relax_steps": 400,
    "checkpoint_steps": 400,
}


@dataclass(frozen=True, repr=False)
class Flaky(Lammps):
    """Dies once, after writing rubbish for a checkpoint."""

    ran: tuple = ([],)

    def run(self, script, folder, name):
        self.ran[0].append(name)
        if self.ran[0] == ["1", "2", "3"]:
            (folder / "partial.restart").write_text("half a file")
            raise KeyboardInterrupt
        super().run(script, folder, name)


def test_a_melt_resumes_from_its_checkpoint_and_ends_the_same(tmp_path):
    recipe, flaky = Recipe(**SMALL, c_inf=1.83, seed=1), Flaky()
    unbroken = equilibrate(recipe, Lammps(), tmp_path / "unbroken")
    with pytest.raises(KeyboardInterrupt):
        equilibrate(recipe, flaky, tmp_path / "broken")
    assert equilibrate(recipe, flaky, tmp_path / "broken").read_bytes() == unbroken.read_bytes()
    assert flaky.ran[0] == ["1", "2", "3", "3", "4"]
    assert describe(read_network(unbroken))["bond_length"] == pytest.approx(0.965, abs=0.005)
    assert not len(contacts(read_data(unbroken), 0.8))


def test_failures_are_named(tmp_path):
    with pytest.raises(PolypathError, match="LAMMPS failed: ERROR: Unknown command"):
        Lammps().run("nonsense\n", tmp_path, "bad")
    with pytest.raises(PolypathError, match="cannot find no-such-lmp"):
        Lammps("no-such-lmp").run("", tmp_path, "bad")


def test_from_two_melts_to_a_network_that_lammps_runs_and_tears(tmp_path):
    changes = {
        "melt": SMALL | {"file": None, "count": 2},
        "lammps": {"ranks": 1},
        "networks": {"crosslinks": [50], "replicates": 2},
        "histograms": [{"crosslinks": 50}],
    }
    run(tmp_path, "results/networks/x50-r0.data", "results/networks/x50-r1.data", changes=changes)
    folder, lmp = tmp_path / "results/networks", find_program("lmp")
    first, second = (read_data(folder / f"x50-r{r}.data") for r in (0, 1))
    assert not np.allclose(first.positions, second.positions)
    log = subprocess.check_output([lmp, "-in", "x50-r1.in"], cwd=folder, text=True)
    assert "for 1000 steps with 600 atoms" in log

    options = ["-var", "network", "x50-r0.data", "-var", "frames", "20", "-var", "steps", "500"]
    subprocess.run(
        [lmp, "-in", ROOT / "examples/rupture.in", *options],
        cwd=folder,
        check=True,
        capture_output=True,
    )
    snapshots = sorted((folder / "snapshots").iterdir())[::5]
    tables = analyze(snapshots, tmp_path / "out")
    bonds = tables["summary"]["bonds"]
    assert tables["axes"].query("axis == 'x'")["stretch"].tolist() == pytest.approx(
        [1, 2.25, 3.5, 4.75, 6]
    )
    assert len(tables["broken_bonds"]) == 630 - bonds.iloc[-1] > 0
    assert tables["broken_bonds"]["rank_x"].mean() > 0.6
