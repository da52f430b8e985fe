"""Damaged and hostile files give a result or one error, soon and in little memory."""

import gzip
import random
import subprocess
import sys
import tracemalloc

import MDAnalysis  # noqa: F401 (its import must not count toward the memory of a refusal)
import pytest

from polypath import PolypathError
from polypath.base.beads import bond_geometry
from spellings import (
    Spelling,
    damaged,
    dump_frame,
    gro_frame,
    gromacs_topology,
    local_frame,
    read_series,
    reaxff_frame,
    spell,
    written,
)
from systems import random_network

BEADS = random_network(1, chains=3, links=5, box=4.0, tilt=0.2)
RUN = dump_frame(BEADS, 0, "id mol type xs ys zs") + dump_frame(BEADS, 9, box="general")
# Each format's text, and the call that reads it from a file named by the format.
FORMATS = {
    "data": (spell(BEADS, Spelling(labels=True, extras=True)), {"source": "x.data"}),
    "dump": (RUN, {"source": "x.dump", "topology": BEADS, "break_length": 1.5}),
    "atoms": (RUN, {"source": "x.atoms", "bonds": "good.local"}),
    "local": (
        local_frame(BEADS, 0, "index type a b force") + local_frame(BEADS, 9, "a b"),
        {"source": "good.dump", "topology": BEADS, "bonds": "x.local"},
    ),
    "reaxff": (
        reaxff_frame(BEADS) + reaxff_frame(BEADS, 9),
        {"source": "good.dump", "bonds": "x.reaxff"},
    ),
    "gro": (gro_frame(BEADS) * 2, {"source": "x.gro", "topology": BEADS}),
    "top": (gromacs_topology(BEADS), {"source": "good.gro", "topology": "x.top"}),
}


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "dump", "local", "gro":
        written(tmp_path, FORMATS[name][0], f"good.{name}")

    def frames(name, data):
        options = dict(FORMATS[name][1])
        written(tmp_path, data, f"x.{name}")
        return read_series(options.pop("source"), **options)

    return frames


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", FORMATS)
def test_damage_gives_sound_beads_or_one_line_that_names_the_file(read, name):
    rng, text, refused = random.Random(name), FORMATS[name][0].encode(), 0
    for turn in range(200):
        data = damaged(text, rng) if turn % 10 else damaged(gzip.compress(text, mtime=0), rng)
        try:
            frames = read(name, data)
        except PolypathError as error:
            assert f"x.{name}" in str(error) or "good." in str(error)
            assert "\n" not in str(error)
            refused += 1
        else:
            for beads in frames:
                assert len(bond_geometry(beads)[0]) == len(beads.bond_types)
                assert len(beads.positions) == len(beads.ids) == len(beads.molecules)
    assert 20 < refused < 200


@pytest.mark.parametrize("filler", [b"\n", b"7"], ids=["blank lines", "one line"])
@pytest.mark.parametrize("name", [*FORMATS, "pdb"])
def test_half_a_gigabyte_of_nothing_is_refused_in_little_memory(read, tmp_path, name, filler):
    start = FORMATS.get(name, ["REMARK\n"])[0][:400].rpartition("\n")[0] + "\n"
    bomb = gzip.compress(start.encode()) + gzip.compress(filler * 2**20) * 512
    if filler != b"\n":  # tracing is slow, and blank lines are not kept
        tracemalloc.start()
    with pytest.raises(PolypathError, match="over the limit"):
        read(name, bomb) if name in FORMATS else read_series(written(tmp_path, bomb, "x.pdb.gz"))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 64 * 2**20


def test_a_data_file_far_longer_than_its_counts_is_refused(read):
    bomb = gzip.compress(FORMATS["data"][0].encode()) + gzip.compress(b"#\n" * 2**19) * 512
    with pytest.raises(PolypathError, match="far more than its header's counts"):
        read("data", bomb)


def test_too_many_threads(command, network_file, tmp_path):
    status, _, errors = command("paths", network_file, "--threads", 100000, "-o", tmp_path / "a")
    assert (status, errors) == (
        1,
        "polypath: threads must be at least 1 and at most 1024, not 100000\n",
    )


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_is_named(command, network_file):
    status, _, errors = command("paths", network_file, "-o", "/dev/full")
    assert (status, errors) == (1, "polypath: /dev/full: No space left on device\n")


def test_inspect_needs_nothing_that_only_unix_has(network_file):
    script = """
import sys
from polypath.cli.main import main
status = main(["inspect", sys.argv[1]])
ours = [module for name, module in sys.modules.items() if name.startswith("polypath")]
sys.exit(status or any({"fcntl", "resource", "pwd", "termios"} & set(vars(m)) for m in ours))
"""
    subprocess.run([sys.executable, "-c", script, network_file], check=True, capture_output=True)
