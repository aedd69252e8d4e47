"""A new year's grid table."""

from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone

from certification.figures import significant
from certification.pages.forms import Form
from certification.sheets import values
from certification.sheets.layout import Column, Kind
from certification.sheets.names import normal
from certification.sheets.problems import BadValueError
from certification.text import Text
from footprints.ecolabels.rules.coefficient import Grid, Region

FIRST_YEAR = 2007
_REGION_ROWS = 12
# Wide enough for any mix of gas and coal; a slip of a digit or a unit falls outside.
_LEAST_FACTOR, _MOST_FACTOR = Decimal("0.2"), Decimal(2)

_GENERATION = Column("generation", Text("Thermal generation", "火力发电量"), unit="MWh")
_CO2 = Column("co2", Text("CO2 emitted", "CO2 排放量"), unit="t")
_THERMAL = Column("thermal", Text("National thermal generation", "全国火力发电量"), unit="亿kWh")
_TOTAL = Column("total", Text("National total generation", "全国总发电量"), unit="亿kWh")
_IN_YEARBOOK = Text("In 10⁸ kWh, as in the statistical yearbook.", "单位为亿 kWh，与统计年鉴一致。")

_INCOMPLETE = Text("Fill in the whole row, or clear it.", "请填写整行，或将整行清空。")
_TWICE = Text("This region is listed twice.", "该区域重复。")
_IMPLAUSIBLE = Text(
    "This makes {factor} t/MWh, which no thermal grid has. Check digits and units.",
    "折合 {factor} t/MWh，不是火电的合理数值，请核对位数和单位。",
)


class Amount(forms.Field):
    """Takes the spellings that a workbook's cell may have, such as 776,346,330 or 7763亿kWh."""

    def __init__(self, column: Column, **options: Any) -> None:
        super().__init__(widget=forms.TextInput({"inputmode": "decimal"}), **options)
        self.column = Column(column.key, column.label, Kind.NUMBER, unit=column.unit, positive=True)

    def to_python(self, value: str | None) -> object:
        try:
            return values.parse(self.column, value)
        except BadValueError as error:
            raise ValidationError(str(error.message)) from None


class GridForm(Form):
    year = forms.IntegerField(min_value=FIRST_YEAR)
    source = forms.CharField(max_length=300)
    thermal = Amount(_THERMAL)
    total = Amount(_TOTAL)
    labels = {
        "year": Text("Year of the data", "数据年份"),
        "source": Text("Source", "数据来源"),
        "thermal": _THERMAL.label,
        "total": _TOTAL.label,
    }
    hints = {
        "source": Text(
            "The announcement and the yearbook. Reports print this.",
            "公告和年鉴的名称，将写入报告。",
        ),
        "thermal": _IN_YEARBOOK,
        "total": _IN_YEARBOOK,
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.regions: list[Region] = []
        for row in range(_REGION_ROWS):
            cells = {
                "name": (Text("Region", "区域"), forms.CharField(max_length=60, required=False)),
                "generation": (_GENERATION.heading, Amount(_GENERATION, required=False)),
                "co2": (_CO2.heading, Amount(_CO2, required=False)),
            }
            for key, (label, field) in cells.items():
                wording = Text("Row {n}, {label}", "第 {n} 行{label}")
                field.label = str(wording.format(n=row + 1, label=label))
                field.widget.attrs |= {"aria-label": field.label, "class": "form-control"}
                self.fields[f"{key}_{row}"] = field

    def national_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.labels]

    def region_rows(self) -> list[list[forms.BoundField]]:
        return [[self[name] for name in _row_names(row)] for row in range(_REGION_ROWS)]

    def clean_year(self) -> int:
        year: int = self.cleaned_data["year"]
        if year > timezone.localdate().year:
            raise ValidationError(str(Text("That year has not come yet.", "该年份尚未到来。")))
        return year

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for row in range(_REGION_ROWS):
            self._read_region(_row_names(row))
        if not self.regions and not self.errors:
            self.add_error(
                "name_0", str(Text("Enter at least one region.", "请至少填写一个区域。"))
            )
        if "thermal" in data and "total" in data:
            self._check_totals(data["thermal"], data["total"])
        return data

    def grid(self, version: int) -> Grid:
        data = self.cleaned_data
        regions = tuple(self.regions)
        return Grid(version, data["year"], data["source"], regions, data["thermal"], data["total"])

    def _read_region(self, names: list[str]) -> None:
        cells = [self.cleaned_data.get(name) for name in names]
        if any(name in self.errors for name in names) or not any(cells):
            return
        if not all(cells):
            blank = next(name for name, cell in zip(names, cells, strict=True) if not cell)
            self.add_error(blank, str(_INCOMPLETE))
            return
        region = Region(*(self.cleaned_data[name] for name in names))
        factor = region.co2_t / region.generation_mwh
        if any(normal(other.name) == normal(region.name) for other in self.regions):
            self.add_error(names[0], str(_TWICE))
        elif not _LEAST_FACTOR <= factor <= _MOST_FACTOR:
            self.add_error(names[2], str(_IMPLAUSIBLE.format(factor=significant(factor))))
        self.regions.append(region)

    def _check_totals(self, thermal: Decimal, total: Decimal) -> None:
        if thermal > total:
            text = Text("It cannot exceed total generation.", "不能大于全国总发电量。")
            self.add_error("thermal", str(text))
        elif thermal * 10 < total:
            text = Text(
                "It is under a tenth of total generation. Check digits and units.",
                "不足全国总发电量的十分之一，请核对位数和单位。",
            )
            self.add_error("thermal", str(text))


def _row_names(row: int) -> list[str]:
    return [f"{key}_{row}" for key in ("name", "generation", "co2")]
