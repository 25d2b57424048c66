"""Tables in, exports and reports out."""
