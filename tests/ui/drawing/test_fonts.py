import sys

import pygame
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.engine.markup import BOLD, END_BOLD, isolated
from nothanks_game.engine.words import Wording, say
from nothanks_game.errors import InputError
from nothanks_game.ui.drawing import fonts, runs, scripts, theme
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.dialog import CANCEL, OK, Dialog
from nothanks_game.ui.widgets.fields import TextField
from tests.support.bar_font import PIXELS, bar_font, read
from tests.support.canvas import BOX, show


@pytest.fixture
def speak(screen, tmp_path):
    (tmp_path / "bars.ttf").write_bytes(bar_font())

    def speak(language="en", **own):
        screen.stage.speak(Wording(language, own), tmp_path / "bars.ttf")

    speak()
    return speak


def seen(text):
    return " ".join(read(fonts.render(text, PIXELS, "Regular", theme.TEXT)))


def in_order(text):
    return " ".join(
        run.text for run in runs.runs_of(text, 20, "Regular") if run.text.strip("\u2068\u2069 ")
    )


@pytest.mark.parametrize(
    ("text", "from_the_left"),
    [
        ("אב ג", "ג ב א"),
        ("א o בג", "ג ב ? א"),
        ("o אב ג", "? ג ב א"),
        (f"א{BOLD}ב{END_BOLD} ג", "ג ב א"),
        ("بسم ب", "ب م.fina س.medi ب.init"),
        ("o你好，世界✓𠮷", "? 你 好 ， 世 界 ✓ 𠮷"),
    ],
)
def test_letters_are_drawn_in_their_font_order_and_shape(speak, text, from_the_left):
    assert seen(text) == from_the_left


def test_brackets_are_mirrored_and_numbers_are_not(speak):
    assert in_order("א (12 ב)") == ") ב 12 ( א"
    opening, mirrored = (fonts.render(text, 40, "Regular", theme.TEXT) for text in ("(", "\u200f)"))
    assert pygame.image.tobytes(opening, "RGBA") == pygame.image.tobytes(mirrored, "RGBA")


def test_a_latin_name_or_a_minus_does_not_upset_a_hebrew_sentence(speak):
    speak("he", scored="{name} אב {score}")
    line = say("scored", name="Ada", score="−5")
    assert runs.unmarked(in_order(line)).replace("\u2068", "").replace("\u2069", "") == "−5 אב Ada"


def test_leaving_the_font_forgets_what_was_drawn_with_it(screen, speak):
    assert seen("א") == "א"
    screen.stage.speak()
    assert seen("א") == "?"


def test_an_isolated_title_does_not_turn_its_sentence_round():
    assert scripts.runs_leftward("אב, 1 game")
    assert not scripts.runs_leftward(f"{isolated('אב')}, 1 game")


def test_a_font_that_cannot_be_opened_is_refused(screen, tmp_path):
    (tmp_path / "bad.ttf").write_bytes(bar_font()[:200])
    with pytest.raises(InputError, match=r"bad\.ttf cannot be used"):
        screen.stage.speak(Wording(), tmp_path / "bad.ttf")


def test_an_accent_taller_than_the_font_does_not_lower_its_word(screen):
    lines = (fonts.render(text, 40, "Regular", theme.TEXT) for text in ("AN", "ẮN"))
    plain, accented = (line.get_bounding_rect(128) for line in lines)
    assert accented.bottom == plain.bottom
    assert 0 < accented.top < plain.top


def test_chinese_wraps_without_spaces_and_never_before_closing_punctuation(speak):
    text = "你好，世界。（你好世界。" * 4
    for room in range(40, 140, 12):
        lines = fonts.wrap(text, 20, "Regular", room)
        assert "".join(lines) == text
        assert not [line for line in lines if line[0] in "，。" or line[-1] == "（"]
        assert all(room - 36 < fonts.width(line, 20, "Regular") <= room for line in lines[:-1])


def test_a_wrapped_line_keeps_its_paragraphs_direction_and_weight(speak):
    first, second = fonts.wrap(f"אבגאבג {BOLD}אבג Ada{END_BOLD} go!", 20, "Regular", 120)
    assert runs.unmarked(first) == "אבגאבג אבג"
    parts = [run for run in runs.runs_of(second, 20, "Regular") if run.right > run.left]
    assert [(run.text, run.face.weight) for run in parts if run.text != " "] == [
        ("!", "Regular"),
        ("Ada", "Bold"),
        ("go", "Regular"),
    ]


def test_wrapping_loses_nothing_and_stays_in_its_room(speak):
    @given(
        st.text(f"ab  é-אב بس你，1(\u05b8\u200d\t😀{BOLD}{END_BOLD}", max_size=60),
        st.integers(80, 200),
    )
    def check(text, room):
        lines = fonts.wrap(text, 20, "Regular", room)
        kept = "".join(map(runs.unmarked, lines))
        assert "".join(kept.split()) == "".join(runs.unmarked(text).split())
        assert all(fonts.width(line.strip(), 20, "Regular") <= room + 3 for line in lines)
        assert len(scripts.levels(text)) == len(runs.edges(text, 20, "Regular")) == len(text)

    check()


def test_a_paragraph_starts_on_the_side_of_its_script_or_its_language(screen, speak):
    def on_the_right(text):
        show(screen, lambda canvas: canvas.paragraph(text, BOX))
        return screen.stage.canvas.written[0][1].right == pytest.approx(BOX.right)

    assert [on_the_right(text) for text in ("אב Ada", "Ada אב", "12")] == [True, False, False]
    speak("he")
    assert [on_the_right(text) for text in ("אב Ada", "Ada אב", "12")] == [True, True, True]


class TestARightToLeftAnswer:
    @pytest.fixture
    def field(self, screen, speak):
        field = TextField("Answer", multiline=True)
        show(screen, lambda canvas: field.draw(canvas, Box(200, 200, 600, 200)))
        screen.click("Answer")
        screen.type("אבג")
        return field

    def caret(self, screen):
        return screen.control("Answer").caret.x

    def test_the_caret_goes_left_but_right_within_a_number(self, screen, field):
        places = [self.caret(screen)]
        for text in ("א", " ", "1", "2", " ", "ב"):
            screen.type(text)
            places.append(self.caret(screen))
        assert 700 < places[0] < 800
        assert places[0] > places[1] > places[2] > places[5] > places[6]
        assert places[3] == places[4] == pytest.approx(places[2], abs=1)

    def test_the_arrows_go_the_way_that_they_point(self, screen, field):
        before = self.caret(screen)
        screen.key("right")
        assert self.caret(screen) > before
        screen.key("backspace")
        assert field.text == "אג"

    def test_a_click_places_the_caret_where_it_is_drawn(self, screen, field):
        for at in range(4):
            field.move(at)
            screen.settle()
            x = self.caret(screen)
            field.move(3 - at)
            screen.click((x, 220))
            assert field.caret == at


def test_a_dialogs_main_button_is_on_the_left_in_a_right_to_left_language(screen, speak):
    speak("ar")
    show(screen, lambda canvas: None)
    screen.stage.ask(Dialog("?", "", [CANCEL, OK]))
    screen.step()
    assert screen.control("OK").box.right < screen.control("Cancel").box.x


@pytest.mark.parametrize("unseen", ["\u2069", "\u200c", "\ufe0f"])
def test_what_is_not_drawn_does_not_lift_its_word(screen, unseen):
    lines = (fonts.render(text, 40, "Regular", theme.TEXT) for text in ("12", f"12{unseen}"))
    assert len({tuple(line.get_bounding_rect(128)) for line in lines}) == 1


def test_latin_text_with_bold_and_signs_needs_neither_library(monkeypatch):
    monkeypatch.setitem(sys.modules, "bidi", None)
    monkeypatch.setitem(sys.modules, "unicode_segmentation_rs", None)
    text = f"Zoë {BOLD}“takes”{END_BOLD}  it ✓"
    assert scripts.clusters(text) == list(text)
    assert scripts.unbreakable_parts(text) == ["Zoë ", f"{BOLD}“takes”{END_BOLD}  ", "it ", "✓"]
    assert len(runs.edges(text, 20, "Regular")) == len(text)
