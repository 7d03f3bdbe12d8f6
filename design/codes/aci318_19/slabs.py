"""The clauses on slabs."""
