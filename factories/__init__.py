"""Green-factory audits."""
