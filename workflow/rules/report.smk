# The audit and the report.


rule claims:
    """Give each checkable statement of the paper a verdict."""
    input:
        tables=table_files(CLAIM_TABLES),
        code=code("claims"),
    output:
        claims=main_table("claims"),
        findings=main_table("findings"),
    log:
        "results/logs/claims.log",
    benchmark:
        "results/benchmarks/claims.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings(
            "paths.fit_offsets",
            "theory.long_distances",
            "walks.target",
            featured=list(plan.featured.items()),
            smoke_test=plan.smoke_test,
        ),
    script:
        "../scripts/claims.py"


rule provenance:
    """Record the config and the versions."""
    input:
        code=code("provenance"),
    output:
        config="results/config.yaml",
        versions="results/versions.txt",
    log:
        "results/logs/provenance.log",
    benchmark:
        "results/benchmarks/provenance.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings(config=config, versions=versions()),
    script:
        "../scripts/provenance.py"


rule report:
    """Put figures, claims, config and versions on one offline page."""
    input:
        figures=expand("results/figures/{figure}.png", figure=FIGURES),
        claims="results/tables/claims.csv",
        findings="results/tables/findings.csv",
        config="results/config.yaml",
        versions="results/versions.txt",
        damage=table_files(["damage"] if "fig23_damage" in FIGURES else []),
        code=code("report"),
    output:
        "results/report.html",
    log:
        "results/logs/report.log",
    benchmark:
        "results/benchmarks/report.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings(
            captions=[figure["caption"] for figure in FIGURES.values()],
            smoke_test=plan.smoke_test,
            authors=plan.authors,
            departures=departures(),
        ),
    script:
        "../scripts/report.py"
