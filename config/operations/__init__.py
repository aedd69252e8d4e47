"""Running an installation: start-up, checks, backup and restore."""
