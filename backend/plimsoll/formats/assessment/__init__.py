"""The files in which stock assessments give their results."""
