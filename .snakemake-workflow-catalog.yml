# How the Snakemake workflow catalogue shows this workflow.
usage:
  mandatory-flags:
    desc: Install polypath first (make install); the rules import its library.
    flags:
  software-stack-deployment:
    conda: true
    singularity: false
    singularity+conda: false
  report: true
