"""Imports a bill of materials, in any layout, into a footprint study."""
