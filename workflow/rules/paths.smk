# Shortest paths.


rule paths:
    """Find the shortest path from every node, at every offset."""
    input:
        graphs="results/graphs/{batch}.npz",
        code=code("paths"),
    output:
        summary="results/paths/{batch}/summary.csv",
        counts="results/paths/{batch}/counts.csv",
        lengths="results/paths/{batch}/lengths.npz",
    log:
        "results/logs/paths/{batch}.log",
    benchmark:
        "results/benchmarks/paths/{batch}.tsv"
    priority: 10
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(5),
    params:
        settings=lambda w: settings("paths.axis", "paths.offsets", group=plan.group_of(w.batch)),
    script:
        "../scripts/paths.py"


rule path_tables:
    """Gather the networks' path statistics."""
    input:
        summaries=path_inputs(plan.groups, "summary"),
        counts=path_inputs(plan.groups, "counts"),
        code=code("path_tables"),
    output:
        paths=main_table("paths"),
        counts="results/tables/path_counts.csv",
    log:
        "results/logs/path_tables.log",
    benchmark:
        "results/benchmarks/path_tables.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    script:
        "../scripts/path_tables.py"


rule routes:
    """Follow some paths bead by bead."""
    input:
        data=entry_files(plan.files[plan.batches[plan.lead][0]]),
        code=code("routes"),
    output:
        routes="results/tables/routes.csv",
        detours="results/tables/detours.csv",
    log:
        "results/logs/routes.log",
    benchmark:
        "results/benchmarks/routes.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(5),
    params:
        settings=settings(
            "paths.axis",
            "paths.fit_offsets",
            entry=plan.files[plan.batches[plan.lead][0]],
        ),
    script:
        "../scripts/routes.py"
