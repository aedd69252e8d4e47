"""Greenhouse gases by the names that people give them."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache

from certification.sheets.names import normal
from certification.text import Text, verbatim

CO2E, BIOGENIC_CO2, BIOGENIC_CH4 = "CO2e", "CO2-biogenic", "CH4-biogenic"

_LABELS = {
    CO2E: Text("CO2e (not split by gas)", "CO2e（未按气体区分）"),
    BIOGENIC_CO2: Text("Biogenic CO2", "生物成因CO2"),
    BIOGENIC_CH4: Text("Biogenic CH4", "生物成因CH4"),
}
# A formula that two gases share, such as C2H2F4, names neither.
_SPELLINGS = {
    CO2E: "CO2eq,CO2-eq,CO2当量,二氧化碳当量,carbon dioxide equivalent",
    "CO2": "二氧化碳,carbon dioxide",
    "CH4": "甲烷,methane",
    "N2O": "氧化亚氮,一氧化二氮,笑气,nitrous oxide",
    "NF3": "三氟化氮,nitrogen trifluoride",
    "SF6": "六氟化硫,sulphur hexafluoride,sulfur hexafluoride",
    "HFC-23": "CHF3,三氟甲烷",
    "HFC-32": "CH2F2,二氟甲烷",
    "HFC-41": "CH3F,氟甲烷,一氟甲烷",
    "HFC-125": "C2HF5,五氟乙烷",
    "HFC-134": "CHF2CHF2",
    # Both standards print this formula against HFC-134a alone.
    "HFC-134a": "C2H2F4,CH2FCF3,四氟乙烷",
    "HFC-143": "CH2FCHF2",
    "HFC-143a": "CH3CF3",
    "HFC-152a": "C2H4F2,CH3CHF2,二氟乙烷",
    "HFC-227ea": "C3HF7,七氟丙烷",
    "HFC-236fa": "C3H2F6,六氟丙烷",
    "CF4": "全氟甲烷,四氟甲烷,四氟化碳,PFC-14,tetrafluoromethane",
    "C2F6": "全氟乙烷,六氟乙烷,PFC-116,hexafluoroethane",
    "C3F8": "全氟丙烷,八氟丙烷,PFC-218",
    "C4F10": "全氟丁烷,PFC-31-10",
    "C4F8": "全氟环丁烷,八氟环丁烷,c-C4F8,PFC-318",
    "C5F12": "全氟戊烷,PFC-41-12",
    "C6F14": "全氟己烷,PFC-51-14",
}
_BIOGENIC = re.compile(r"(?<!非)(?<!non)(生物|biogenic)(成因|源|质)?|(非化石|nonfossil)(成因|源)?")
_FOSSIL = re.compile(r"(化石|fossil|非生物|nonbiogenic)(成因|源|质)?")
_FILLER = re.compile(
    r"排放量?|清除量?|泄漏量?|逸散量?|制冷剂|焊接用?|保护气体?|制程|气体|的"
    r"|emissions?|removals?|welding|shielding(gas)?"
)
_FAMILY = re.compile(r"hfc|pfc|氢氟碳|全氟|温室气体|^r\d{2,3}[a-z]{0,2}$|^c\d*(h\d*)?f\d+$")
# Inside a longer name. 非甲烷总烃 and 二氯甲烷 are other substances.
_MENTIONED = re.compile(
    r"二氧化碳|(?<![非氯溴碘基])甲烷|氧化亚氮|一氧化二氮|[三六]氟化[氮硫]|氟[甲乙丙]烷"
    r"|(?<![a-z])(co2|ch4|n2o|sf6|nf3)(?![a-z\d])|carbondioxide|nitrousoxide"
)
_MIXTURE = re.compile(r"%|混合|氩|mix|argon|(?<![a-z])ar(?![a-z\d])")
NO_GWP = Text(
    "“{name}” looks like a greenhouse gas, but is not one gas of the GWP table. Write the gas's "
    "name alone with its own mass, or give it a factor in kgCO2e/kg.",
    "“{name}”疑似温室气体，但不是 GWP 参考值表中的单一气体。"
    "请只填写气体名称及其质量，或为其指定以 kgCO2e/kg 计的排放因子。",
)


def _key(name: str) -> str:
    return re.sub(r"[\s\-‐-―_]", "", normal(name))


_KNOWN = {_key(name): gas for gas, names in _SPELLINGS.items() for name in (gas, *names.split(","))}
_KNOWN |= {_key(gas.replace("HFC", "R")): gas for gas in _SPELLINGS if gas.startswith("HFC")}


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    """The name and what it has in brackets, such as 甲烷 and CH4, without words of no weight."""
    bare = _FILLER.sub("", _FOSSIL.sub("", _BIOGENIC.sub("", _key(name))))
    return tuple(word for word in re.split(r"[()\[\],]", bare) if word)


def gas_label(gas: str) -> Text:
    return _LABELS.get(gas) or verbatim(gas)


def looks_like_gas(name: str) -> bool:
    """Is or holds a gas that the standards count, whether or not their table has its GWP."""
    return any(_FAMILY.search(word) or _MENTIONED.search(word) for word in _words(name))


class GwpTable:
    def __init__(self, source: str, values: Mapping[str, str]) -> None:
        self.source = source
        self._names = {_key(gas): _KNOWN.get(_key(gas), gas) for gas in values}
        self.values = {self._names[_key(gas)]: Decimal(value) for gas, value in values.items()}

    def identify(self, name: str) -> str | None:
        """The gas that `name` means, if this table can weigh it."""
        found = {_KNOWN.get(word) or self._names.get(word) for word in _words(name)} - {None}
        if found == {"CO2", CO2E}:
            found = {CO2E}
        gas = found.pop() if len(found) == 1 else None
        if (gas not in self.values and gas != CO2E) or _MIXTURE.search(_key(name)):
            return None
        if gas and _BIOGENIC.search(_key(name)):
            # Biogenic CO2e may be CO2, which stays out of the total, or methane, which is in it.
            return {"CO2": BIOGENIC_CO2, "CH4": BIOGENIC_CH4, CO2E: None}.get(gas, gas)
        return gas

    def gwp(self, gas: str) -> Decimal:
        if gas in (CO2E, BIOGENIC_CO2):
            return Decimal(1)
        return self.values["CH4" if gas == BIOGENIC_CH4 else gas]
