"""The clauses on foundations."""
