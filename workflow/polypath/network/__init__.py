"""From beads to a network: cross-links, rings, pieces, taut lengths, kappa and the MSID."""
