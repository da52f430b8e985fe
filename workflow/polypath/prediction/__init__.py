"""Shortest paths without molecular dynamics."""
