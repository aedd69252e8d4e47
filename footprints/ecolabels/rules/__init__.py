"""Limits, the CO2 coefficient and verdicts. Uses no Django."""
