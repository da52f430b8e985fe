"""Polymer networks: cross-links, strands and shortest paths."""
