import pytest

from tests.support.kiosk import leave, open_desk, tap
from tests.support.lab import GROUPED, stored, written


def start(screen, root, tmp_path, text=GROUPED):
    open_desk(screen, written(tmp_path, text), root).start("P1")
    screen.settle()


@pytest.fixture
def at_number(screen, root, tmp_path):
    start(screen, root, tmp_path)
    tap(screen, "Next", "Next")
    screen.settle()


@pytest.fixture
def at_check(screen, at_number):
    tap(screen, "Key 1", "Next", "Option C", "Next")


def given(root):
    return [
        entry.value for entry in stored(root).entries if "question" in entry.step and entry.seconds
    ]


def test_every_kind_is_answered_by_touch_alone(screen, root, at_number):
    tap(screen, "Key 1", "Key .", "Key 7", "Key delete", "Key 5", "Key -", "Next")
    tap(screen, "Option C", "Option <b>", "Option =1", "Option <b>", "Next")
    tap(screen, "Option 45", "Option 14", "Next", "0", "Next")
    assert given(root) == [-1.5, ["=1", "C"], "14", 0]


@pytest.mark.parametrize("typed", ["25", "1.25", "1,000", "-", "1-", "1x", "-3"])
def test_a_number_that_is_not_wanted_is_not_taken(screen, root, at_number, typed):
    screen.key(*typed, "return")
    assert given(root) == []
    assert "From −2 to 24." in screen.words


def test_dutch_shows_a_decimal_comma_and_takes_either_mark(screen, root, tmp_path):
    start(screen, root, tmp_path, 'language = "nl"\n' + GROUPED)
    tap(screen, "Volgende", "Volgende", "Key 2")
    screen.key(",", "5")
    assert "2,5" in screen.texts
    leave(screen)
    screen.scene.start("P1")
    tap(screen, "Volgende")
    assert given(root) == [2.5]


def test_back_leads_to_the_page_before(screen, root, tmp_path):
    start(screen, root, tmp_path)
    assert not screen.has("Back")
    tap(screen, "Next", "Back")
    screen.see("First page")
    tap(screen, "Next")
    screen.see("A secret")
    assert [entry.kind for entry in stored(root).entries] == ["started", "done", "reread"]


def test_a_wrong_answer_leads_back_to_the_instructions_and_resumes_there(screen, root, at_check):
    tap(screen, "Option 45", "Next", "Continue")
    screen.see("First page")
    tap(screen, "Next")
    leave(screen)
    screen.scene.start("P1")
    tap(screen, "Continue")
    screen.see("A secret")
    tap(screen, "Next")
    screen.see("Cost?")
    assert not screen.has("Next")
    tap(screen, "Option 14", "Next", "Back")
    screen.see("Own?")
    tap(screen, "Next")
    screen.see("Sure?")
    assert given(root)[2:] == ["45", "14"]


def test_after_the_last_attempt_the_answer_is_told_and_the_run_goes_on(screen, root, at_check):
    for _ in range(2):
        tap(screen, "Option 45", "Next", "Continue", "Next", "Next")
    tap(screen, "Option 45", "Next")
    screen.see("The right answer is: 14")
    tap(screen, "Continue")
    screen.see("Sure?")
    assert given(root)[2:] == ["45"] * 3


ONE = 'title = "T"\nexit_code = "2018"\n{}\n[[blocks]]\n[[questionnaires]]\nname = "q"\n'
ONE += 'when = "start"\n[[questionnaires.questions]]\nname = "one"\ntext = "Which?"\n{}'


def test_the_last_of_many_options_is_reached_by_touch(screen, root, tmp_path):
    options = [f"Land {number}" for number in range(40)]
    start(screen, root, tmp_path, ONE.format("", f'kind = "choice"\noptions = {options}'))
    while screen.has("Read on ↓"):
        tap(screen, "Read on ↓")
        screen.settle()
    assert screen.text_faults() == []
    tap(screen, "Option Land 39", "Next")
    assert given(root) == ["Land 39"]


def test_labels_too_long_for_a_row_become_a_list(screen, root, tmp_path):
    labels = [f"Uncharacteristically {number}" for number in range(7)]
    start(screen, root, tmp_path, ONE.format("", f"first = -3\nlabels = {labels}"))
    assert set(labels) <= set(screen.texts)
    tap(screen, "Option −2", "Next")
    assert given(root) == [-2]


def test_a_scale_and_its_labels_run_leftward_in_hebrew(screen, root, tmp_path):
    start(screen, root, tmp_path, ONE.format('language = "he"', 'low = "Low"\nhigh = "High"'))
    at = dict(screen.stage.canvas.written)
    assert at["1"].x > at["5"].x
    assert at["Low"].x > at["High"].x
    assert at["Next"].x < screen.stage.canvas.box.cx
