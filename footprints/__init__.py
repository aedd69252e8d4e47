"""Product schemes: carbon footprints and eco-labels."""
