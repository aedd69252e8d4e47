"""A footprint from a few production numbers: (materials + energy) ÷ output."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from certification.figures import plain, significant
from certification.text import Text
from footprints.engine.amounts import KG, M3, ratio
from footprints.engine.factor import ONE, ZERO
from footprints.factors.entries import Entry
from footprints.factors.library import Library
from footprints.materials.matching import Matcher
from footprints.suppliers.figures import tidy, unit_label

# By field: its label, its unit, and its factor's name in the library.
ENERGY = {
    "electricity": (Text("Electricity", "用电量"), "kWh", "全国电力平均碳足迹因子"),
    "gas": (Text("Natural gas", "天然气"), M3, "天然气"),
    "diesel": (Text("Diesel", "柴油"), KG, "柴油"),
    "coal": (Text("Coal", "煤"), KG, "烟煤"),
    "heat": (Text("Bought steam or heat", "外购蒸汽或热力"), "GJ", "外购热力"),
}

_TERM = Text(
    "{name}: {amount} {unit}{share} × {factor} ({label}) = {kgco2e} kgCO2e",
    "{name}：{amount} {unit}{share} × {factor}（{label}）= {kgco2e} kgCO2e",
)
_SHARE = Text(
    "The energy is the whole plant's, shared by mass: {own} kg of {plant} kg",
    "能源为全厂总量，按产品质量分摊：{own} kg ÷ {plant} kg",
)
_SUM = Text(
    "{total} kgCO2e ÷ an output of {output} ({unit}) = {each}",
    "合计 {total} kgCO2e ÷ 产量 {output} {unit} = {each}",
)
_LEFT_OUT = Text(
    "Not counted: carriage to the supplier, its waste treatment and process gases",
    "未计入：运至供应商的运输、其废弃物处理及工艺排放的温室气体",
)


@dataclass(frozen=True)
class Input:
    name: str | Text
    amount: Decimal
    unit: str
    entry: Entry

    @property
    def factor(self) -> Decimal:
        size = ratio(self.unit, self.entry.unit)
        assert size, "Only factors that suit the unit are chosen."
        return self.entry.kgco2e * size


@dataclass(frozen=True)
class Production:
    output: Decimal
    unit: str
    piece_mass: Decimal | None
    materials: Sequence[Input]
    energy: Mapping[str, Input]
    plant_kg: Decimal | None = None  # all that the plant made, if the energy is for all of it

    @property
    def output_kg(self) -> Decimal | None:
        size = ratio(self.unit, KG, None, self.piece_mass)
        return self.output * size if size else None

    @property
    def materials_kg(self) -> Decimal:
        return sum((each.amount for each in self.materials), ZERO)

    @property
    def share(self) -> Decimal:
        return self.output_kg / self.plant_kg if self.plant_kg and self.output_kg else ONE

    def calculate(self) -> tuple[Decimal, list[Text]]:
        """kgCO2e for one unit, and the working."""
        terms = [(each, ONE) for each in self.materials]
        terms += [(each, self.share) for each in self.energy.values()]
        total = sum((each.amount * share * each.factor for each, share in terms), ZERO)
        workings = [_worded(each, share) for each, share in terms]
        if self.plant_kg and self.output_kg:
            workings.append(_SHARE.format(own=plain(self.output_kg), plant=plain(self.plant_kg)))
        result = tidy(total / self.output)
        summed = _SUM.format(
            total=significant(total, 6),
            output=plain(self.output),
            unit=unit_label(self.unit),
            each=significant(result, 6),
        )
        return result, [*workings, summed, _LEFT_OUT]


def material_entry(library: Library, name: str) -> Entry | None:
    """The material alone. Its forming is in the supplier's energy, and must not count twice."""
    factor = Matcher(library).match(name).factor
    return _open(library.find(factor) if factor else None, KG)


def energy_entry(library: Library, key: str) -> Entry | None:
    _, unit, name = ENERGY[key]
    return _open(library.find(name), unit)


def _open(entry: Entry | None, unit: str) -> Entry | None:
    """The working is shown to somebody with no account, so no licensed figure may be in it."""
    usable = entry and ratio(unit, entry.unit) and not entry.licensed
    return entry if usable else None


def _worded(each: Input, share: Decimal) -> Text:
    return _TERM.format(
        name=each.name,
        amount=plain(each.amount),
        unit=each.unit,
        share="" if share == 1 else f" × {significant(share * 100, 6)}%",
        factor=significant(each.factor, 6),
        label=each.entry.label,
        kgco2e=significant(each.amount * share * each.factor, 6),
    )
