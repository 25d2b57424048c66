"""From the results of an accepted assessment to a fishery."""
