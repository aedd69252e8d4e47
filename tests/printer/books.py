"""Small printer studies that can be checked on paper.

The base study makes 1000 printers. For one: materials 20, production 5, distribution 1.2,
use 130 and end of life 1 kgCO2e.
"""

from decimal import Decimal

from certification.schemes import get_scheme
from certification.sheets.book import Book, Row
from certification.sheets.values import parse_record

FACTORS = {
    "钢": ("2", "kgCO2e/kg"),
    "塑料": ("3", "kgCO2e/kg"),
    "电": ("0.5", "kgCO2e/kWh"),
    "货车": ("0.1", "kgCO2e/(t·km)"),
    "填埋": ("0.1", "kgCO2e/kg"),
}
YEAR = "2025-01-01 ~ 2025-12-31"


class Draft:
    def __init__(self, **product):
        self.scheme = get_scheme("printer")
        self.book = Book()
        self.product = self.add(
            "product",
            technology="激光",
            speed=30,
            net_mass=10,
            gross_mass=12,
            lifetime=5,
            boundary="全生命周期",
            functional_unit="1 台",
            use_factor="电",
        )
        self.change(self.product, **product)
        for name, (value, unit) in FACTORS.items():
            self.factor(name, value, unit)

    def add(self, table, group="", **typed):
        line = sum(map(len, self.book.tables.values())) + 1
        row = Row(table, group=group, id=str(line))
        self.change(row, **typed)
        self.book.add(row)
        return row

    def change(self, row, **typed):
        values, errors = parse_record(
            self.scheme.layout.tables[row.table], {key: str(raw) for key, raw in typed.items()}
        )
        assert not errors
        row.values = {k: v for k, v in row.values.items() if k not in typed} | values

    def remove(self, table, group=None):
        self.book.tables[table] = [r for r in self.book.rows(table) if group not in (None, r.group)]

    def factor(self, name, value, unit="kgCO2e/kg", **more):
        typed = {"gas": "CO2e", "source": "测试", "time": "2024年", **more}
        return self.add("factors", name=name, value=value, unit=unit, **typed)

    def process(self, name, stage, amount, unit="kg", **facts):
        """Its first output has the same name."""
        row = self.add("process", name, **{"name": name, "stage": stage, "period": YEAR, **facts})
        self.line(name, "outputs", name, amount, unit)
        return row

    def line(self, process, table, name, amount, unit="kg", **more):
        more = {"mode": "自产", **more} if table == "inputs" else more
        typed = {"source": "生产报表", **more}
        return self.add(table, process, name=name, amount=amount, unit=unit, **typed)

    def first(self, table, group=None):
        return self.book.rows(table, group)[0]

    def outcome(self):
        return self.scheme.calculate(self.book, self.scheme.reference(self.book, None)).outcome

    def study(self):
        outcome = self.outcome()
        assert [error.message.en for error in outcome.errors] == []
        return outcome.result

    def stage(self, key):
        return self.study().stages[key]

    def errors(self):
        outcome = self.outcome()
        assert outcome.summary is None or not outcome.errors
        return [(error.row_id, error.column) for error in outcome.errors]

    def messages(self):
        return " ".join(problem.message.en for problem in self.outcome().problems)


def base(**product):
    draft = Draft(**product)
    draft.process("整机", "production", 1000, "台")
    draft.line("整机", "inputs", "钢", 10_000)
    draft.line("整机", "energy", "电", 10_000, "kWh")
    draft.process("废机", "end_of_life", 100, "台")
    draft.line("废机", "solids", "残渣", 1000, factor="填埋")
    draft.add("legs", stage="distribution", mass=12, distance=1000, mode="货车")
    draft.add("power", name="典型能耗", unit="kWh", amount=1)
    return draft


def near(expected):
    """Equal but for the dust of 28-digit division."""

    class Near:
        def __eq__(self, other):
            return abs(other - Decimal(str(expected))) < Decimal("1e-15")

        def __repr__(self):
            return f"about {expected}"

    return Near()
