"""Melts: starting chains, and their equilibration in LAMMPS."""
