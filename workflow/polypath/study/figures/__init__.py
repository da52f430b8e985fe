"""The marks of each figure, from the study's tables."""
