"""Pages where the body sets a checklist's thresholds and publishes them as a new version."""
