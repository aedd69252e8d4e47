"""A drawn picture and a note that stand in for an applicant's files in the demo."""

import io

from PIL import Image, ImageDraw

from certification.cases import evidence
from certification.cases.driver import Driver
from certification.cases.models import Case, Evidence

_RECORD = "项目,数量,单位\n示例生产报表（虚构）,1,份\n".encode("utf-8-sig")


def printer_picture() -> bytes:
    picture = Image.new("RGB", (960, 640), "white")
    draw = ImageDraw.Draw(picture)
    edge = "#44524e"
    draw.rectangle((320, 70, 640, 230), "white", edge, 4)
    draw.rounded_rectangle((170, 210, 790, 540), 28, "#e3e8e7", edge, 5)
    draw.rounded_rectangle((620, 245, 750, 295), 8, "#17635a")
    draw.rectangle((250, 370, 710, 410), edge)
    draw.polygon([(310, 390), (650, 390), (690, 580), (270, 580)], "white", edge, 4)
    for y in range(450, 550, 30):
        draw.line((350, y, 610, y), "#9fb0ac", 6)
    buffer = io.BytesIO()
    picture.save(buffer, "PNG")
    return buffer.getvalue()


def attach_papers(driver: Driver, case: Case, picture: bytes = b"") -> None:
    """The picture and the evidence that a study needs before it can be submitted."""
    user = driver.applicant
    evidence.attach(case, user, "product.png", picture or printer_picture(), table=Evidence.PICTURE)
    evidence.attach(case, user, "生产报表.csv", _RECORD, description="生产报表（虚构）")
