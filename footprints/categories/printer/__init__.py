"""Printers and multifunction devices, by T/CESA 1360-2024."""

from footprints.categories.printer.category import Printer

CATEGORY = Printer()
