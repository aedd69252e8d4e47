"""No wording in the source exists in one language only."""

import ast
import html
import re
import string

import pytest
from django.template.base import Lexer, TokenType
from django.utils.text import smart_split

from tests.support.cases import EXAMPLES

ROOT = EXAMPLES.parent
CHINESE = re.compile("[\u4e00-\u9fff]")
WORD = re.compile(r"\b[A-Za-z]?[a-z]{3,}\b")
SYMBOLS = {"carbonseal", "kgce", "tce", "cycle", "min"}
# English may quote the Chinese that a user has to type or look for.
QUOTED = re.compile(r"“[^”]*”|\([^)]*\)")


def literal(node):
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def python_pairs():
    for package in ("certification", "config", "factories", "footprints"):
        for path in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text())):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text":
                    pair = [literal(argument) for argument in node.args]
                    if len(pair) == 2 and None not in pair:
                        yield path.name, *pair


def templates():
    for path in sorted((ROOT / "templates").rglob("*.html")):
        source = re.sub(r"{% comment %}.*?{% endcomment %}", "", path.read_text(), flags=re.S)
        yield str(path.relative_to(ROOT)), Lexer(source).tokenize()


def template_pairs():
    for name, tokens in templates():
        for token in tokens:
            if token.token_type is TokenType.BLOCK and token.contents.startswith("t "):
                en, zh = list(smart_split(token.contents))[1:3]
                yield name, en[1:-1], zh[1:-1]


def placeholders(wording):
    return {name for _, name, _, _ in string.Formatter().parse(wording) if name}


def words_in(wording):
    return set(WORD.findall(re.sub(r"{[^}]*}|<[^>]*>", " ", wording))) - SYMBOLS


def untranslated(en, zh):
    if (en, zh) in (("中文", "English"), ("en", "zh-hans"), ("zh-hans", "en")):
        return False  # the language switch
    if {en, zh} == {"{english}", "{chinese}"}:
        return False  # a choice between two stored names
    lacks_chinese = words_in(zh) and not CHINESE.search(zh)
    lacks_english = CHINESE.search(en) and not words_in(QUOTED.sub("", en))
    return bool(lacks_chinese or lacks_english or placeholders(en) != placeholders(zh))


@pytest.mark.parametrize(
    "pair", [("Save", "Save"), ("保存", "保存"), ("保存", "Save"), ("{n} rows", "多行")]
)
def test_the_check_notices_each_kind_of_slip(pair):
    assert untranslated(*pair)


@pytest.mark.parametrize("pairs", [python_pairs, template_pairs])
def test_every_message_has_both_languages_with_the_same_values(pairs):
    found = list(pairs())
    assert len(found) > 500
    assert [entry for entry in found if untranslated(*entry[1:])] == []


def test_templates_hold_no_wording_outside_the_bilingual_tag():
    bare = {}
    for name, tokens in templates():
        markup = " ".join(t.contents for t in tokens if t.token_type is TokenType.TEXT)
        spoken = re.findall(r'\b(?:alt|title|placeholder|aria-label)="([^"]*)"', markup)
        text = re.sub(r"<(code|pre|sub)\b.*?</\1>|<[^>]*>", " ", markup, flags=re.S)
        text = html.unescape(" ".join([text, *spoken]))
        if found := words_in(text) | set(CHINESE.findall(text)):
            bare[name] = found
    assert bare == {}
