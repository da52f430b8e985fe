"""Shortest paths through a network: the search, the loads on bonds, and the paper's slope."""
