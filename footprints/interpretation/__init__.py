"""What a footprint means: hot spots, data quality, uncertainty, scenarios and tracking."""
