"""The scoring page, for the factory's self-assessment and for the audit alike."""
