# Cross-linking, parsing into networks, and what is measured on their chains.


rule crosslink:
    """Draw the cross-links of every network of one density."""
    input:
        unpack(lambda w: melt_inputs(plan.drawn[w.group].melts)),
        code=code("crosslink"),
    output:
        "results/links/{group}.npz",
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
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=lambda w: settings("seed", **vars(plan.drawn[w.group])),
    script:
        "../scripts/crosslink.py"


rule write_network:
    """Write a network as a LAMMPS data file, with an input that runs it."""
    input:
        beads=lambda w: f"results/contacts/{drawn_melt(w)}/beads.npz",
        links="results/links/{group}.npz",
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
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(500),
        runtime=growing(5),
    params:
        settings=settings("seed", "networks.quartic"),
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
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(5),
    params:
        settings=lambda w: settings(entry=plan.files[w.batch]),
    script:
        "../scripts/parse_file.py"


rule parse_links:
    """Build the generated networks of one density, without the detour through text."""
    input:
        unpack(lambda w: melt_inputs(plan.drawn_in(w.batch))),
        links="results/links/{batch}.npz",
        code=code("parse_links"),
    output:
        "results/graphs/{batch}.npz",
    log:
        "results/logs/parse_links/{batch}.log",
    benchmark:
        "results/benchmarks/parse_links/{batch}.tsv"
    wildcard_constraints:
        batch=one_of(plan.drawn),
    priority: 20
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(5),
    params:
        settings=lambda w: settings("networks.sigma", melts=plan.drawn_in(w.batch)),
    script:
        "../scripts/parse_links.py"


rule kappa:
    """Estimate the branching rate of each network of a group."""
    input:
        graphs=lambda w: expand("results/graphs/{batch}.npz", batch=plan.batches[w.group]),
        code=code("kappa"),
    output:
        "results/kappa/{group}.csv",
    log:
        "results/logs/kappa/{group}.log",
    benchmark:
        "results/benchmarks/kappa/{group}.tsv"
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
