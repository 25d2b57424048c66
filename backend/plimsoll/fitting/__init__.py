"""Fitting stock models to data, and turning the fits into fisheries."""
