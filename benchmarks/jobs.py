"""Where a finished run spent its time, rule by rule: `python benchmarks/jobs.py [results]`."""

import sys
from pathlib import Path

import pandas as pd


def main(results: Path) -> None:
    """Start-up is a job's wall time less the work that its log reports."""
    jobs = []
    for file in (results / "benchmarks").rglob("*.tsv"):
        name = file.relative_to(results / "benchmarks")
        work = float((results / "logs" / name).with_suffix(".log").read_text().split()[-1])
        wall, memory = pd.read_csv(file, sep="\t").iloc[0][["s", "max_rss"]]
        jobs.append((name.with_suffix("").parts[0], wall, wall - work, memory))
    table = pd.DataFrame(jobs, columns=["rule", "wall", "start_up", "memory"])
    rules = table.groupby("rule").agg(
        jobs=("wall", "size"),
        seconds=("wall", "sum"),
        longest=("wall", "max"),
        start_up=("start_up", "sum"),
        peak_mb=("memory", "max"),
    )
    print(rules.sort_values("seconds", ascending=False).round(1).to_string())
    total, share = table["wall"].sum(), table["start_up"].sum() / table["wall"].sum()
    print(f"{len(table)} jobs, {total:.0f} s; start-up and compilation {share:.1%}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "results"))
