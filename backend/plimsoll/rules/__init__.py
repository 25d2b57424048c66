"""Harvest control rules: from monitoring data to a TAC."""
