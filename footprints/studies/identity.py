"""A report names the product in its study; the public register, the product of its case."""

from collections.abc import Mapping

from certification.sheets.book import Row
from certification.sheets.names import normal
from certification.sheets.problems import Problem
from certification.text import Text

KEYS = ("name", "model")
_DIFFERS = Text(
    "The study says “{studied}”, but the case was opened for “{registered}”, which the public "
    "register will show. Correct it here, or the product under Our organisation.",
    "此处填写的是“{studied}”，而项目登记的是“{registered}”，证书名录将显示后者。"
    "请更正此处，或在“本单位”中修改产品。",
)


def check(product: Row, registered: Mapping[str, str]) -> list[Problem]:
    return [
        product.warning(key, _DIFFERS.format(studied=studied, registered=given), "identity")
        for key, given in registered.items()
        if given and (studied := product.text(key)) and normal(studied) != normal(given)
    ]
