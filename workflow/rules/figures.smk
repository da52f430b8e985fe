# Each figure is first a table of its marks, then a drawing of that table.


rule figure_table:
    """Collect what a figure plots."""
    input:
        tables=lambda w: table_files(FIGURES[w.figure]["tables"]),
        code=code("figure_table"),
    output:
        "results/tables/{figure}.csv",
    log:
        "results/logs/figure_table/{figure}.log",
    benchmark:
        "results/benchmarks/figure_table/{figure}.tsv"
    wildcard_constraints:
        figure=one_of(FIGURES),
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings("paths.fit_offsets", featured=list(plan.featured.items())),
    script:
        "../scripts/figure_table.py"


rule figure:
    """Draw a figure."""
    input:
        table="results/tables/{figure}.csv",
        code=code("figure"),
    output:
        "results/figures/{figure}.pdf",
        report(
            "results/figures/{figure}.png",
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "{figure}"},
        ),
    log:
        "results/logs/figure/{figure}.log",
    benchmark:
        "results/benchmarks/figure/{figure}.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=lambda w: settings("figures", caption=FIGURES[w.figure]["caption"]),
    script:
        "../scripts/figure.py"
