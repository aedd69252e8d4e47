"""From a file to the parts of one product and their masses. Uses no Django."""
