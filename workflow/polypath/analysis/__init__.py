"""Everything about a user's own networks."""
