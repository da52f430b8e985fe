"""One network as LAMMPS data files of many spellings, written without the library's writer."""

from dataclasses import dataclass

import numpy as np

ROWS = {
    "bond": "{id} {mol} {type} {xyz}",
    "angle": "{id} {mol} {type} {xyz}",
    "molecular": "{id} {mol} {type} {xyz}",
    "full": "{id} {mol} {type} -0.25 {xyz}",
    "bpm/sphere": "{id} {mol} {type} 1.0 0.9 {xyz}",
    "hybrid bond charge": "{id} {type} {xyz} {mol} 0.5",
    "hybrid charge bond": "{id} {type} {xyz} 0 {mol}",
    "hybrid sphere full": "{id} {type} {xyz} 1.0 1.5 {mol} 0.0",
}


@dataclass
class Spelling:
    style: str = "bond"
    hint: bool = True
    flags: bool = False
    labels: bool = False
    comments: bool = False
    extras: bool = False  # coefficient, velocity and fix sections
    general: bool = False  # the box as rotated vectors
    shuffle: bool = False
    id_step: int = 1
    scale: float = 1.0
    origin: float = 0.0
    title: str = "A network"


def spell(beads, how=None):
    how, rng = how or Spelling(), np.random.default_rng(0)
    turn = np.array([[0.6, 0.8, 0], [-0.8, 0.6, 0], [0, 0, 1]]) if how.general else np.eye(3)
    cell, low = beads.cell @ turn * how.scale, how.origin
    positions = beads.positions @ turn * how.scale + low
    ids, note = beads.ids * how.id_step, " # a remark, 1 2 3" * how.comments

    def numbers(*values):
        return " ".join(f"{value:.12e}" for value in values)

    def section(name, rows):
        rows = [rows[i] for i in rng.permutation(len(rows))] if how.shuffle else rows
        return ["", name, "", *(row + note for row in rows)]

    lines = [how.title, "", f"{len(ids)} atoms{note}", f"{len(beads.bonds)} bonds"]
    lines += ["2 atom types", "2 bond types", "0 angles", "2 extra bond per atom", ""]
    if how.general:
        lines += [f"{numbers(*row)} {name}vec" for row, name in zip(cell, "abc", strict=True)]
        lines += [f"{numbers(low, low, low)} abc origin"]
    else:
        lines += [f"{numbers(low, low + cell[i, i])} {x}lo {x}hi" for i, x in enumerate("xyz")]
        lines += [f"{numbers(cell[1, 0], cell[2, 0], cell[2, 1])} xy xz yz"] * bool(cell[1, 0])
    atom_names, bond_names = (["M", "X"], ["chain", "c=1"]) if how.labels else ("12", "12")
    if how.labels:
        lines += section("Atom Type Labels", ["1 M", "2 X"])
        lines += section("Bond Type Labels", ["1 chain", "2 c=1"])
    lines += section("Masses", [f"{name} 1.0" for name in atom_names])
    if how.extras:
        lines += section("Bond Coeffs # fene", [f"{name} 30 1.5 1 1" for name in bond_names])
    atoms = [
        ROWS[how.style].format(id=i, mol=mol, type=atom_names[kind - 1], xyz=numbers(*xyz))
        + " {} {} {}".format(*rng.integers(-3, 4, 3)) * how.flags
        for i, mol, kind, xyz in zip(ids, beads.molecules, beads.types, positions, strict=True)
    ]
    lines += section("Atoms" + f" # {how.style.split()[0]}" * how.hint, atoms)
    if how.extras:
        lines += section("Velocities", [f"{i} 0.1 0.2 0.3" for i in ids])
        lines += section("bond_react_props # i_limit_tags", [f"{i} 0 0" for i in ids])
    pairs = enumerate(zip(beads.bond_types, ids[beads.bonds], strict=True), 1)
    lines += section(
        "Bonds", [f"{n} {bond_names[kind - 1]} {i} {j}" for n, (kind, (i, j)) in pairs]
    )
    return "\n".join(lines) + "\n"
