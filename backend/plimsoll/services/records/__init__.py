"""Reports, files to download, and moving a scenario between servers."""
