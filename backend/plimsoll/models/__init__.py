"""The simulated truth: the stock, how it is fished and how it is observed."""
