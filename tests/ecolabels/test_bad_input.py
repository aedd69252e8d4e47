import pytest

from tests.ecolabels.helpers import HEADERS, faulty_cells, levels, outcome


@pytest.mark.parametrize(
    ("row", "cells"),
    [
        (",复印设备,黑色,A4,20,1,,", ["A2"]),
        ("M,打印机,黑色,A4,20,1,,", ["B2"]),
        ("M,复印设备,,A4,20,1,,", ["C2"]),
        ("M,复印设备（彩色）,黑色,A4,20,1,,", ["C2"]),
        ("M,复印设备,黑色,,20,1,,", ["D2"]),
        ("M,复印设备,黑色,A99,20,1,,", ["D2"]),
        ("M,复印设备,黑色,A4,,1,,", ["E2"]),
        ("M,复印设备,黑色,A4,0,1,,", ["E2"]),
        ("M,复印设备,黑色,A4,20-30,1,,", ["E2"]),
        ("M,复印设备,黑色,A4,20,-1,,", ["F2"]),
        ("M,复印设备,黑色,A4,20,0,,", ["F2"]),
        ("M,复印设备,黑色,A4,20,/,25,10", ["F2"]),
        ("M,复印设备,黑色,A2,20,,0,10", ["G2"]),
        ("M,复印设备,黑色,A2,20,1,,", ["G2", "H2"]),
        ("M,复印设备,黑色,A2,,,-5,", ["E2", "G2", "H2"]),
    ],
)
def test_a_copiers_missing_or_impossible_value_is_an_error_on_its_cell(row, cells):
    assert faulty_cells("copier", row) == cells


@pytest.mark.parametrize(
    ("row", "cells"),
    [
        ("M,,8,1,80,1.05", ["B2"]),
        ("M,双桶,8,1,80,1.05", ["B2"]),
        ("M,滚筒式,0,1,80,1.05", ["C2"]),
        ("M,滚筒式,8000,1,80,1.05", ["C2"]),
        ("M,滚筒式,8,0,-80,1.05", ["D2", "E2"]),
        ("M,滚筒式,8,1200,无,1.05", ["D2", "E2"]),
        ("M,滚筒式,8,1,80,103", ["F2"]),
        ("M,滚筒式,8,1,80,", ["F2"]),
    ],
)
def test_a_washers_missing_or_impossible_value_is_an_error_on_its_cell(row, cells):
    assert faulty_cells("washer", row) == cells


def test_a_model_with_two_results_is_an_error():
    assert faulty_cells("washer", "WM-1,滚筒式,8,1,80,1.05", "wm-1,滚筒式,8,2,80,1.05") == ["A3"]


def test_a_row_repeated_as_it_is_counts_once():
    found = outcome("washer", "WM-1,滚筒式,8,1,80,1.05", "WM-1,滚筒,8.0,1,80,1.05")
    assert len(found.summary["products"]) == 1
    assert [warning.cell for warning in found.warnings] == ["A3"]


def test_a_file_with_no_models_has_no_result():
    found = outcome("washer")
    assert found.errors
    assert found.summary is None


def test_figures_per_kilogram_never_pass_silently():
    row = "M,滚筒式,8,0.25,14,1.05"
    assert [warning.cell for warning in outcome("washer", row).warnings] == ["D2", "E2"]
    assert faulty_cells("washer", row, header=HEADERS["washer"].replace("cycle", "cycle/kg"))


def test_no_time_to_sleep_is_pointed_out():
    assert [warning.cell for warning in outcome("copier", "M,复印设备,,A0,9,,20,0").warnings] == [
        "H2"
    ]


def test_a_range_needs_only_the_columns_of_its_format():
    header = "序号,产品型号,类型,幅面,速度(ppm),TEC(kWh/周)"
    assert levels("copier", "1,M,多功能复印设备（黑色）,A3,68,17.8", header=header) == [
        "low_carbon"
    ]


def test_a_zero_in_a_column_that_does_not_apply_is_ignored():
    rows = ("A,复印设备,黑色,A4,20,1.5,0,0", "B,复印设备,黑色,A0,20,0,31,20")
    assert levels("copier", *rows) == ["low_carbon", "fail"]
