import pytest

from certification.sheets.names import normal
from footprints.engine.boundary_words import stages_named
from footprints.engine.inventory import STAGES


@pytest.mark.parametrize(
    ("words", "numbers"),
    [
        ("部分碳足迹（摇篮至大门）", "12"),
        ("仅原材料获取和生产阶段", "12"),
        ("部分生命周期：原材料-制造-运输（交付）", "123"),
        ("从摇篮到大门及使用阶段", "124"),
        ("Cradle-to-grave", "12345"),
        ("全生命周期（不含使用、生命末期）", "123"),
        ("不含生命末期", "1234"),
    ],
)
def test_stages_are_read_from_lists_ranges_and_exceptions(words, numbers):
    assert stages_named(normal(words)) == tuple(STAGES[int(n) - 1] for n in numbers)


@pytest.mark.parametrize(
    "words",
    [
        "全生命周期（原材料、生产）",
        "原材料获取及运输、生产",
        "原材料-使用",
        "摇篮到大门（不含运输）",
        "原材料、生产、仓储",
        "部分",
    ],
)
def test_words_that_are_unknown_or_disagree_are_not_guessed_at(words):
    assert stages_named(normal(words)) is None
