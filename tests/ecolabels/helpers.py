from decimal import Decimal

from certification.cases import evidence
from certification.schemes import get_scheme
from certification.sheets.reader import read_book
from tests.support.cases import EXAMPLES

HEADERS = {
    "copier": "型号,类型,色彩,最大幅面,复印速度（页/min）,"
    "典型能耗（kWh）,睡眠能耗（W）,睡眠预设时间（min）",
    "washer": "型号,类型,额定洗涤容量（kg）,耗电量（kWh/cycle）,用水量（L/cycle）,洗净比",
}
TINY = Decimal("1e-9")
TEST_REPORT = {"laboratory": "示例检测中心", "number": "T-1", "date": "2026-01-15"}


def read(key, *lines, header=None):
    scheme = get_scheme(key)
    data = "\n".join((header or HEADERS[key], *lines)).encode()
    return scheme.from_file(read_book(data, [scheme.file_layout(None)])[1], None, None)


def calculate(key, book):
    scheme = get_scheme(key)
    return scheme.calculate(book, scheme.reference(book, None))


def outcome(key, *lines, header=None):
    return calculate(key, read(key, *lines, header=header)).outcome


def levels(key, *lines, header=None):
    found = outcome(key, *lines, header=header)
    assert not found.errors
    return [product["level"] for product in found.summary["products"]]


def faulty_cells(key, *lines, header=None):
    found = outcome(key, *lines, header=header)
    assert found.summary is None
    return sorted(problem.cell for problem in found.errors)


def sample_case(driver, key, with_report=True, language="zh-hans"):
    case = driver.open(key, "示例产品", language=language)
    driver.upload(case, (EXAMPLES / f"{key}s.csv").read_bytes(), f"{key}s.csv")
    driver.fill(case, "test_report", TEST_REPORT)
    if with_report:
        evidence.attach(case, driver.applicant, "report.csv", b"made,up", table="test_report")
    return case


def clause(number, verdict="conforms", model=""):
    row = {"clause": number, "requirement": "虚构的要求", "verdict": verdict, "basis": "T-1"}
    return row | ({"applies_to": model} if model else {})
