"""A PACT file."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from certification.sheets.problems import BadValueError
from certification.text import Text
from footprints.engine.amounts import KG, PIECE
from footprints.factor_files.pact.reading import read_footprint
from footprints.suppliers import doubts
from footprints.suppliers.figures import Figure, tidy, unit_label
from footprints.suppliers.ways.base import AnswerForm

_MOSTLY = Decimal("0.5")  # of a file's footprint rests on primary data

_NO_FILE = Text("Choose the PACT file.", "请选择 PACT 文件。")
_OTHER_UNIT = Text(
    "The file's figure is for one {unit}, which cannot be converted to {wanted}.",
    "文件中的数值按每 {unit} 计，无法换算为按 {wanted} 计。",
)
_FUTURE = Text("The file's period has not begun.", "文件的统计期尚未开始。")


class PactForm(AnswerForm):
    content: bytes = b""  # of the file, which the view sets

    def _figure(self, given: dict[str, Any]) -> Figure | None:
        try:
            if not self.content:
                raise BadValueError(_NO_FILE)
            found = read_footprint(self.content)
        except BadValueError as error:
            self._refuse(None, error.message)
            return None
        figure = Figure(
            tidy(found.per_unit),
            found.unit,
            found.end.year,
            tidy(found.mass) if found.mass and found.unit == PIECE else None,
            found.region,
            primary=found.primary_share is None or found.primary_share >= _MOSTLY,
            verifier=found.verifier if found.verified else "",
            workings=[found.provenance],
            doubts=list(doubts.of_file(found, self.question, self.today)),
            primary_share=found.primary_share,
        )
        if not self.question.fits(figure) and found.mass:
            figure = replace(figure, kgco2e=tidy(found.per_unit / found.mass), unit=KG)
        if not self.question.fits(figure):
            wanted = unit_label(self.question.units[0])
            self._refuse(None, _OTHER_UNIT.format(unit=unit_label(found.unit), wanted=wanted))
        elif found.start > self.today:
            self._refuse(None, _FUTURE)
        return figure
