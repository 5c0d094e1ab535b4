import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.games import catalog
from nothanks_game.lab.experiment import load_experiment
from nothanks_game.lab.mending import read_toml
from tests.support.lab import SHORT, written

FORM = """\
title = "Slips"
{top}
[[blocks]]
{block}
[[questionnaires]]
name = "last"
{questionnaire}
[[questionnaires.questions]]
name = "fun"
text = "Fun?"
{question}
"""
PLACES = ("top", "block", "questionnaire", "question")


def protocol_with(folder, **lines):
    text = FORM.format(**dict.fromkeys(PLACES, "") | lines)
    if "exit_code" not in text:
        text = text.replace('title = "Slips"', 'title = "Slips"\nexit_code = "1"')
    return written(folder, text)


@pytest.mark.parametrize(
    "value", ['{ 0 = "nie", "a b" = [true, 1.5] }', "{}", '["x"]', "2026-01-31", "inf"]
)
def test_a_wrong_value_is_shown_as_toml_has_it(refused, tmp_path, value):
    protocol = protocol_with(tmp_path, top=f"feedback = {value}")
    assert f"true or false, not {value}." in refused("lab", "check", protocol)


@pytest.mark.parametrize(
    ("place", "wrong", "cause", "right"),
    [
        ("top", "sound = FALSE  # Quiet", "small letters", "sound = false  # Quiet"),
        ("top", "feedback = Yes", "true or false", "feedback = true"),
        ("top", 'feedback = "true"', "without quotes", "feedback = true"),
        ("top", "feedback = 1", "true or false", "feedback = true"),
        ("top", "exit_code = 007", "begin with 0", 'exit_code = "007"'),
        ("top", "seed = 007", "begin with 0", "seed = 7"),
        ("top", "seed\u00a0=\u00a04", "no-break space", "seed = 4"),
        ("top", "seed: 4", "one =", "seed = 4"),
        ("top", "deals = same", "in quotes", 'deals = "same"'),
        ("top", 'deals = "sane"', '"own" or "same"', 'deals = "same"'),
        ("top", "deals = “same”", "straight quotes", 'deals = "same"'),
        ("top", 'deals = "same', "ends with the quote", 'deals = "same"'),
        ("top", 'deals = "same";', "Nothing follows", 'deals = "same"'),
        ("top", 'game word = "round"', "no spaces", 'game_word = "round"'),
        ("top", "Feedbak = true", "not a known key", "feedback = true"),
        ("top", "// Mine", "begins with #", "# Mine"),
        ("block", "break_seconds = 2,25", "point, not a comma", "break_seconds = 2.25"),
        ("block", "break_seconds = .5", "both sides", "break_seconds = 0.5"),
        ("block", "break_seconds = 2 min", "no unit", "break_seconds = 120"),
        ("block", 'break_seconds = "1,5"', "without quotes", "break_seconds = 1.5"),
        ("block", "games = '12'", "without quotes", "games = 12"),
        ("block", "games = 3.0", "whole number", "games = 3"),
        ("block", "name = 2", "text in quotes", 'name = "2"'),
        ("block", 'questionnaires = "last"', "a list", 'questionnaires = ["last"]'),
        ("block", "seats = [human, tom0, tom1]", "in quotes", 'seats = ["human", "tom0", "tom1"]'),
        ("block", 'seats = ["human" "tom0" "tom1"]', "Commas", 'seats = ["human", "tom0", "tom1"]'),
        (
            "block",
            'seats = ["human", "tom0", "tom1"',
            "ends with ]",
            'seats = ["human", "tom0", "tom1"]',
        ),
        (
            "block",
            'seats = "human", "tom0", "tom1"',
            "brackets",
            'seats = ["human", "tom0", "tom1"]',
        ),
        ("block", 'seats = "human,randon,tom1"', "Unknown player", 'seats = "human,random,tom1"'),
        ("block", "parameters = { noise = 0,1 }", "point", "parameters = { noise = 0.1 }"),
        ("block", "parameters = { nois = 0.1 }", "Unknown", "parameters = { noise = 0.1 }"),
        (
            "block",
            "parameters = { token_memory = False }",
            "small",
            "parameters = { token_memory = false }",
        ),
        ("question", "points = 1-7", "number of points", "points = 7"),
        ("question", "points = 0 to 10", "number of points", "points = 11"),
        ("question", 'points = "1–7"', "whole number", "points = 7"),
        ("block", "questionnaires = last", "a list", 'questionnaires = ["last"]'),
        ("block", 'gaems = "3"', "not a known key", "games = 3"),
        ("top", "deals = sane", '"own" or "same"', 'deals = "same"'),
        ("question", 'low = "A "bad" game"', "needs a \\", 'low = "A \\"bad\\" game"'),
        ("question", 'low = "Say "no""  # Left', "needs a \\", 'low = "Say \\"no\\""  # Left'),
        ("question", "low = 'Don't know'", "double quotes", 'low = "Don\'t know"'),
        ("question", 'low = "yes\\maybe"', "Double it", 'low = "yes\\\\maybe"'),
    ],
)
def test_a_slip_is_shown_with_its_line_as_it_should_be(
    refused, tmp_path, place, wrong, cause, right
):
    path = protocol_with(tmp_path, **{place: wrong})
    number = path.read_text("utf-8").split("\n").index(wrong) + 1
    heading, mistake, mended = refused("lab", "check", path).splitlines()
    assert heading.endswith("has 1 mistake:")
    assert re.match(rf"  line {number}\b", mistake)
    assert cause in mistake
    assert mended == f"    Write: {right}"
    load_experiment(protocol_with(tmp_path, **{place: right}), catalog.game)


@pytest.mark.parametrize(
    ("place", "wrong"),
    [
        ("question", "points = many"),
        ("question", "points = 1-100"),
        ("question", 'points = "20"'),
        ("question", 'txt = "Again"'),
        ("question", "requierd = 7"),
        ("block", "games = 0,5"),
        ("block", "games = 2-3"),
        ("block", "seats = [human, bob, eve]"),
        ("block", 'title = "Twice"'),
        ("top", "feedback = sometimes"),
        ("top", "seed = many\n= 3"),
    ],
)
def test_no_line_is_suggested_that_would_be_refused(refused, tmp_path, place, wrong):
    assert "Write" not in refused("lab", "check", protocol_with(tmp_path, **{place: wrong}))


def test_a_line_to_be_moved_up_is_mended_too(refused, tmp_path):
    message = refused("lab", "check", protocol_with(tmp_path, block='feedback = "yes"'))
    assert "Write above line 4: feedback = true" in message


@pytest.mark.parametrize("quotes", ['""', "''", "“”"])
def test_a_text_over_several_lines_is_shown_whole_in_triple_quotes(refused, tmp_path, quotes):
    wrong = f"low = {quotes[0]}One,\ntwo\nand three{quotes[1]}  # Left"
    heading, _, *right = refused("lab", "check", protocol_with(tmp_path, question=wrong)).split(
        "\n"
    )
    assert heading.endswith("has 1 mistake:")
    assert right[:3] == ['    Write: low = """One,', "    two", '    and three"""  # Left']


@pytest.mark.parametrize("wrong", ["[[questions]]", "[[Question]]", "[questions]"])
def test_a_question_is_shown_its_full_heading(refused, tmp_path, wrong):
    path = written(tmp_path, SHORT.replace("[[questionnaires.questions]]", wrong))
    heading, _, right = refused("lab", "check", path).splitlines()
    assert heading.endswith("has 1 mistake:")
    assert right == "    Write: [[questionnaires.questions]]"


@pytest.mark.parametrize(("code", "lacks"), [("Ab 1É!", []), ("a[1]ж", ["'[', ']' and 'ж'"])])
def test_an_exit_code_must_be_typable_by_touch(nothanks, tmp_path, code, lacks):
    err = nothanks("lab", "check", protocol_with(tmp_path, top=f'exit_code = "{code}"'))[2]
    assert re.findall(r"line 2, exit_code: .* keyboard lacks (.*)\.", err) == lacks


@pytest.mark.parametrize(("name", "starts"), [("demo", True), ("pennies", False)])
def test_the_schedule_says_who_starts_only_if_somebody_does(nothanks, name, starts):
    assert ("starts" in nothanks("lab", "check", name)[1]) == starts


@pytest.mark.parametrize("path", [r"D:\Lab\Users\x.actr", r"sets\test.actr", r"..\new\b.csv"])
def test_a_windows_path_is_shown_with_slashes(refused, tmp_path, path):
    message = refused("lab", "check", protocol_with(tmp_path, top=f'instances = "{path}"'))
    assert 'Write: instances = "{}"'.format(path.replace("\\", "/")) in message


@pytest.mark.parametrize("section", ["", "[parameters]\n"])
@pytest.mark.parametrize("line", ["feedback = true", 'exit_code = "9"'])
def test_a_top_level_key_below_a_section_is_one_mistake(refused, tmp_path, section, line):
    message = refused("lab", "check", protocol_with(tmp_path, block=section + line))
    assert "has 1 mistake" in message
    assert "belongs at the top" in message
    assert re.search(rf"Write above line [34]: {line}", message)


def test_a_key_of_another_section_is_sent_there(refused, tmp_path):
    assert "under [[blocks]]" in refused(
        "lab", "check", protocol_with(tmp_path, top="practice = true")
    )


def test_slips_and_mistakes_of_meaning_come_in_one_go(refused, tmp_path):
    path = protocol_with(tmp_path, top="sound = True", block="games = 0", question="points = 5,0")
    assert re.findall(r"line (\d+)", refused("lab", "check", path)) == ["3", "5", "12", "12"]


def test_a_mistake_that_another_code_page_causes_names_the_encoding(refused, tmp_path):
    (tmp_path / "p.toml").write_bytes(SHORT.replace("Short", "表").encode("cp932"))
    assert "is not UTF-8" in refused("lab", "check", tmp_path / "p.toml")


def test_a_text_that_is_never_closed_is_found_where_it_begins(refused, tmp_path):
    path = protocol_with(tmp_path, block='name = """Long')
    assert "line 5: This text is never closed" in refused("lab", "check", path)


@given(
    st.integers(0, len(SHORT)), st.text("\"'\\[]{}=,.#\n 0aT“\u00a0", max_size=4), st.integers(0, 3)
)
def test_any_slip_gets_a_line_and_what_is_mended_parses(at, typed, lost):
    document, mended, slips = read_toml(text := SHORT[:at] + typed + SHORT[at + lost :], {"title"})
    assert all(1 <= slip.line <= text.count("\n") + 1 for slip in slips)
    assert slips if document is None else read_toml(mended, ())[2] == []


@pytest.mark.parametrize(
    ("place", "line", "why"),
    [
        ("top", "fixed_seconds = 1.0", 'the pacing is "model"'),
        ("top", 'block_order = "latin"', "it takes two blocks"),
        ("top", 'learning = "game"', "no opponent learns"),
        ("block", "break_seconds = 10", "no break follows the last block"),
        ("block", "shuffle_games = true", "the block has one game"),
        ("block", 'seats = "human,tom0,tom0"\ngames = [{ seats = "human,tom1,tom1" }]', "each of"),
        ("block", 'seats = "human,random,random"\nparameters = { noise = 1 }', "no opponent there"),
        ("block", "parameters = { noise = 1 }\ngames = [{ parameters = { noise = 0 } }]", "every"),
        ("questionnaire", 'when = "named"', "no block names it"),
        ("question", 'kind = "text"\npoints = 7', "the question is answered in text"),
    ],
)
def test_a_setting_without_effect_gets_a_warning(nothanks, tmp_path, place, line, why):
    status, _, err = nothanks("lab", "check", protocol_with(tmp_path, **{place: line}))
    assert status == 0
    assert re.fullmatch(rf"nothanks: warning: line \d+, .*has no effect, because {why}.*\n", err)


def test_numbers_as_options_are_one_mistake_with_its_line(refused, tmp_path):
    text = SHORT.replace('"Fun?"', '"Fun?"\nkind = "choice"\noptions = [14, 45]')
    message = refused("lab", "check", written(tmp_path, text))
    assert "has 1 mistake" in message
    assert 'Write: options = ["14", "45"]' in message


OTHERS = """\
title = "T"
exit_code = "1"
language = "dutch"
groups = ["a", "b"]
game = "pennies"
opponent_names = ["Al"]
[[instructions]]
text = "Read"
group = "a"
[[debriefing]]
text = "Bye"
image = "lost.png"
[[blocks]]
seats = ["human", "nash"]
questionnaires = ["last"]
[[blocks]]
seats = "human,tmo1"
[[questionnaires]]
name = "last"
[[questionnaires.questions]]
name = "pick"
text = "Which?"
kind = "choice"
options = ["x", "y"]
correct = "y"
[[questionnaires.questions]]
name = "age"
text = "Age?"
kind = "number"
min = 9
max = 1
"""


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ('title = "T"', "title = true"),
        ('text = "Read"', "text = 5"),
        ('text = "Which?"', "text = []"),
        ('name = "last"', "name = 1"),
        ('name = "pick"', "name = false"),
        ('kind = "choice"', "kind = 3"),
        ('options = ["x", "y"]', 'options = ["x", true]'),
        ('options = ["x", "y"]', "options = true"),
        ('groups = ["a", "b"]', 'groups = [true, "b"]'),
        ('groups = ["a", "b"]', "groups = 2"),
        ('seats = ["human", "nash"]', 'seats = ["human", true]'),
        ('opponent_names = ["Al"]', "opponent_names = [true]"),
    ],
)
def test_a_mistake_of_type_neither_hides_the_others_nor_causes_more(
    refused, tmp_path, right, wrong
):
    def lines(text):
        told = refused("lab", "check", written(tmp_path, text))
        return sorted(map(int, re.findall(r"^  line (\d+)", told, re.M)))

    others = lines(OTHERS)
    assert len(others) == 4
    own = OTHERS.split("\n").index(right) + 1
    assert lines(OTHERS.replace(right, wrong)) == sorted([*others, own])
