"""GROMACS topologies (.top and .itp). MDAnalysis would lose their intermolecular bonds."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from polypath.base.atomic import PathLike
from polypath.base.beads import check_size
from polypath.base.errors import PolypathError, require
from polypath.formats.frame import Topology, bare_beads, numbered
from polypath.formats.molecules import molecule_ids
from polypath.formats.preprocessor import Preprocessor
from polypath.formats.sections import INTEGER, REAL

RESTRAINT = "10"  # the function of [ bonds ] that is no bond
IN_MOLECULE = ("atoms", "bonds", "constraints", "settles", "angles")
SHOWN = 8  # bond types that a decision lists


@dataclass
class Molecule:
    """A molecule type, or the interactions between molecules. Atoms are counted from 0."""

    types: list[str] = field(default_factory=list)
    residues: list[int] = field(default_factory=list)
    masses: list[float] = field(default_factory=list)
    bonds: list[tuple[int, int]] = field(default_factory=list)
    kinds: list[str] = field(default_factory=list)  # by bond; empty where its atom types decide
    centres: list[int] = field(default_factory=list)


class Parser:
    """Collects the directives that say which atoms there are, and which are bonded."""

    def __init__(self, path: PathLike) -> None:
        self.text = Preprocessor(path)
        self.type_masses: dict[str, float] = {}
        self.molecules: dict[str, Molecule] = {}
        self.counts: list[tuple[Molecule, int]] = []
        self.between, self.current = Molecule(), Molecule()
        self.size = 0  # of the system so far

    def parse(self) -> None:
        """Read the whole topology."""
        section = ""
        for words in filter(None, self.text.rows()):
            if words[0][0] == "[":
                section = self.enter("".join(words))
            elif section in (*IN_MOLECULE, "atomtypes", "moleculetype", "molecules"):
                getattr(self, f"read_{section}")(words)

    def enter(self, heading: str) -> str:
        """Start a directive."""
        if "]" not in heading:
            raise self.text.error(f"the heading {heading[:40]!r} has no closing bracket")
        name = heading[1:].partition("]")[0].lower().replace("-", "_")
        if name == "intermolecular_interactions":
            self.current = self.between
        elif name in IN_MOLECULE and not self.molecules:
            raise self.text.error(f"[ {name} ] comes before any [ moleculetype ]")
        return name

    def whole(self, words: list[str], at: int, what: str) -> int:
        """The whole number in a column."""
        if at >= len(words) or not INTEGER.fullmatch(words[at]) or int(words[at]) < 0:
            raise self.text.error(f"column {at + 1} must be {what}")
        return int(words[at])

    def atom(self, words: list[str], at: int, after: int = 0) -> int:
        """The index of the atom in a column."""
        number = self.whole(words, at, "an atom's number")
        size = self.size if self.current is self.between else len(self.current.types)
        if not 1 <= number <= size - after:
            raise self.text.error(f"missing atom {number + after}: there are {size}")
        return number - 1

    def read_atomtypes(self, words: list[str]) -> None:
        """Some columns are optional, but the mass is always two before the particle type."""
        at = next((i for i in (5, 4, 3) if words[i : i + 1] in (["A"], ["S"], ["V"], ["D"])), 0)
        if at and REAL.fullmatch(words[at - 2]):
            self.type_masses[words[0]] = float(words[at - 2])

    def read_moleculetype(self, words: list[str]) -> None:
        """A molecule's name."""
        if words[0] in self.molecules:
            raise self.text.error(f"the molecule type {words[0][:40]} is defined twice")
        self.current = self.molecules[words[0]] = Molecule()
        self.text.in_molecule = True

    def read_atoms(self, words: list[str]) -> None:
        """Number, type, residue number and name, atom name, charge group, charge and mass."""
        molecule = self.current
        if self.whole(words, 0, "an atom's number") != len(molecule.types) + 1 or len(words) < 3:
            raise self.text.error(f"expected atom {len(molecule.types) + 1}, its type and residue")
        weighed = len(words) > 7 and REAL.fullmatch(words[7])
        molecule.types.append(words[1])
        molecule.residues.append(hash((words[2], *words[3:4])))
        molecule.masses.append(float(words[7]) if weighed else self.type_masses.get(words[1], -1))

    def read_bonds(self, words: list[str], prefix: str = "") -> None:
        """Two atoms, a function, and its parameters unless the force field has them."""
        ends = self.atom(words, 0), self.atom(words, 1)
        if ends[0] == ends[1]:
            raise self.text.error(f"bond from atom {words[0]} to itself")
        if words[2:3] != [RESTRAINT]:
            values = (f"{float(word):g}" if REAL.fullmatch(word) else word for word in words[2:])
            self.current.bonds.append(ends)
            self.current.kinds.append(prefix + ":".join(values) if words[3:] else "")

    def read_constraints(self, words: list[str]) -> None:
        """A constraint is a bond of fixed length."""
        self.read_bonds(words, "constraint:")

    def read_settles(self, words: list[str]) -> None:
        """Rigid water: an oxygen, and the two atoms after it."""
        oxygen = self.atom(words, 0, after=2)
        self.current.bonds += [(oxygen, oxygen + 1), (oxygen, oxygen + 2)]
        self.current.kinds += ["settle"] * 2

    def read_angles(self, words: list[str]) -> None:
        """The middle one of three atoms."""
        self.current.centres.append(self.atom(words, 1))

    def read_molecules(self, words: list[str]) -> None:
        """A molecule type's name, in any case, and how many follow."""
        alike = (name for name in self.molecules if name.lower() == words[0].lower())
        name = words[0] if words[0] in self.molecules else next(alike, None)
        if name is None:
            lost = ", ".join(self.text.missing[:5])
            hint = f"; it may be in {lost}, which cannot be found: set GMXLIB" * bool(lost)
            raise self.text.error(f"the molecule type {words[0][:40]} is not defined{hint}")
        count = self.whole(words, 1, "the number of molecules")
        self.counts.append((self.molecules[name], count))
        self.size += count * len(self.molecules[name].types)


def repeated(counts: list[tuple[Molecule, int]], name: str) -> NDArray:
    """One of the molecules' lists, for every copy in turn."""
    parts = [np.tile(getattr(m, name), n) for m, n in counts if getattr(m, name)]
    return np.concatenate(parts) if parts else np.zeros(0, str)


def shifted(counts: list[tuple[Molecule, int]], between: Molecule, name: str) -> NDArray:
    """One of the molecules' lists of atoms, as indices into the whole system."""
    parts, start = [], 0
    for molecule, count in counts:
        starts = start + len(molecule.types) * np.arange(count)
        parts.append((starts[:, None] + np.array(getattr(molecule, name), int).ravel()).ravel())
        start += len(molecule.types) * count
    return np.concatenate([*parts, np.array(getattr(between, name), int).ravel()])


def read_gromacs(path: PathLike) -> Topology:
    """The system of a topology; without [ molecules ], one molecule of each type."""
    parser, source = Parser(path), str(path)
    try:
        parser.parse()
    except PolypathError as error:  # those of an included file's text name only that file
        named = str(error).startswith(f"{source}: ")
        raise PolypathError(str(error) if named else f"{source}: in {error}") from None
    counts = parser.counts or [(molecule, 1) for molecule in parser.molecules.values()]
    counts, between = [(m, n) for m, n in counts if n and m.types], parser.between
    require(counts, f"{source}: no atoms; is it a GROMACS topology?")
    size = sum(len(molecule.types) * count for molecule, count in counts)
    check_size(size, sum(len(molecule.bonds) * count for molecule, count in counts), source)
    names, bonds = repeated(counts, "types"), shifted(counts, between, "bonds").reshape(-1, 2)
    kinds = repeated([*counts, (between, 1)], "kinds")
    first, second = np.sort(names[bonds], axis=1).T
    bond_types, bond_labels = numbered(np.where(kinds == "", first + "-" + second, kinds))
    sizes = np.repeat([len(molecule.types) for molecule, _ in counts], [n for _, n in counts])
    copies = np.repeat(np.arange(len(sizes)), sizes)
    molecules, why = molecule_ids(copies, repeated(counts, "residues"), bonds)
    (types, type_labels), masses = numbered(names), repeated(counts, "masses").astype(float)
    listed = ", ".join(f"{n} is {label}" for label, n in list(bond_labels.items())[:SHOWN])
    listed += ", ..." * (len(bond_labels) > SHOWN)
    lost = ", ".join(dict.fromkeys(parser.text.missing))
    beads = bare_beads(
        source,
        np.arange(1, size + 1),
        molecules=molecules,
        types=types,
        bonds=bonds,
        bond_types=bond_types,
        type_labels=type_labels,
        bond_labels=bond_labels,
        masses=masses if ((masses >= 0) & np.isfinite(masses)).all() else np.zeros(0),
        angle_centres=np.unique(shifted(counts, between, "centres")),
        decisions=(f"GROMACS topology: {why}", *[f"bond type {listed}"] * bool(listed)),
        warnings=(f"cannot find {lost}, which {source} includes; read without it",) * bool(lost),
    )
    return Topology(beads)
