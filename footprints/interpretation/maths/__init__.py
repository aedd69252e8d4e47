"""The calculations behind the interpretation. Nothing here imports Django."""
