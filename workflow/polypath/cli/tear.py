"""The command that tears a user's network."""

from argparse import Namespace
from pathlib import Path

from polypath.analysis.tearing.run import tear as run
from polypath.analysis.tearing.words import summary_lines
from polypath.base.options import picked
from polypath.cli.output import say, warn
from polypath.mechanics.tearing.options import Tearing
from polypath.network.reading import Reading


def tear(args: Namespace) -> None:
    """Write the tables, figures and page, and print the summary."""
    options = picked(Tearing, vars(args)) | picked(Reading, vars(args))
    tables = run(args.file, args.output, threads=args.threads, progress=True, **options)
    warn(tables["notes"].query("kind == 'warning'")["text"], args.file)
    for line in summary_lines(tables["summary"]):
        say(line)
    say(f"Report: {Path(args.output) / 'report.html'}")
