"""A general age-structured stock, such as an accepted assessment describes."""
