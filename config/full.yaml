# The paper in full: ten independent melts. Needs LAMMPS.
melt: { file: null, count: 10 }
