# The prediction without molecular dynamics, and why the paper's model misses.


rule prediction:
    """Predict each group that shares one origin's chains, and compare."""
    input:
        unpack(lambda w: group_inputs(groups_of(w.origin))),
        paths=lambda w: path_inputs(groups_of(w.origin), "summary"),
        code=code("prediction"),
    output:
        "results/prediction/{origin}.csv",
    log:
        "results/logs/prediction/{origin}.log",
    benchmark:
        "results/benchmarks/prediction/{origin}.tsv"
    priority: 8
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(10),
    params:
        settings=settings("prediction.seed", "paths.fit_offsets", c_inf=BUILT_C_INF),
    script:
        "../scripts/prediction.py"


rule prediction_table:
    """Gather the predictions."""
    input:
        parts=expand("results/prediction/{origin}.csv", origin=dict.fromkeys(plan.origins.values())),
        code=code("gather"),
    output:
        "results/tables/prediction.csv",
    log:
        "results/logs/prediction_table.log",
    benchmark:
        "results/benchmarks/prediction_table.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    script:
        "../scripts/gather.py"


rule effects:
    """Measure each cause alone, at one density."""
    input:
        unpack(lambda w: group_inputs([w.group])),
        code=code("effects"),
    output:
        "results/effects/{group}.npz",
    log:
        "results/logs/effects/{group}.log",
    benchmark:
        "results/benchmarks/effects/{group}.tsv"
    priority: 8
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(10),
    params:
        settings=settings("prediction.seed", "paths.fit_offsets", "models.nu", c_inf=BUILT_C_INF),
    script:
        "../scripts/effects.py"


rule causes:
    """Split the gap between the scaled BRW and the networks among its causes."""
    input:
        effects=expand("results/effects/{group}.npz", group=END_GROUPS),
        prediction="results/tables/prediction.csv",
        code=code("causes"),
    output:
        "results/tables/causes.csv",
    log:
        "results/logs/causes.log",
    benchmark:
        "results/benchmarks/causes.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings(groups=END_GROUPS),
    script:
        "../scripts/causes.py"
