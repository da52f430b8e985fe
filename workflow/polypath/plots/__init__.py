"""Figures. They draw the rows of a table and compute nothing."""
