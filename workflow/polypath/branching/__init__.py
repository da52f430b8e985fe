"""Branching random walks: one description, a simulator, an exact solver and closed forms."""
