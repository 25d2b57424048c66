"""Scripts that estimate the stand-in operating models. The product does not import them."""
