"""Spreadsheets in and out, units and cell-level problems. Uses no Django."""
