"""A rule that is typed as a few lines. It is parsed by a grammar, and never run as Python."""
