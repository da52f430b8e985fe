"""Bonds from `dump local`, from ReaxFF's table, and from their lengths."""

import json
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

from polypath import PolypathError
from spellings import (
    dump_frame,
    local_frame,
    pairs,
    read_series,
    reaxff_frame,
    spell,
    typed_pairs,
    written,
)
from systems import from_bonds, random_network

BEADS = random_network(1)
STEPS = [0, 500, 1000]


def without(beads, count):
    kept = np.sort(np.random.default_rng(0).permutation(len(beads.bonds))[count:])
    return replace(beads, bonds=beads.bonds[kept], bond_types=beads.bond_types[kept])


TORN = [without(BEADS, count) for count in (0, 3, 30)]


def tables(columns="a b type", steps=STEPS):
    return [local_frame(beads, step, columns) for beads, step in zip(TORN, steps, strict=False)]


@pytest.fixture
def read(tmp_path):
    def frames(parts, steps=STEPS, **options):
        run = written(tmp_path, "".join(dump_frame(BEADS, step) for step in steps), "run")
        bonds = written(tmp_path, "".join(parts), "bonds") if parts else None
        return read_series(run, **{"topology": BEADS, "bonds": bonds} | options)

    return frames


@pytest.mark.parametrize("topology", [BEADS, None], ids=["topology", "geometry"])
@pytest.mark.parametrize("order", list(permutations(["a", "b", "type"])), ids=" ".join)
def test_columns_are_found_in_any_order(read, order, topology):
    found = read(tables(f"index {order[0]} force {order[1]} zero {order[2]}"), topology=topology)
    assert list(map(typed_pairs, found)) == list(map(typed_pairs, TORN))
    assert not any(beads.fixed_bonds or beads.warnings for beads in found)


def test_without_a_type_column_bonds_keep_their_types_and_new_ones_get_another(read):
    found = read(tables("b a"), topology=TORN[1])
    assert list(map(typed_pairs, found[1:])) == list(map(typed_pairs, TORN[1:]))
    assert (found[0].bond_types == 3).sum() == 3


def test_columns_that_cannot_be_told_are_asked_for(read):
    lines = tables("a b")[0].splitlines()
    rows = [line.split() for line in lines[9:]]
    others = (" ".join(row + other) for row, other in zip(rows, rows[::-1], strict=True))
    text = "\n".join([*lines[:8], "ITEM: ENTRIES p q r s", *others, ""])
    with pytest.raises(PolypathError, match=r"could be in p and q, or r and s; .*--bond-columns"):
        read([text], [0])
    for columns in "r,s", [1, 2], "3 4":
        assert pairs(read([text], [0], bond_columns=columns)[0]) == pairs(BEADS)
    with pytest.raises(PolypathError, match="no column t; they are p q r s"):
        read([text], [0], bond_columns="s,t")
    with pytest.raises(PolypathError, match="no two of the columns"):
        read(tables("index type force a"))


def test_a_file_for_each_step_is_matched_by_step(tmp_path, read):
    for step, text in zip(STEPS, tables(), strict=True):
        written(tmp_path, text, f"b [1].{step}.dump")
    written(tmp_path, "notes", "b [1].old.dump")
    files = sorted(tmp_path.glob("*0.dump"), reverse=True)
    for bonds in tmp_path / "b [1].*.dump", files:
        assert list(map(pairs, read(None, bonds=bonds))) == list(map(pairs, TORN))
    assert pairs(read(None, bonds=files, frames=-1)[0]) == pairs(TORN[2])


def test_the_shell_may_expand_the_star(tmp_path, command):
    run = written(tmp_path, "".join(dump_frame(BEADS, step) for step in STEPS), "run")
    files = [written(tmp_path, text, f"b.{n}") for n, text in enumerate(tables())]
    status, output, _ = command("inspect", run, "--bonds", *files, "--frames", "-1:", "--json")
    assert (status, json.loads(output)["bonds"]) == (0, 146)


def test_frames_without_a_table_are_left_out_with_a_warning(read):
    found = read(tables(), [0, 250, 500, 750])
    assert list(map(pairs, found)) == list(map(pairs, TORN[:2]))
    assert "steps 250, 750, so 2 of 4 frames are left out" in found[-1].warnings[0]
    with pytest.raises(PolypathError, match=r"no bonds for the steps 1, 2, 3; .* 0, 500, 1000"):
        read(tables(), [1, 2, 3])


def test_a_cut_off_table_breaks_no_bond(read):
    found = read(["".join(tables())[:-200]])
    assert list(map(pairs, found)) == list(map(pairs, TORN[:2]))
    assert "truncated" in found[-1].warnings[0]


def test_steps_that_start_again_are_paired_in_turn(read):
    found = read(tables(steps=[0, 500, 0]), [0, 500, 0])
    assert list(map(pairs, found)) == list(map(pairs, TORN))


def test_the_tables_of_several_processors_are_joined(read):
    halves = [
        replace(BEADS, bonds=BEADS.bonds[n::2], bond_types=BEADS.bond_types[n::2]) for n in (0, 1)
    ]
    assert typed_pairs(read(list(map(local_frame, halves)), [0])[0]) == typed_pairs(BEADS)


def test_snapshots_without_steps_are_paired_in_order_or_refused(tmp_path):
    data, bonds = written(tmp_path, spell(BEADS)), written(tmp_path, "".join(tables()), "bonds")
    found = read_series(data, data, data, bonds=bonds)
    assert list(map(pairs, found)) == list(map(pairs, TORN))
    assert "in order" in found[0].warnings[0]
    with pytest.raises(PolypathError, match="no time step, and 2 snapshots and 3 bond tables"):
        read_series(data, data, bonds=bonds)


def test_a_bad_row_names_the_frame_and_the_bond_file(read):
    with pytest.raises(PolypathError, match=r"run frame 2: .*bonds: line \d+: .* atom 999"):
        read(["".join(tables()).rsplit("\n", 2)[0] + "\n5 999 1\n"])


def test_files_in_the_wrong_place_are_told_where_to_go(tmp_path, read):
    with pytest.raises(PolypathError, match="a table of bonds; give it with --bonds"):
        read_series(written(tmp_path, tables()[0]))
    with pytest.raises(PolypathError, match="use --topology"):
        read([spell(BEADS)])


def test_reaxff_tables_and_the_least_order(read):
    parts = list(map(reaxff_frame, TORN, STEPS))
    assert list(map(pairs, read(parts, topology=None))) == list(map(pairs, TORN))
    assert len(read(parts, min_bond_order=0.4)[0].bonds) == len(BEADS.bonds)
    assert read(parts, min_bond_order=0.5)[0].bond_types.tolist() == [1] * 152
    assert len(read(["".join(parts)[:-20]])) == 2


@pytest.mark.parametrize("frames", [None, "::2", "2:"])
def test_a_bond_that_was_too_long_stays_broken(tmp_path, frames):
    rod = from_bonds([[9.5, 0, 0], [0.5, 0, 0], [1.5, 0, 0]], [[0, 1], [1, 2]], 10)
    pulled = replace(rod, positions=rod.positions + np.diag([0, 0, 2.0]))
    first = written(tmp_path, dump_frame(rod) + dump_frame(pulled), "first")
    second = written(tmp_path, dump_frame(rod), "second")
    found = read_series(first, second, topology=rod, break_length=1.5, frames=frames)
    assert pairs(found[-1]) == [(0, 1)]
    assert len(found[0].bonds) == (1 if frames == "2:" else 2)
    assert not found[-1].fixed_bonds
