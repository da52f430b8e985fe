# Each figure is first a table of its marks, then a drawing of that table.


rule figure:
    """Collect what a figure plots, and draw it."""
    input:
        tables=lambda w: table_files(FIGURES[w.figure]["tables"]),
        code=code("figure"),
    output:
        table="results/tables/{figure}.csv",
        pdf="results/figures/{figure}.pdf",
        png=report(
            "results/figures/{figure}.png",
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "{figure}"},
        ),
    log:
        "results/logs/figure/{figure}.log",
    benchmark:
        "results/benchmarks/figure/{figure}.tsv"
    wildcard_constraints:
        figure=one_of(FIGURES),
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=lambda w: settings(
            "figures",
            "paths.fit_offsets",
            featured=list(plan.featured.items()),
            caption=FIGURES[w.figure]["caption"],
        ),
    script:
        "../scripts/figure.py"
