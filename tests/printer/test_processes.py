from decimal import Decimal

import pytest

from footprints.engine.inventory import Options
from tests.printer.books import base, near


def test_the_base_study_adds_up_as_on_paper():
    stages = base().study().stages
    assert list(stages.values()) == [20, 5, Decimal("1.2"), 130, 1]


def part(draft, stage):
    """2 kg for each printer; a kilogram takes 1.1 kg of plastic over 100 km, and 4 kWh."""
    draft.line("整机", "inputs", "部件", 2000)
    draft.process("部件", stage, 5000)
    draft.line("部件", "inputs", "塑料", 5500, distance=100, mode="货车")
    draft.line("部件", "energy", "电", 20_000, "kWh")


def test_all_of_a_suppliers_process_is_raw_materials():
    draft = base()
    part(draft, "materials")
    assert (draft.stage("materials"), draft.stage("production")) == (Decimal("30.622"), 5)


def test_an_own_process_puts_its_energy_in_production_and_its_inputs_in_raw_materials():
    draft = base()
    part(draft, "production")
    assert (draft.stage("materials"), draft.stage("production")) == (Decimal("26.622"), 9)


def test_a_bought_utility_with_its_own_sheet_stays_in_production():
    draft = base()
    draft.line("整机", "energy", "蒸汽", 1000, "MJ")
    draft.process("蒸汽", "materials", 1, "GJ")
    draft.line("蒸汽", "inputs", "钢", 500)
    assert (draft.stage("materials"), draft.stage("production")) == (20, 6)


def test_a_process_output_comes_before_a_factor_of_the_same_name():
    draft = base()
    draft.process("钢", "materials", 1)
    draft.line("钢", "energy", "电", 2, "kWh")
    assert draft.stage("materials") == 10


def test_nesting_deeper_than_the_interpreters_stack():
    draft = base()
    draft.line("整机", "inputs", "层0", 1000)
    for depth in range(1500):
        draft.process(f"层{depth}", "materials", 1)
        draft.line(f"层{depth}", "inputs", f"层{depth + 1}" if depth < 1499 else "塑料", 1)
    assert draft.stage("materials") == 23


def test_a_ladder_with_two_to_the_sixtieth_paths_gives_one_flow():
    draft = base()
    draft.line("整机", "inputs", "层0", 1000)
    for depth in range(60):
        draft.process(f"层{depth}", "materials", 2)
        for _ in range(2):
            draft.line(f"层{depth}", "inputs", f"层{depth + 1}" if depth < 59 else "塑料", 1)
    study = draft.study()
    assert (study.stages["materials"], len(study.flows)) == (23, 7)


def test_a_loop_is_refused_by_name():
    draft = base()
    draft.line("整机", "inputs", "甲", 1)
    for name, takes in (("甲", "乙"), ("乙", "丙"), ("丙", "甲")):
        draft.process(name, "materials", 1)
        draft.line(name, "inputs", takes, 1)
    (error,) = draft.outcome().errors
    assert any(
        loop in error.message.en for loop in ("甲 → 乙 → 丙", "乙 → 丙 → 甲", "丙 → 甲 → 乙")
    )
    assert error.table == "inputs"


def test_a_process_that_takes_in_itself_is_a_loop():
    draft = base()
    row = draft.line("整机", "inputs", "整机", 1, "台")
    assert draft.errors() == [(row.id, "name")]


def test_a_product_may_pass_through_two_processes_under_one_name():
    draft = base()
    draft.add("process", "包装", stage="production")
    draft.line("包装", "outputs", "整机", 500, "台")
    draft.line("包装", "inputs", "整机", 500, "台")
    draft.line("包装", "energy", "电", 1000, "kWh")
    assert (draft.stage("materials"), draft.stage("production")) == (20, 6)


def test_an_output_of_two_processes_is_not_guessed():
    draft = base()
    row = draft.line("整机", "inputs", "甲", 1)
    draft.process("甲", "materials", 1)
    draft.add("process", "乙", stage="materials")
    draft.line("乙", "outputs", "甲", 1)
    assert draft.errors() == [(row.id, "name")]


def test_two_possible_products_are_an_error_and_an_unused_supplier_a_warning():
    draft = base()
    facts = draft.process("闲置", "materials", 1)
    draft.line("闲置", "inputs", "钢", 1)
    assert draft.stage("materials") == 20
    assert "No line takes in the output of “闲置”" in draft.messages()
    draft.change(facts, stage="production")
    assert draft.errors() == [(facts.id, "stage")]


def test_no_product_is_an_error():
    draft = base()
    draft.change(draft.first("process"), stage="materials")
    assert "No production-stage process" in draft.messages()
    assert draft.errors()


@pytest.mark.parametrize("blank", ["amount", "unit"])
@pytest.mark.parametrize("table", ["outputs", "inputs", "energy", "solids"])
def test_a_blank_is_one_error_and_never_zero(table, blank):
    draft = base()
    draft.change(draft.first(table), **{blank: ""})
    assert draft.errors() == [(draft.first(table).id, blank)]


def test_an_output_of_zero_is_an_error():
    draft = base()
    draft.change(draft.first("outputs"), amount=0)
    assert draft.errors() == [(draft.first("outputs").id, "amount")]


def test_an_output_on_two_rows_adds_up():
    draft = base()
    draft.line("整机", "outputs", "整机", "0.1", "万台")
    assert draft.stage("materials") == 10


def test_a_product_counted_by_mass_is_related_through_its_net_mass():
    draft = base()
    draft.change(draft.first("outputs"), amount=10, unit="t")
    assert draft.stage("materials") == 20
    assert "products of 10 kg each" in draft.messages()


def shared(**second):
    draft = base()
    draft.change(draft.first("energy"), shared="是")
    draft.change(draft.first("outputs"), price=100)
    other = draft.line("整机", "outputs", "另一型号", **{"amount": 3000, "unit": "台", **second})
    return draft, other


def test_a_shared_line_is_divided_by_all_outputs_and_any_other_by_the_first():
    draft, _ = shared()
    assert (draft.stage("materials"), draft.stage("production")) == (20, Decimal("1.25"))
    assert draft.study().inventory.other_allocations == {}


@pytest.mark.parametrize(("basis", "expected"), [("mass", 2), ("value", Decimal("0.5"))])
def test_allocation_by_mass_or_value_needs_a_reason(basis, expected):
    draft, _ = shared(piece_mass=5, price=300)
    by_count = draft.study()
    assert by_count.vary(options=Options(allocation=basis)).stages["production"] == expected
    draft.change(draft.first("process"), allocation=basis)
    assert draft.stage("production") == expected
    assert "Say why" in draft.messages()
    draft.change(draft.first("process"), allocation_reason="型号差异大")
    assert "Say why" not in draft.messages()
    assert "output" in draft.study().inventory.other_allocations


def test_a_co_product_in_another_unit_is_never_added_to_a_count():
    draft, other = shared(amount=30, unit="t")
    assert draft.errors() == [(other.id, "unit")]
    draft.change(draft.product, allocation="质量")
    assert draft.stage("production") == Decimal("1.25")


def test_a_co_product_in_another_unit_is_harmless_where_nothing_is_shared():
    draft = base()
    draft.line("整机", "outputs", "边角料", 30, "t")
    assert draft.stage("production") == 5


def test_a_basis_without_its_data_is_an_error():
    draft, other = shared()
    draft.change(draft.product, allocation="经济价值")
    assert draft.errors() == [(other.id, "price")]


def test_a_co_product_carries_the_shared_lines_alone():
    draft = base()
    draft.line("整机", "inputs", "副产品", 1000)
    draft.process("主产品", "materials", 3, "t")
    draft.line("主产品", "outputs", "副产品", 1000)
    draft.line("主产品", "inputs", "钢", 9999)
    draft.line("主产品", "energy", "电", 8000, "kWh", shared="是")
    assert draft.stage("materials") == 21


def test_a_whole_plant_line_is_divided_by_the_plants_output():
    draft, _ = shared()
    draft.change(draft.first("energy"), plant="是")
    assert draft.errors() == [(draft.first("process").id, "plant_output")]
    draft.change(draft.first("process"), plant_output=30_000)
    assert draft.stage("production") == near(Decimal(5000) / 30_000)
