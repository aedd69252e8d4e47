"""Range hoods, by T/CNLIC 0177-2024."""

from footprints.categories.hood.category import Hood

CATEGORY = Hood()
