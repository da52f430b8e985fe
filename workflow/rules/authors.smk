# The paper as its authors ran it: their linker, the unweighted fit of kappa, and the rod.


rule authors_networks:
    """Draw and measure every network with the authors' linker."""
    input:
        beads=expand("results/contacts/{melt}/beads.npz", melt=plan.melts),
        code=code("authors_networks"),
    output:
        kappa="results/tables/authors_kappa.csv",
        paths="results/tables/authors_paths.csv",
        counts="results/authors/counts.csv",
    log:
        "results/logs/authors_networks.log",
    benchmark:
        "results/benchmarks/authors_networks.tsv"
    priority: 15
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        settings=lambda w: settings(
            "seed",
            "authors.cutoff",
            "authors.sources",
            "networks.sigma",
            "paths.axis",
            featured=list(plan.featured),
            groups=[
                (
                    g,
                    plan.drawn[g].crosslinks,
                    [f for f, _ in plan.path_counts(g)],
                    list(plan.drawn[g].melts.items()),
                )
                for g in plan.groups
            ],
        ),
    script:
        "../scripts/authors_networks.py"


rule authors_walks:
    """Simulate one model to the rod, at every density."""
    input:
        unpack(lambda w: group_inputs(plan.groups)),
        rates="results/tables/authors_kappa.csv",
        code=code("authors_walks"),
    output:
        "results/authors/{model}.csv",
    log:
        "results/logs/authors_walks/{model}.log",
    benchmark:
        "results/benchmarks/authors_walks/{model}.tsv"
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
            rates={group: plan.authors_rates(group) for group in plan.groups},
            counts={group: plan.authors_counts(group) for group in plan.groups},
        ),
    script:
        "../scripts/authors_walks.py"


rule authors:
    """Set those models beside those networks."""
    input:
        kappa="results/tables/authors_kappa.csv",
        paths="results/tables/authors_paths.csv",
        counts="results/authors/counts.csv",
        walks=expand("results/authors/{model}.csv", model=MODELS),
        code=code("authors"),
    output:
        authors=main_table("authors"),
        moments="results/tables/authors_moments.csv",
        sweep="results/tables/authors_sweep.csv",
        distributions="results/tables/authors_distributions.csv",
    log:
        "results/logs/authors.log",
    benchmark:
        "results/benchmarks/authors.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(5),
    params:
        settings=settings("paths.fit_offsets", groups=list(plan.featured)),
    script:
        "../scripts/authors.py"


rule departures:
    """Take the linker, the fit and the target one at a time."""
    input:
        unpack(lambda w: group_inputs(plan.groups)),
        paths="results/tables/paths.csv",
        their_kappa="results/tables/authors_kappa.csv",
        their_paths="results/tables/authors_paths.csv",
        code=code("departures"),
    output:
        main_table("departures"),
    log:
        "results/logs/departures.log",
    benchmark:
        "results/benchmarks/departures.tsv"
    priority: 5
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(10),
    params:
        settings=settings(
            "seed",
            "models.nu",
            "networks.linker",
            "paths.fit_offsets",
            "walks.purge",
            "walks.sweep_paths",
        ),
    script:
        "../scripts/departures.py"
