"""Write the report."""

from pathlib import Path
from typing import TYPE_CHECKING

from polypath.base.tables import read_table
from polypath.pages.render import write_page
from polypath.pipeline.job import logged

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    claims = read_table(snakemake.input.claims)
    figures = zip(snakemake.input.figures, settings["captions"], strict=True)
    write_page(
        "study.html",
        snakemake.output[0],
        figures=[{"path": path, "caption": caption} for path, caption in figures],
        claims=claims.to_dict("records"),
        tally=claims["verdict"].value_counts().to_dict(),
        config=Path(snakemake.input.config).read_text(),
        versions=Path(snakemake.input.versions).read_text(),
    )
