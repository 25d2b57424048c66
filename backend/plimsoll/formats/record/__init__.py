"""The record of a saved scenario or a meeting: its report, workbook and table of futures."""
