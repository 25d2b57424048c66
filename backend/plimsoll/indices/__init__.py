"""From raw records to the indices that the procedures read. OMP-2011, Appendices 1 to 4."""
