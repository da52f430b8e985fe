# The same versions as in the .txt files here.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - lammps==2025.7.22.4.0
      - mpich==5.0.2
      - numpy==2.4.6
      - scipy==1.17.1
