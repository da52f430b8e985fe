"""Running the workflow as a user does, in a process of its own."""

import os
import re
import subprocess
import sys
from collections import Counter

import yaml

from systems import ROOT

QUICK = ROOT / "config" / "quick.yaml"
POLYPATH = [sys.executable, "-m", "polypath"]


def arguments(folder, *words, changes=None, cores=2, program=POLYPATH):
    """The command for the quick config, with these changes to it."""
    (folder / "changes.yaml").write_text(yaml.safe_dump(changes or {"seed": 2023}))
    return [
        *program,
        "run",
        *words,
        "--cores",
        str(cores),
        "--configfile",
        str(QUICK),
        "changes.yaml",
    ]


def run(folder, *words, env=None, check=True, **options):
    """The output of `polypath run`, which must succeed, or with check=False must fail."""
    command = arguments(folder, *words, **options)
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | (env or {}),
        capture_output=True,
        text=True,
        timeout=1500,
    )
    assert (done.returncode == 0) == check, (done.stdout + done.stderr)[-6000:]
    return done.stdout + done.stderr


def planned_jobs(output):
    """How many jobs of each rule a dry run lists."""
    return Counter(re.findall(r"^(?:local)?rule (\w+):", output, re.MULTILINE))


def tables(folder):
    return {
        str(file.relative_to(folder)): file.read_bytes() for file in folder.glob("results/**/*.csv")
    }
