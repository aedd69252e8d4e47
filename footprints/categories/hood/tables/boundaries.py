"""The stages, and the boundaries that a study may choose (5.3.1, Appendix A)."""

from certification.text import Text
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
_APPENDIX_A = tuple(
    pattern.format(name)
    for name in ("附录A", "Appendix A", "Annex A")
    for pattern in (
        *("{}", "{}预设", "{}量化方案", "{}示例", "{}边界", "按{}", "{} preset"),
        *("部分生命周期（{}）", "部分碳足迹（{}）", "{}（部分碳足迹）", "{}（部分生命周期）"),
    )
)
_OTHER_NAMES = {
    FULL: ("从摇篮到坟墓", "摇篮到坟墓", "Cradle to grave", "Full life cycle"),
    GATE: ("摇篮到大门", "Cradle-to-gate"),
    CHOSEN: ("部分生命周期", "部分碳足迹", "自定义", "Partial"),
}


def _spellings(boundary: str) -> tuple[str, ...]:
    """Its other names, and its stages written out as a list."""
    if boundary == APPENDIX_A:
        return _APPENDIX_A
    names = [STAGE_NAMES[stage].zh for stage in BOUNDARY_STAGES.get(boundary, ())]
    lists = (
        (joint.join(words[:-1]) + last + words[-1])
        for words in ([name + suffix for name in names] for suffix in ("", "阶段"))
        for joint, last in (("、", "、"), ("、", "和"), ("+", "+"))
        if words
    )
    return *_OTHER_NAMES.get(boundary, ()), *lists


BOUNDARY_CHOICES = choices(BOUNDARIES, **{key: _spellings(key) for key in BOUNDARIES})
