"""The paper's study. A module is named for the table that it makes.

`group` and `sampler` are what those modules share, `published` holds the paper's own figures,
and `results` reads the finished tables for `claims` and `figures`.
"""
