"""Making melts: starting chains, their equilibration in LAMMPS, and cross-linking."""
