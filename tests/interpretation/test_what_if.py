"""Sensitivity and scenarios. Expected changes are worked out by hand from the samples' rows."""

import pytest

from footprints.engine.category import BEFORE_SUBMISSION
from footprints.interpretation.maths.analysis import Analysis
from tests.hood.books import Sample, near

USE = 433.5552323
PER_HOOD = 19.5 / 2_014_000
LIGHT, HEAVY, RAIL = 0.286e-3, 0.078e-3, 0.01e-3  # kgCO2e for a kilogram over a kilometre


def scenario(*changes, name="range-hood.xlsx"):
    sample = Sample(name)
    for change in changes:
        sample.add("scenarios", name="情景", **change)
    study = sample.study
    (found,) = Analysis(study).scenarios
    assert study.summary() == Sample(name).study.summary()
    return found


def test_the_use_stages_inputs_move_the_hood_most():
    first, second = Analysis(Sample().study).levers[:2]
    assert {first.name.zh, second.name.zh} == {"使用阶段耗电", "全国电网电力"}
    assert float(first.step) == near(0.1 * USE / 531.4544021)


def test_the_other_allocation_is_formula_2():
    (by_count,) = Analysis(Sample().study).allocations
    assert float(by_count.change) == near(5.728818478 * (1 / PER_HOOD / 117_000 - 1))


def test_the_grid_mix_replaces_contracts_and_then_all_electricity():
    contracts, latest = Analysis(Sample().set("resources", 5, supply="合同工具").study).grid_mixes
    assert float(contracts.change) == near(150_000 * PER_HOOD * (0.6205 - 0.0545))
    on_grid = USE / 0.6205 + 670_000 * PER_HOOD + 0.6
    solar = 150_000 * PER_HOOD
    assert float(latest.change) == near(on_grid * (0.5777 - 0.6205) + solar * (0.5777 - 0.0545))


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"change": "材料", "target": "EPS", "factor": "瓦楞纸板"}, 0.7 * (1.2 - 5.02)),
        (
            {"change": "材料", "target": "eps", "factor": "瓦楞纸板", "scale": "150%"},
            1.05 * 1.2 - 0.7 * 5.02 + 0.35 * 20 * LIGHT,
        ),
        (
            {
                "change": "供应商",
                "target": "供应商丙",
                "factor": "不锈钢（供应商核证）",
                "vehicle": "铁路货运",
                "distance": 100,
            },
            1.02 * (2.9 - 3.11 + 100 * RAIL - 1600 * 0.012e-3),
        ),
        (
            {"change": "运输路线", "target": "小型飞机货运", "vehicle": "铁路货运"},
            0.87552 * (RAIL / 0.0012 - 1),
        ),
        ({"change": "运输路线", "target": "ABS", "distance": 135}, 0.8 * 100 * LIGHT),
        ({"change": "能源", "target": "冲压", "factor": "光伏发电"}, 380_000 * PER_HOOD * -0.566),
        ({"change": "使用寿命", "years": 12}, USE * 0.2),
        ({"change": "使用情景", "scale": 50}, -USE / 2),
        ({"change": "生命末期", "target": "残渣", "factor": "固废焚烧"}, 3.7 * (2.4 - 0.04)),
    ],
)
def test_a_scenario_stands_beside_the_base(change, expected):
    assert float(scenario(change).result.change) == near(expected)


def test_a_scenarios_rows_combine_in_any_order():
    rows = [{"change": "使用情景", "scale": "50%"}, {"change": "使用寿命", "years": 12}]
    for order in (rows, rows[::-1]):
        assert float(scenario(*order).result.change) == near(USE * (0.6 - 1))


def test_a_printers_life_scales_its_consumables_too():
    years = Sample("printer-laser.xlsx").study.product.number("lifetime")
    found = scenario({"change": "使用寿命", "years": years * 2}, name="printer-laser.xlsx")
    assert float(found.result.change) == near(126.0004038)


def test_a_scenario_may_name_a_library_factor():
    found = scenario({"change": "材料", "target": "镀锌钢板", "factor": "转炉碳钢"})
    assert float(found.result.change) == near(5.1 * (1.99 - 3.11))


@pytest.mark.parametrize(
    ("change", "column"),
    [
        ({"change": "材料", "target": "无此物", "scale": 80}, "target"),
        ({"change": "材料", "scale": 80}, "target"),
        ({"change": "材料", "target": "ABS", "factor": "无此因子"}, "factor"),
        ({"change": "材料", "target": "ABS", "factor": "光伏发电"}, "factor"),
        ({"change": "材料", "target": "ABS", "years": 5}, "change"),
        ({"change": "运输路线", "target": "冲压", "distance": 5}, "target"),
        ({}, "change"),
    ],
)
def test_a_faulty_scenario_has_no_result_and_leaves_the_studys_alone(change, column):
    found = scenario(change)
    assert found.result is None
    assert [(p.column, p.level, p.code) for p in found.problems] == [
        (column, "warning", BEFORE_SUBMISSION)
    ]
