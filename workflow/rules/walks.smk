# Simulations of the branching models.


rule walks:
    """Simulate one model for every group of networks."""
    input:
        unpack(lambda w: group_inputs(plan.groups)),
        code=code("walks"),
    output:
        [f"results/walks/{{model}}/{group}.csv" for group in plan.groups],
    log:
        "results/logs/walks/{model}.log",
    benchmark:
        "results/benchmarks/walks/{model}.tsv"
    priority: 5
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(10),
    params:
        settings=lambda w: model_settings(
            w.model,
            "seed",
            "walks.purge",
            "walks.target",
            rates={group: plan.rates(group) for group in plan.groups},
            counts={group: plan.path_counts(group) for group in plan.groups},
        ),
    script:
        "../scripts/walks.py"


rule variants:
    """Simulate and solve the unscaled and classical models, and the implied BBM."""
    input:
        unpack(lambda w: group_inputs([plan.lead])),
        code=code("variants"),
    output:
        "results/tables/variants.csv",
    log:
        "results/logs/variants.log",
    benchmark:
        "results/benchmarks/variants.tsv"
    priority: 5
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(10),
    params:
        settings=settings(
            "seed", "models.nu", "walks.purge", "walks.sweep_paths", "paths.fit_offsets"
        ),
    script:
        "../scripts/variants.py"


rule validation:
    """Fit the speed of one model at each rate."""
    input:
        code=code("validation"),
    output:
        "results/validation/{model}.csv",
    log:
        "results/logs/validation/{model}.log",
    benchmark:
        "results/benchmarks/validation/{model}.tsv"
    # The longest job starts first, and compiles the kernel for the others.
    priority: lambda w: 30 if w.model == "bbm" else 10
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(30),
    params:
        settings=settings("seed", "validation", "walks.purge", "walks.sweep_paths"),
    script:
        "../scripts/validation.py"


rule purging:
    """Measure the bias that purging brings."""
    input:
        code=code("purging"),
    output:
        "results/tables/purging.csv",
    log:
        "results/logs/purging.log",
    benchmark:
        "results/benchmarks/purging.tsv"
    priority: 5
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(10),
    params:
        settings=settings("seed", "purging", "walks.purge", "walks.sweep_paths"),
    script:
        "../scripts/purging.py"


rule trees:
    """Grow a classical tree and a delayed one."""
    input:
        code=code("trees"),
    output:
        "results/tables/trees.csv",
    log:
        "results/logs/trees.log",
    benchmark:
        "results/benchmarks/trees.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(5),
    params:
        settings=settings("seed", "trees"),
    script:
        "../scripts/trees.py"


rule trajectories:
    """Trace winning paths with their side branches."""
    input:
        code=code("trajectories"),
    output:
        "results/tables/trajectories.csv",
    log:
        "results/logs/trajectories.log",
    benchmark:
        "results/benchmarks/trajectories.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(5),
    params:
        settings=settings("seed", "trajectories", "walks.purge"),
    script:
        "../scripts/trajectories.py"
