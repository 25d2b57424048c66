"""Rules that are a line from an index, or from an estimate of the stock, to the TAC."""
