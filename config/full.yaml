# The paper in full: ten independent melts, and 1,000 paths everywhere. Needs LAMMPS.
melt: { file: null, count: 10 }
walks: { sweep_paths: 1000 }
