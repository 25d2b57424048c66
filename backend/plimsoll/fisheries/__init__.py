"""What a fishery is, and the built-in ones."""
