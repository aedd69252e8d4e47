from certification.cases.entries import load_book
from certification.sheets.blanks import find_blanks
from certification.sheets.layout import Need
from footprints.studies.made_up import attach_papers
from tests.support.cases import EXAMPLES


def printer_case(driver, sample="printer-laser.xlsx", language="zh-hans"):
    """A draft made from a sample, with all that submission asks for."""
    case = driver.open("printer", "激光打印机", "SL-200", language)
    driver.upload(case, (EXAMPLES / sample).read_bytes(), sample)
    for blank in find_blanks(case.scheme.layout, load_book(case), Need.SUBMISSION, "applicant"):
        driver.fill(case, blank.table, {blank.column: "示例"}, blank.group)
    attach_papers(driver, case)
    return case
