"""Deciding which beads are nodes and which bonds are cross-links, and saying why."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from polypath.base.beads import Beads
from polypath.base.errors import require
from polypath.network.bead_graph import degrees, peel
from polypath.network.reading import RULES, Types

SIDE_GROUP = 3  # a loose end of up to this many bonds on a branch is a side group, not a chain
SETTLE = "settle it with --crosslink-bond-type, --crosslink-atom-type or --crosslinks"


@dataclass(frozen=True)
class Rule:
    """What marks cross-links: bond types, atom types, or one of RULES."""

    crosslinks: str = "auto"
    bond_types: Types = ()
    atom_types: Types = ()
    why: str = "as given"


@dataclass(frozen=True, eq=False)
class Marking:
    """Masks over beads (`nodes`) and over bonds (`links`), and the rule that gave them."""

    nodes: NDArray
    links: NDArray
    rule: Rule
    decision: str
    warnings: tuple[str, ...] = ()


def side_groups(size: int, bonds: NDArray) -> NDArray:
    """Mask of the bonds in short loose ends: side groups, hydrogens and the tips of chains."""
    return peel(bonds, np.zeros(size, bool), SIDE_GROUP)


def junctions(beads: Beads) -> NDArray:
    """Mask of the beads where three or more arms meet, not counting side groups."""
    size = len(beads.ids)
    return degrees(size, beads.bonds[~side_groups(size, beads.bonds)]) >= 3


def by_bonds(beads: Beads, links: NDArray) -> tuple[NDArray, NDArray]:
    """The given bonds are cross-links, and their ends are nodes."""
    return degrees(len(beads.ids), beads.bonds[links]) > 0, links


def by_beads(beads: Beads, nodes: NDArray) -> tuple[NDArray, NDArray]:
    """The given beads are nodes. A bond between two is a cross-link unless a molecule holds it."""
    links, between = nodes[beads.bonds].all(axis=1), between_molecules(beads)
    bonded = degrees(len(beads.ids), beads.bonds) > 0
    return nodes & bonded, links & between if between.any() else links


def between_molecules(beads: Beads) -> NDArray:
    """Mask of the bonds that join two molecule ids."""
    return beads.molecules[beads.bonds[:, 0]] != beads.molecules[beads.bonds[:, 1]]


def type_numbers(wanted: Types, labels: dict[str, int], what: str, source: str) -> list[int]:
    """Type numbers from numbers or labels."""
    wanted = [wanted] if isinstance(wanted, int | str) else wanted
    for name in wanted:
        known = name in labels or str(name).isdecimal()
        require(known, f"{source}: no {what} type is labelled {name!r}")
    return [labels.get(str(name)) or int(name) for name in wanted]


def listed(types: Sequence[int]) -> str:
    """Type numbers for a sentence."""
    return " and ".join(str(number) for number in types)


def link_bond_types(beads: Beads, branch: NDArray) -> list[int]:
    """Bond types, but for the commonest, that run from branch to branch and are no side group."""
    kinds, counts = np.unique(beads.bond_types, return_counts=True)
    core = ~side_groups(len(beads.ids), beads.bonds)
    bridging = branch[beads.bonds].all(axis=1) & core
    rarer = np.delete(kinds, counts.argmax())
    return [int(kind) for kind in rarer if bridging[beads.bond_types == kind].mean() > 0.5]


def junction_atom_types(beads: Beads, meeting: NDArray, branch: NDArray) -> list[int]:
    """Atom types that account for every junction, if each is mostly branched beads."""
    kinds = [int(kind) for kind in np.unique(beads.types[meeting])]
    special = all(branch[beads.types == kind].mean() > 0.5 for kind in kinds)
    return kinds if special and not np.isin(beads.types, kinds).all() else []


def chains_remain(beads: Beads, links: NDArray) -> bool:
    """Whether there are such links, and only unbranched chains are left without them."""
    rest = replace(beads, bonds=beads.bonds[~links])
    return bool(links.any() and not links.all() and not junctions(rest).any())


def infer(beads: Beads) -> tuple[Rule, tuple[str, ...]]:
    """Try bond types, atom types and molecule ids in turn; failing those, take the junctions."""
    branch, meeting = degrees(len(beads.ids), beads.bonds) >= 3, junctions(beads)
    between = between_molecules(beads)
    if not meeting.any() and not (branch[beads.bonds].all(axis=1) & between).any():
        return Rule(why="side groups aside, nothing branches"), ()
    kinds = link_bond_types(beads, branch)
    typed = np.isin(beads.bond_types, kinds)
    molecular = chains_remain(beads, between) and between.mean() < 0.5
    if chains_remain(beads, typed):
        why = "they join branched beads, and only chains remain without them"
        doubt = f"molecule ids mark other bonds as cross-links than bond types do; {SETTLE}"
        disputed = molecular and bool((between & ~typed).any())
        return Rule(bond_types=kinds, why=why), (doubt,) if disputed else ()
    if kinds := junction_atom_types(beads, meeting, branch):
        return Rule(atom_types=kinds, why="all junctions are of it, and most of it is branched"), ()
    if molecular:
        return Rule("molecule", why="only chains remain without them"), ()
    doubt = f"types and molecule ids do not show which bonds are cross-links; {SETTLE}"
    return Rule("junctions", why="nothing else marks them"), (doubt,)


def apply_rule(beads: Beads, rule: Rule) -> tuple[tuple[NDArray, NDArray], str]:
    """The masks of nodes and links, and the rule in words."""
    if rule.bond_types:
        kinds = type_numbers(rule.bond_types, beads.bond_labels, "bond", beads.source)
        masks = by_bonds(beads, np.isin(beads.bond_types, kinds))
        return masks, f"cross-links are bond type {listed(kinds)}"
    if rule.atom_types:
        kinds = type_numbers(rule.atom_types, beads.type_labels, "atom", beads.source)
        masks = by_beads(beads, np.isin(beads.types, kinds))
        return masks, f"cross-linked beads are atom type {listed(kinds)}"
    if rule.crosslinks == "molecule":
        masks = by_bonds(beads, between_molecules(beads))
        return masks, "cross-links are the bonds between molecule ids"
    if rule.crosslinks == "junctions":
        masks = by_beads(beads, junctions(beads))
        return masks, "cross-linked beads are the junctions, where three or more arms meet"
    return by_bonds(beads, np.zeros(len(beads.bonds), bool)), "no cross-links"


def mark(beads: Beads, rule: Rule) -> Marking:
    """Mark cross-links as the rule says, or else as the file suggests."""
    choices = f"crosslinks must be one of {', '.join(RULES)}, not {rule.crosslinks!r}"
    require(rule.crosslinks in RULES, f"{beads.source}: {choices}")
    ways = (rule.crosslinks != "auto") + bool(rule.bond_types) + bool(rule.atom_types)
    require(ways <= 1, f"{beads.source}: mark cross-links in one way only")
    rule, warnings = (rule, ()) if ways else infer(beads)
    (nodes, links), words = apply_rule(beads, rule)
    if ways and not nodes.any():
        warnings = (f"nothing in the file matches the rule that {words}",)
    return Marking(nodes, links, rule, f"{words}: {rule.why}", warnings)


def bare_junctions(beads: Beads, marking: Marking) -> NDArray:
    """Mask of the nodes with no cross-link bond, such as the junctions of an end-linked network."""
    return marking.nodes & (degrees(len(beads.ids), beads.bonds[marking.links]) == 0)
