"""The arguments of each family of commands, which run in the module of the same name in `cli`.

All of these are imported at every start, so they import nothing that is slow.
"""
