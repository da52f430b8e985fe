# Snakemake applies this to every run: jobs that were cut short are simply run again.
rerun-incomplete: true
# The other scheduler starts a solver for each decision, which costs more than most jobs here.
scheduler: greedy
# The same rate as Snakemake's own 100/1s. Each finished job leaves a timer that wakes the scheduler
# once in every such span, and at one second those came to use half a core. A run ends a span late.
max-jobs-per-timespan: 400/4s
