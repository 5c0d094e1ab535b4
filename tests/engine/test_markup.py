import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.engine.markup import BOLD, END_BOLD, literal, paragraphs
from nothanks_game.games import catalog
from nothanks_game.lab.experiment import load_experiment, shipped

FULL = "This line is as long as those of a text that was wrapped in an"


def parts(text):
    return [(len(one.lists), one.marker, one.text) for one in paragraphs(text)]


@pytest.mark.parametrize(
    "text",
    [
        "3*4*5 and 3 * 4",
        "Name: ____ or __you__ or _me_",
        "<b>x</b> &amp; `y` [z](http://a.b) ![p](q.png)",
        "# of tokens",
        "> 5 points",
        "Total\n-----",
        "C:\\data\\new",
        "-5 points",
        "**open",
    ],
)
def test_all_but_lists_and_bold_stays_as_it_is_written(text):
    assert parts(f"    {text}") == [(0, "", text)]


def test_lists_keep_their_numbers_and_nest():
    assert parts("Do:\n1. One\n   - in\n\n   more\n3. Three\n\nThen\n\n1) a\n1) b\n+ 5") == [
        (0, "", "Do:"),
        (1, "1.", "One"),
        (2, "•", "in"),
        (1, "", "more"),
        (1, "3.", "Three"),
        (0, "", "Then"),
        (1, "1)", "a"),
        (1, "2)", "b"),
        (1, "+", "5"),
    ]


def test_bold_goes_on_over_a_line_break():
    assert parts("a **b\nc** d") == [(0, "", f"a {BOLD}b{END_BOLD}\n{BOLD}c{END_BOLD} d")]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("One\ntwo", "One\ntwo"),
        (f"{FULL} editor.\nThe next.", f"{FULL} editor.\nThe next."),
        (f"{FULL}\neditor.\nAnn", f"{FULL} editor.\nAnn"),
        (f"{FULL}\n“Take it”.", f"{FULL} “Take it”."),
        (f"{FULL}\n(an editor).", f"{FULL} (an editor)."),
        (f"{FULL} “editor.”\n“The next.”", f"{FULL} “editor.”\n“The next.”"),
        (f"{FULL}  \neditor.", f"{FULL}\neditor."),
    ],
)
def test_a_line_break_is_kept_unless_a_full_line_ends_in_mid_sentence(text, shown):
    assert parts(text) == [(0, "", shown)]


@pytest.mark.parametrize("name", shipped())
def test_the_shipped_pages_and_rules_read_as_plain_paragraphs_and_points(name):
    protocol = load_experiment(shipped()[name], catalog.game).protocol
    rules = catalog.menu(protocol.game).rules
    for text in (rules, *(page.text for _, page in protocol.pages())):
        plain = re.split(r"\n\s*\n|\n(?=- )", text.strip())
        wanted = [" ".join(part.removeprefix("- ").split()) for part in plain]
        assert [one.text for one in paragraphs(text)] == wanted


@given(st.text("ab1.-*_+ \n\\)", max_size=30))
def test_no_letter_is_lost(text):
    assert re.findall("[ab]", "".join(one.text for one in paragraphs(text))) == re.findall(
        "[ab]", text
    )


def test_a_literal_is_not_markup():
    assert parts("It is " + literal("**a\\*b**")) == [(0, "", "It is **a\\*b**")]


@pytest.mark.parametrize("text", ["**注意：**请看", "说**“不”**了，**好**。", "a “**b**” c"])
def test_bold_needs_no_spaces_around_chinese_punctuation(text):
    assert parts(text) == [(0, "", re.sub(r"\*\*(.*?)\*\*", rf"{BOLD}\1{END_BOLD}", text))]
