# Cross-linking, parsing into networks, and what is measured on their chains.


rule write_network:
    """Write a network as a LAMMPS data file, with an input that runs it."""
    input:
        unpack(lambda w: melt_inputs([plan.drawn[w.group].melts[f"{w.group}-r{w.replicate}"]])),
        code=code("write_network"),
    output:
        data="results/networks/{group}-r{replicate}.data",
        script="results/networks/{group}-r{replicate}.in",
    log:
        "results/logs/write_network/{group}-r{replicate}.log",
    benchmark:
        "results/benchmarks/write_network/{group}-r{replicate}.tsv"
    wildcard_constraints:
        group=one_of(plan.drawn),
        replicate=r"\d+",
    priority: 20
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=lambda w: settings(
            "seed", "networks.quartic", crosslinks=plan.drawn[w.group].crosslinks
        ),
    script:
        "../scripts/write_network.py"


rule parse_file:
    """Read a data file into its network."""
    input:
        data=lambda w: entry_files(plan.files[w.batch]),
        code=code("parse_file"),
    output:
        "results/graphs/{batch}.npz",
    log:
        "results/logs/parse_file/{batch}.log",
    benchmark:
        "results/benchmarks/parse_file/{batch}.tsv"
    wildcard_constraints:
        batch=one_of(plan.files),
    priority: 20
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(5),
    params:
        settings=lambda w: settings(entry=plan.files[w.batch]),
    script:
        "../scripts/parse_file.py"


rule crosslink:
    """Cross-link the networks of one density, without the detour through text, and estimate
    their branching rates, with that of any which did take the detour."""
    input:
        unpack(lambda w: melt_inputs(plan.drawn_in(w.group).values())),
        parsed=lambda w: [f"results/graphs/{b}.npz" for b in plan.batches[w.group] if b != w.group],
        code=code("crosslink"),
    output:
        graphs="results/graphs/{group}.npz",
        kappa="results/kappa/{group}.csv",
    log:
        "results/logs/crosslink/{group}.log",
    benchmark:
        "results/benchmarks/crosslink/{group}.tsv"
    wildcard_constraints:
        group=one_of(plan.drawn),
    priority: 20
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(5),
    params:
        settings=lambda w: settings(
            "seed",
            "networks.sigma",
            "networks.kappa_fit",
            "paths.axis",
            crosslinks=plan.drawn[w.group].crosslinks,
            melts=list(plan.drawn_in(w.group).items()),
        ),
    script:
        "../scripts/crosslink.py"


rule kappa:
    """Estimate the branching rate of each of the user's files in a group."""
    input:
        graphs=lambda w: expand("results/graphs/{batch}.npz", batch=plan.batches[w.group]),
        code=code("kappa"),
    output:
        "results/kappa/{group}.csv",
    log:
        "results/logs/kappa/{group}.log",
    benchmark:
        "results/benchmarks/kappa/{group}.tsv"
    wildcard_constraints:
        group=one_of(plan.groups if plan.own_files else []),
    priority: 20
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings("paths.axis", "networks.kappa_fit"),
    script:
        "../scripts/kappa.py"


rule msid:
    """Measure the MSID, and fit C_inf and beta."""
    input:
        data=lambda w: [f for e in plan.origin_sources(w.origin) for f in entry_files(e)],
        code=code("msid"),
    output:
        msid="results/msid/{origin}/msid.csv",
        fit="results/msid/{origin}/fit.csv",
    log:
        "results/logs/msid/{origin}.log",
    benchmark:
        "results/benchmarks/msid/{origin}.tsv"
    priority: 20
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(5),
    params:
        settings=lambda w: settings("msid.plateau", sources=plan.origin_sources(w.origin)),
    script:
        "../scripts/msid.py"


rule chain_tables:
    """Gather the rates and the MSID, and give each rate its scaled jump."""
    input:
        unpack(lambda w: group_inputs(plan.groups)),
        code=code("chain_tables"),
    output:
        kappa=main_table("kappa"),
        msid="results/tables/msid.csv",
        fit="results/tables/msid_fit.csv",
    log:
        "results/logs/chain_tables.log",
    benchmark:
        "results/benchmarks/chain_tables.tsv"
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings(lead=plan.groups.index(plan.lead)),
    script:
        "../scripts/chain_tables.py"
