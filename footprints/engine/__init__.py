"""From an inventory to a footprint, for every product category. Uses no Django."""
