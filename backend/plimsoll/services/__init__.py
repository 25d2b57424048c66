"""Use cases, with their limits and caching."""
