"""The South African west coast rock lobster procedures."""
