"""Paper formats. Those of no greater area than A3 come under Table 1, the rest under 2 and 3."""

from certification.sheets.layout import Choice
from certification.text import Text, verbatim

_A3_AREA = 297 * 420

# Name, millimetres, other spellings. The ISO and JIS B series fall on the same sides of A3.
_SIZES = (
    ("A6", 105, 148, ""),
    ("B6", 125, 176, "JISB6"),
    ("A5", 148, 210, ""),
    ("B5", 176, 250, "JISB5"),
    ("16K", 195, 270, "16开"),
    ("Letter", 216, 279, "LTR 8.5x11"),
    ("A4", 210, 297, "A4R"),
    ("Legal", 216, 356, "LGL 8.5x14"),
    ("SRA4", 225, 320, "A4+"),
    ("B4", 250, 353, "JISB4 257x364"),
    ("8K", 270, 390, "8开"),
    ("Ledger", 279, 432, "Tabloid 11x17"),
    ("A3", 297, 420, "A3/A4 A4/A3 A3(含) 含A3"),
    ("RA3", 305, 430, ""),
    ("SRA3", 320, 450, ""),
    ("A3+", 329, 483, "A3plus A3加长 超A3 SuperA3 A3++ A3W A3wide 12x18 13x19 305x457 330x488"),
    ("B3", 353, 500, "JISB3"),
    ("4K", 390, 540, "4开"),
    ("A2", 420, 594, "A2+ SRA2"),
    ("B2", 500, 707, "JISB2"),
    ("A1", 594, 841, "A1+ SRA1"),
    ("B1", 707, 1000, "JISB1"),
    ("A0", 841, 1189, "A0+ SRA0"),
    ("B0", 1000, 1414, "JISB0 B0+"),
)


def _choice(name: str, width: int, height: int, others: str) -> Choice:
    names = [name, *others.split(), f"{width}x{height}", f"{height}x{width}"]
    names += [n.replace("x", sign) for n in names if "x" in n for sign in "×*"]
    endings = ("", "幅面", "纸", "size", "mm", "in", "英寸")
    aliases = [n + ending for n in names for ending in endings]
    aliases += [f"ISO{name}", f"最大{name}", f"{name}({width}×{height}mm)"]
    return Choice(name.lower(), verbatim(name), tuple(aliases))


_OTHER_SMALL = Choice(
    "up_to_a3",
    Text("Other, up to A3", "其他（A3 及以下）"),
    ("≤A3", "<=A3", "<A3", "A3及以下", "A3以下", "A3(含)以下", "A3幅面(含A3)以下", "小于A3"),
)
_OTHER_LARGE = Choice(
    "above_a3",
    Text("Other, larger than A3", "其他（大于 A3）"),
    (">A3", "大于A3", "A3以上", "A3(不含)以上", "A3幅面(不含A3)以上", "大幅面", "large format"),
)

CHOICES = (*(_choice(*size) for size in _SIZES), _OTHER_SMALL, _OTHER_LARGE)
UP_TO_A3 = (*(name.lower() for name, w, h, _ in _SIZES if w * h <= _A3_AREA), _OTHER_SMALL.key)
ABOVE_A3 = tuple(choice.key for choice in CHOICES if choice.key not in UP_TO_A3)
