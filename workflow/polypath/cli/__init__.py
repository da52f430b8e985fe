"""The `polypath` command."""
