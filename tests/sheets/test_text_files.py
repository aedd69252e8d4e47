import pytest

from certification.sheets.writer import write_csv
from tests.sheets.support import masses, places, read

TEXT = '零部件清单\n\n材料名称,质量/kg,供应商\n钢板,"1,200.5",甲\n铝,0.25,乙\n'
EXPECTED = [("钢板", "1200.5"), ("铝", "0.25")]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "gbk", "gb18030", "utf-16", "utf-16-le", "utf-16-be"]
)
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_encodings_and_separators(encoding, separator):
    text = TEXT.replace(",", separator).replace(f"1{separator}200", "1,200").replace("\n", "\r\n")
    book = read(text.encode(encoding))
    assert (masses(book), book.problems) == (EXPECTED, [])


def test_big5_and_western_code_pages():
    assert masses(read("材料名稱,質量/kg\n鋼板,2\n".encode("big5"))) == [("鋼板", "2")]
    assert masses(read("Material,Mass (kg)\nTôle,2\n".encode("cp1252"))) == [("Tôle", "2")]


def test_decimal_commas_are_decided_by_the_files_other_numbers():
    header = "sep=;\n材料名称;质量/kg\n"
    assert masses(read(f"{header}钢;1,394\n铝;0,5".encode())) == [("钢", "1.394"), ("铝", "0.5")]
    assert masses(read(f"{header}钢;1,394\n铝;0.5".encode())) == [("钢", "1394"), ("铝", "0.5")]
    assert places(read(f"{header}钢;1,394\n铝;5".encode())) == [("error", "B2")]


def test_one_slip_does_not_turn_a_workbooks_thousands_into_decimals():
    book = read([["材料名称", "质量/kg"], ["钢", "45,000"], ["铝", "1,5"]])
    assert (masses(book)[0], places(book)) == (("钢", "45000"), [("error", "B3")])


def test_an_unquoted_thousands_separator_does_not_shift_a_row_unnoticed():
    book = read("材料名称,质量/kg,运输距离/km\n钢,1,200,\n铝,2,\n".encode())
    assert places(book) == [("error", "D2")]


def test_a_stray_byte_in_utf8_names_its_line():
    (problem,) = read(TEXT.encode() + b"caf\xe9,1\n").problems
    assert "line 6" in problem.message.en


def test_an_open_quote_names_its_row():
    (problem,) = read('材料名称,质量/kg\n"钢,1\n铝,2\n'.encode()).problems
    assert "row 2 is never closed" in problem.message.en


def test_an_exported_error_is_an_error_in_any_column():
    assert places(read("材料名称,质量/kg,供应商\n钢,1,#N/A\n".encode())) == [("error", "C2")]


def test_exported_csv_has_a_mark_and_no_formulas_and_reads_back():
    data = write_csv([["材料名称", "质量/kg"], ["=1+1", 2], ["@钢", -1]])
    assert data.decode() == "\ufeff材料名称,质量/kg\r\n'=1+1,2\r\n'@钢,-1\r\n"
    assert [name for name, _ in masses(read(data))] == ["=1+1", "@钢"]
