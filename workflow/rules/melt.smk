# Melts, and the contacts at which they can be cross-linked.


rule melt:
    """Equilibrate a melt in LAMMPS. Checkpoints outlive a failed job, so it resumes."""
    input:
        code=code("melt"),
    output:
        "results/melts/{melt}.data.xz",
    log:
        "results/logs/melt/{melt}.log",
    benchmark:
        "results/benchmarks/melt/{melt}.tsv"
    conda:
        "../../envs/lammps.yaml"
    threads: config["lammps"]["ranks"]
    resources:
        **({"mpi": config["lammps"]["launcher"]} if config["lammps"]["ranks"] > 1 else {}),
        mem_mb=growing(1500),
        runtime=growing(60),
        tasks=config["lammps"]["ranks"],
    params:
        settings=lambda w: settings("seed", "lammps", recipe=plan.melt_recipe(w.melt)),
    script:
        "../scripts/melt.py"


rule contacts:
    """Find the pairs of beads that may be linked."""
    input:
        melt=lambda w: plan.melt_file(w.melt),
        code=code("contacts"),
    output:
        beads="results/contacts/{melt}/beads.npz",
        pairs="results/contacts/{melt}/pairs.npz",
    log:
        "results/logs/contacts/{melt}.log",
    benchmark:
        "results/benchmarks/contacts/{melt}.tsv"
    priority: 20
    conda:
        "../../envs/polypath.yaml"
    resources:
        mem_mb=growing(700),
        runtime=growing(5),
    params:
        settings=settings(
            "networks.linker",
            "networks.sigma",
            "authors.cutoff" if config["networks"]["linker"] == "authors" else "networks.cutoff",
        ),
    script:
        "../scripts/contacts.py"
