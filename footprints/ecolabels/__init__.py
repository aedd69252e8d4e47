"""Eco-label and low-carbon assessments of copiers and washing machines."""
