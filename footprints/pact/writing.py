"""A study as a PACT 3.0.3 footprint. Needs no Django."""

import re
import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import Context, Decimal

from certification.figures import plain, rounded
from certification.rules import applied
from certification.schemes import Json
from certification.sheets.names import normal
from certification.sheets.problems import BadValueError
from certification.text import Text
from footprints.engine.cutoff import left_out, weighed_rows
from footprints.engine.factor import LIBRARY, ZERO
from footprints.engine.gaps import gaps
from footprints.engine.inventory import ENERGY, MATERIALS, PRODUCTION
from footprints.engine.sources import is_specific, primary_fraction, primary_share
from footprints.engine.study import Study, reported
from footprints.factor_files.pact.times import latest_end, midnight, stamp
from footprints.factor_files.records import year_in
from footprints.pact import carbon

SPEC_VERSION = "3.0.3"
ACTIVE, DEPRECATED = "Active", "Deprecated"
CPC = {"printer": "4526", "hood": "44815"}  # classes of the UN Central Product Classification

_GATE = (MATERIALS, PRODUCTION)
_DAY = timedelta(days=1)
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_URL, "urn:carbonseal:pact")
_IN_CHINA = re.compile(r"cn(?![a-z])|china|中国|全国")
_OWN_SOURCES = "The maker's own secondary data"
_NOT_TO_GATE = Text(
    "A PACT footprint runs from cradle to gate, and this study leaves out raw materials or "
    "production.",
    "PACT 碳足迹须涵盖从摇篮到大门，而本研究未包含原材料获取或生产阶段。",
)
_LACKS = Text("A PACT footprint needs: {what}.", "PACT 碳足迹还需要填写：{what}。")
_NEEDED = {
    "name": Text("the product's name", "产品名称"),
    "producer": Text("the producer's name", "生产者名称"),
    "net_mass": Text("the product's net mass", "产品净重"),
}
_PERIOD = Text("the period of the data", "数据的统计周期")
_NEGATIVE = Text(
    "Credits make the cradle-to-gate result negative, which PACT does not allow.",
    "计入环境收益后，从摇篮到大门的结果为负数，PACT 不允许。",
)
_TOO_OLD = Text(
    "A PACT footprint is valid for at most three years after its data, which ended on {day}.",
    "PACT 碳足迹的有效期不超过数据统计期结束后三年，而本研究的统计期已于 {day} 结束。",
)


@dataclass(frozen=True)
class Particulars:
    """What a footprint says that its study does not hold."""

    company: str = ""
    company_ids: Sequence[str] = ()
    product_ids: Sequence[str] = ()
    cpc: str = ""
    country: str = ""
    fossil_carbon: Decimal | None = None  # kg, as the maker states it
    valid_from: datetime | None = None
    valid_until: datetime | None = None
    verification: Json = field(default_factory=dict)
    standing: str = "A draft: not verified, and not issued by a certification body."


def content_of(study: Study, given: Particulars) -> Json:
    """All of a footprint but its identity and status. Raises BadValueError."""
    with applied(study.rule_version):
        gate, product = to_gate(study), study.product
        if lacking := [what for key, what in _NEEDED.items() if not product.values.get(key)]:
            raise BadValueError(_LACKS.format(what=lacking[0]))
        if (period := study.inventory.period) is None:
            raise BadValueError(_LACKS.format(what=_PERIOD))
        period_end = midnight(period.end + _DAY)
        start, end = _validity(period_end, given)
        if start >= end:
            raise BadValueError(_TOO_OLD.format(day=period.end))
        company = given.company or product.text("producer")
        name = f"{product.text('name')} {product.text('model')}".strip()
        fossil_carbon, whence = _fossil_carbon(gate, given.fossil_carbon)
        cpc = given.cpc or CPC.get(study.category.key)
        pcf = {
            "declaredUnitOfMeasurement": "piece",
            "declaredUnitAmount": "1",
            "productMassPerDeclaredUnit": plain(product.number("net_mass") or ZERO),
            "referencePeriodStart": stamp(midnight(period.start)),
            "referencePeriodEnd": stamp(period_end),
            "geographyCountry": given.country or country_of(study),
            **_figures(gate),
            "fossilCarbonContent": plain(fossil_carbon),
            **_method(gate),
            "verification": given.verification,
        }
        return _filled(
            {
                "specVersion": SPEC_VERSION,
                "validityPeriodStart": stamp(start),
                "validityPeriodEnd": stamp(end),
                "companyName": company,
                "companyIds": _ids(given.company_ids, product.text("producer")),
                "productDescription": f"{name}; one piece at the factory gate",
                "productIds": _ids(given.product_ids, product.text("producer"), name),
                "productClassifications": cpc and [f"urn:pact:productclassification:un-cpc:{cpc}"],
                "productNameCompany": name,
                "comment": " ".join([given.standing, whence, *_remarks(gate)]),
                "pcf": _filled(pcf),
            }
        )


def footprint(
    content: Json, key: uuid.UUID, created: datetime, active: bool, preceding: Sequence[str] = ()
) -> Json:
    head = {"id": str(key), "created": stamp(created), "status": ACTIVE if active else DEPRECATED}
    return _filled({**head, "precedingPfIds": list(preceding)}) | content


def to_gate(study: Study) -> Study:
    """The study's first two stages. Raises BadValueError."""
    whole = study.inventory
    if not set(_GATE) <= set(whole.boundary):
        raise BadValueError(_NOT_TO_GATE)
    flows = [flow for flow in whole.flows if flow.stage in _GATE]
    intakes = [intake for intake in whole.intakes if intake.stage in _GATE]
    gate = replace(study, inventory=replace(whole, flows=flows, intakes=intakes, boundary=_GATE))
    if gate.fossil < 0:
        raise BadValueError(_NEGATIVE)
    return gate


def country_of(study: Study) -> str:
    """A study does not say where its plant is, but the factors for the plant's energy may."""
    used = (f.factor for f in study.flows if (f.stage, f.kind) == (PRODUCTION, ENERGY))
    return "CN" if any(_IN_CHINA.match(normal(factor.region)) for factor in used) else ""


def _filled(fields: Json) -> Json:
    return {key: value for key, value in fields.items() if value or value is False}


def _ids(given: Sequence[str], *names: str) -> list[str]:
    """The last comes from the names alone, so a draft, its issue and a correction share it."""
    own = uuid.uuid5(_NAMESPACE, "\n".join(map(normal, names))).urn
    return list(dict.fromkeys([*given, own]))


def _validity(period_end: datetime, given: Particulars) -> tuple[datetime, datetime]:
    last = latest_end(period_end)
    return max(period_end, given.valid_from or period_end), min(last, given.valid_until or last)


def _figures(gate: Study) -> Json:
    held, methane = gate.inventory.biogenic_carbon, gate.biogenic_methane
    uptake = held * 44 / 12
    return {
        "pcfExcludingBiogenicUptake": reported(gate.total),
        "pcfIncludingBiogenicUptake": reported(gate.total - uptake),
        "fossilGhgEmissions": reported(gate.fossil),
        "biogenicNonCO2Emissions": reported(methane) if methane > 0 else None,
        "biogenicCarbonContent": plain(held) if held else None,
        "biogenicCO2Uptake": reported(-uptake) if held else None,
        "aircraftGhgEmissions": reported(max(gate.aircraft, ZERO)),
        "packagingEmissionsIncluded": any(map(carbon.is_packaging, gate.flows)),
        "ccsTechnologicalCO2CaptureIncluded": False,
        # A supplier's figure counts with its own share, so that shares multiply along a chain.
        "primaryDataShare": _percent(primary_share(gate.flows, primary_fraction) or ZERO),
    }


def _percent(fraction: Decimal) -> str:
    return plain(rounded(fraction * 100, 2))


def _fossil_carbon(gate: Study, stated: Decimal | None) -> tuple[Decimal, str]:
    if stated is not None:
        return stated, "fossilCarbonContent is stated by the maker, and was not verified."
    net_mass = gate.product.number("net_mass") or ZERO
    found = carbon.estimate(gate, net_mass)
    return Context(prec=3).plus(found.carbon), (
        "fossilCarbonContent is an unverified estimate from the polymers in the inventory. The "
        f"make-up of {plain(rounded(found.known, 2))} of the product's {plain(net_mass)} kg is "
        "known; the carbon in the rest is not counted."
    )


def _method(gate: Study) -> Json:
    standard, basis = gate.category.standard, gate.inventory.allocation
    omitted = [row for row in weighed_rows(gate.book) if row.text("stage") in ("", *_GATE)]
    exempt = left_out(omitted)
    said = [f"Cut off: {len(omitted)} item(s), at {plain(exempt)} kgCO2e."] if omitted else []
    said += [f"Not counted and not estimated: {gap.en}." for gap in gaps(gate)]
    # "T/CESA 1360-2024" is CESA's.
    operator = standard.partition(" ")[0].removeprefix("T/")
    return {
        "boundaryProcessesDescription": (
            "Cradle to gate: the raw-material and production stages of a study under "
            f"{standard}. Distribution, use and end of life are left out."
        ),
        "ipccCharacterizationFactors": ["AR6"],
        "crossSectoralStandards": ["ISO14067"],
        "productOrSectorSpecificRules": [
            {"operator": "Other", "ruleNames": [standard], "otherOperatorName": operator}
        ],
        "exemptedEmissionsPercent": _percent(exempt / (gate.total + exempt) if exempt else ZERO),
        "exemptedEmissionsDescription": " ".join(said),
        "allocationRulesDescription": basis and f"Shared data are split by: {basis.en}.",
        "secondaryEmissionFactorSources": _sources(gate),
    }


def _sources(gate: Study) -> list[Json]:
    """The maker's own words for a source may name its suppliers, so they stay with it."""
    names = {
        name
        for factor in gate.amounts
        if not is_specific(factor)
        for name in (factor.source.split("; ") if factor.origin == LIBRARY else [_OWN_SOURCES])
    }
    return [
        {"name": name, "version": year_in(name) or "not stated"} for name in sorted(names) if name
    ]


def _remarks(gate: Study) -> Iterator[str]:
    yield (
        "The study follows a product standard based on GB/T 24067, China's adoption of ISO 14067, "
        "rather than the PACT Methodology. Land-sector emissions were not assessed, and factors "
        "published as CO2e keep their publishers' GWPs."
    )
    if not gate.inventory.biogenic_carbon:
        yield "No biogenic carbon is stated, so no uptake is deducted."
    if gate.credit:
        yield f"The figure includes a recycling credit of {reported(gate.credit)} kgCO2e."
