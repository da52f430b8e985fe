"""A network under load: deformations, taut loops, the modulus and tearing."""
