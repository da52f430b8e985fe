"""Files in and out: LAMMPS data files, and everything else through MDAnalysis."""
