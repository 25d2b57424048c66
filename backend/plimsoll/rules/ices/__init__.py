"""ICES's rules for stocks that have an index and no assessment (category 3)."""
