"""Arguments in, one message out. Each command imports only what it needs."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from polypath import __version__
from polypath.base.errors import PolypathError, printable
from polypath.branching.model import BETA, MODELS, NU


class Parser(argparse.ArgumentParser):
    """Refuses abbreviations, which a new flag could break, and keeps errors to one line."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)} (see --help)\n")


def reading_options(parser: Parser) -> None:
    """How to read a network."""
    add = parser.add_argument_group(
        "reading (`inspect` shows what is decided without these)"
    ).add_argument
    add("--atom-style", metavar="STYLE", help="as in LAMMPS, such as full or 'hybrid bond charge'")
    add("--topology", metavar="FILE", help="the file with the bonds, when FILE is a trajectory")
    add(
        "--crosslinks",
        choices=["auto", "molecule", "junctions"],
        default="auto",
        help="cross-links are the bonds between molecule ids, or the junctions",
    )
    for what, meaning in (("bond", "are cross-links"), ("atom", "are the cross-linked beads")):
        add(
            f"--crosslink-{what}-type",
            dest=f"crosslink_{what}_types",
            action="append",
            default=[],
            metavar="TYPE",
            help=f"{what}s of this type (number or label) {meaning}; repeatable",
        )
    add(
        "--nodes",
        choices=["crosslinks", "branch"],
        default="crosslinks",
        help="where paths start and end: cross-linked beads, or beads with 3+ bonds",
    )
    add("--sigma", type=float, help="bead size in the file's units (default: rms bond / 0.965)")


def network_commands(commands: Any) -> list[Parser]:
    """inspect, paths and analyze."""
    inspect = commands.add_parser("inspect", help="what a file holds, and how it was read")
    inspect.add_argument("file", metavar="FILE")
    paths = commands.add_parser("paths", help="exact shortest paths from every node")
    paths.add_argument("file", metavar="FILE")
    paths.add_argument(
        "--offset",
        type=float,
        action="append",
        metavar="F",
        help="distance to the target, in cell vectors; repeatable (default: 1)",
    )
    paths.add_argument(
        "--axis", choices=list("xyz"), default="x", help="the cell vector (default: x)"
    )
    paths.add_argument("-o", "--output", required=True, metavar="OUT.csv")
    analyze = commands.add_parser("analyze", help="critical stretch, loaded bonds and a report")
    analyze.add_argument(
        "files", nargs="+", metavar="FILE", help="one network, or snapshots in order"
    )
    analyze.add_argument("-o", "--output", required=True, metavar="DIR")
    for parser in inspect, paths, analyze:
        reading_options(parser)
    return [inspect, paths, analyze]


def fpt_command(commands: Any) -> Parser:
    """fpt."""
    parser = commands.add_parser("fpt", help="first-passage times of a branching model")
    add = parser.add_argument
    add("--model", choices=MODELS, required=True)
    add("--kappa", type=float, required=True, metavar="K", help="branching rate per step")
    add("--nu", type=float, metavar="N", help=f"termination rate (default: {NU}; bbm has none)")
    add("--jump", type=float, default=1.0, metavar="A", help="rms jump in sigma (default: 1)")
    add("--beta", type=float, default=BETA, metavar="B", help=f"for bcrw (default: {BETA})")
    add("--classical", action="store_true", help="branch into three at once; nu defaults to 0")
    add("--distance", type=float, required=True, metavar="Q", help="to the target, in sigma")
    how = parser.add_mutually_exclusive_group(required=True)
    how.add_argument("--paths", type=int, metavar="N", help="simulate this many paths")
    how.add_argument("--exact", action="store_true", help="solve for the law instead")
    add("--seed", type=int, default=0, metavar="S", help="for --paths (default: 0)")
    add("--no-purge", action="store_true", help="for --paths: keep every walker")
    return parser


def predict_command(commands: Any) -> Parser:
    """predict."""
    parser = commands.add_parser("predict", help="a network's paths, without molecular dynamics")
    rate = parser.add_mutually_exclusive_group(required=True)
    rate.add_argument("--kappa", type=float, metavar="K", help="as `inspect` reports it")
    rate.add_argument("--crosslinks-per-bead", type=float, metavar="X", help="cross-links / beads")
    add = parser.add_argument
    add("--chain-length", type=int, metavar="N", help="beads per chain (default: 500)")
    add("--density", type=float, metavar="RHO", help="beads per cubic sigma (default: 0.8895)")
    add("--c-inf", type=float, metavar="C", help="characteristic ratio (default: 1.83)")
    add("--distance", type=float, metavar="Q", help="to the target, in sigma (default: 65.5028)")
    add("--seed", type=int, metavar="S", help="(default: 0)")
    return parser


def build_parser() -> Parser:
    """The whole command line."""
    parser = Parser(prog="polypath", description="Shortest paths in polymer networks.")
    parser.add_argument("--version", action="version", version=f"polypath {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    commands.add_parser("run", help="reproduce the paper in this folder; takes Snakemake's options")
    inspect, paths, analyze = network_commands(commands)
    fpt, predict = fpt_command(commands), predict_command(commands)
    for command in inspect, fpt, predict:
        command.add_argument("--json", action="store_true", help="print one JSON object")
    for command in paths, analyze, fpt, predict:
        command.add_argument("--threads", type=int, default=1, metavar="T", help="(default: 1)")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its matrices are too small to share out
    try:
        if words[:1] == ["run"]:
            return int(import_module("polypath.pipeline.launch").launch(words[1:]))
        args = build_parser().parse_args(words)
        home = "models" if args.command in ("fpt", "predict") else "networks"
        getattr(import_module(f"polypath.cli.{home}"), args.command)(args)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (PolypathError, OSError, MemoryError) as error:
        print(f"polypath: {printable(str(error) or 'out of memory')}", file=sys.stderr)
        return 1
    return 0
