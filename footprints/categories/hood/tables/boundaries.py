"""The stages, and the boundaries that a study may choose (5.3.1, Appendix A)."""

import re

from certification.text import Text
from footprints.engine.boundary_words import stages_named
from footprints.engine.inventory import (
    DISTRIBUTION,
    END_OF_LIFE,
    MATERIALS,
    PRODUCTION,
    STAGES,
    USE,
)
from footprints.engine.tables import choices

STAGE_NAMES = {
    MATERIALS: Text("Raw materials", "原材料获取"),
    PRODUCTION: Text("Manufacturing", "产品制造"),
    DISTRIBUTION: Text("Distribution", "分销"),
    USE: Text("Use", "使用"),
    END_OF_LIFE: Text("End of life", "生命末期"),
}
FULL, APPENDIX_A, GATE, CHOSEN = "full", "appendix_a", "gate", "chosen"
BOUNDARIES = {
    FULL: Text("Whole life cycle", "全生命周期"),
    APPENDIX_A: Text("Appendix A scheme", "附录A方案"),
    GATE: Text("Cradle to gate", "从摇篮到大门"),
    "to_buyer": Text("Cradle to buyer", "从摇篮到消费者"),
    "to_use": Text("All but the end of life", "不含生命末期"),
    "gate_and_use": Text("Cradle to gate, and use", "从摇篮到大门及使用阶段"),
    CHOSEN: Text("Chosen stages", "自选阶段"),
}
BOUNDARY_STAGES = {
    FULL: STAGES,
    APPENDIX_A: (MATERIALS, PRODUCTION, USE),
    GATE: STAGES[:2],
    "to_buyer": STAGES[:3],
    "to_use": STAGES[:4],
    "gate_and_use": (MATERIALS, PRODUCTION, USE),
}
BOUNDARY_CHOICES = choices(BOUNDARIES, chosen=("部分生命周期", "部分碳足迹", "自定义", "Partial"))
_PRESET = re.compile(r"按照?|附录a|(appendix|annex)a|量化方案|方案|预设|示例|边界|preset|scheme")
_NO_INBOUND = re.compile(r"(原材料(?:获取)?(?:阶段)?)\(不(?:含|包[含括])运输\)")


def boundary_named(text: str) -> str | None:
    rest = _NO_INBOUND.sub(r"\1", _PRESET.sub("", text))
    stages = stages_named(rest)
    if re.search(r"附录a|(appendix|annex)a", text) or _NO_INBOUND.search(text):
        bare = re.fullmatch(r"(部分(生命周期|碳足迹)?|[():])*", rest)
        return APPENDIX_A if bare or stages == BOUNDARY_STAGES[APPENDIX_A] else None
    others = (key for key, its in BOUNDARY_STAGES.items() if its == stages and key != APPENDIX_A)
    return next(others, None)
