"""The audit: each checkable statement of the paper, with a tolerance that is fixed here."""
