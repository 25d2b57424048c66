"""What the figures mean for a choice, worked out once for every page, report and command."""
