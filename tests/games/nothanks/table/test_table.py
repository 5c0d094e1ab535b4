import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.nothanks.table import judging, panels
from nothanks_game.games.nothanks.table.layout import table_layout
from nothanks_game.games.nothanks.table.remarks import remarks
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.tables.table import Hint
from tests.support.games import LONG_NAMES, lineup, played, recorded, with_names
from tests.support.kiosk import open_game

FOUR = lineup("human,tom0,tom1,tom2")
LONGEST_REASON = (
    "The 11 joins your 10 and 12, so it takes 12 points off, and it comes with 14 tokens. You are "
    "down to 3 tokens, and can use more. Passing costs you a token, and Mohammed Wam is almost "
    "sure to take it with 15 tokens, in this round or a later one. With expert play from here: "
    "take it, for a chance to win of 40.4% rather than 40.1%."
)


def setup_at(turns, seated=FOUR):
    return GameSetup(seated, recorded(seated, turns=turns), fixed_wait=600)


def sit(screen, turns, seated=FOUR):
    scene = screen.shell.open_table(setup_at(turns, seated))
    screen.until(lambda: scene.playback.began)
    screen.settle()
    return scene


def sit_in_kiosk(screen, turns):
    open_game(screen, setup_at(turns))
    screen.until(lambda: screen.has("Take it"))
    screen.settle()


def colour_of(screen, button):
    box = screen.control(button).box
    return screen.stage.window.surface.get_at((round(box.x + 14), round(box.cy)))[:3]


def place_of(screen, text):
    return next(box.centre for words, box in screen.stage.canvas.written if words == text)


def test_only_a_hint_lights_a_button_and_it_is_noted_in_the_record(screen):
    scene = screen.shell.deal(lineup("human,tom0,tom1", max_wait=0), 3)
    screen.until(lambda: screen.has("Take it"))
    screen.settle()
    assert colour_of(screen, "Take it") == colour_of(screen, "No thanks!") == theme.RAISED
    screen.key("h", "return")
    screen.see("Hint: ")
    screen.settle()
    hint = scene.moment().hint
    lit, other = ("Take it", "No thanks!")[:: 1 if hint.action == "take" else -1]
    assert (colour_of(screen, lit), colour_of(screen, other)) == (theme.ACCENT, theme.RAISED)
    assert screen.notices(hint.reason)
    screen.key("down")
    screen.until(lambda: scene.playback.position and screen.has("Take it"))
    assert "Hint: " not in screen.words
    assert [(m.kind, m.turn) for m in read_record(scene.setup.save_to).marks] == [("hint", 1)]


@pytest.mark.parametrize("debugging", [False, True])
def test_the_longest_hint_stays_on_its_paper_and_hides_nothing(screen, monkeypatch, debugging):
    papers, draw = [], panels.draw_reason
    monkeypatch.setattr(judging, "hint", lambda *_, **__: Hint("Hint: pass.", LONGEST_REASON))
    monkeypatch.setattr(panels, "draw_reason", lambda *a: (papers.append(a[1]), draw(*a)))
    scene = sit(screen, 0, lineup("human" + ",tom0" * 6))
    screen.key("h", "return")
    scene.debug(debugging)
    screen.see("Hint: ")
    for size, text_scale in (((960, 600), 1), ((960, 600), 1.3), ((700, 1000), 1.3)):
        screen.stage.text_scale = text_scale
        screen.resize(size)
        screen.settle()
        assert screen.has("Run until…") == debugging
        written = screen.stage.canvas.written
        on_paper = [(text, box) for text, box in written if min(box.overlap(papers[-1])[2:]) > 0]
        said = " ".join(text for text, _ in on_paper if "not rated" not in text)
        assert said == LONGEST_REASON
        assert all(box.bottom <= papers[-1].bottom for _, box in on_paper)


def test_a_long_name_does_not_push_the_count_off_the_tray(screen):
    sit(screen, 0, with_names(lineup("human,human,tom0"), *LONG_NAMES))
    screen.key("f3")
    screen.settle()
    assert "11 tokens" in screen.texts


def test_a_player_sees_portraits_remarks_and_the_strip_and_a_participant_none(screen):
    turns = played(FOUR)[1]
    remark = remarks(turns, 0)[0]
    mine = next(n for n in range(remark.turn, len(turns)) if turns[n].move.seat == 0)
    extras = {f"“{remark.words}”", str(turns[0].before.removed[0])}
    sit(screen, mine)
    assert extras <= set(screen.texts)
    assert "B" not in screen.texts
    screen.key("o")
    screen.click("Strip of cards")
    screen.click("Remarks")
    screen.key("escape")
    assert not extras & set(screen.texts)
    screen.shell.preferences.change(extras_off=[])

    sit_in_kiosk(screen, mine)
    assert not extras & set(screen.texts)
    assert {"A", "B", "C"} <= set(screen.texts)
    sit_in_kiosk(screen, 0)
    assert colour_of(screen, "Take it") == colour_of(screen, "No thanks!")


def test_the_strip_lights_the_run_that_the_card_would_join(screen):
    turns = played(FOUR)[1]
    number, state, seat = next(
        (number, turn.before, seat)
        for number, turn in enumerate(turns)
        for seat, hand in enumerate(turn.before.hands)
        if turn.before.card + 1 in hand
    )
    scene = sit(screen, number)
    strip = table_layout(screen.control("Felt").box, 4, strip=True).strip
    cells = dict(zip(range(3, 36), strip.columns(33), strict=True))
    surface = screen.stage.window.surface
    fills = {card: surface.get_at((int(c.cx), int(c.y + 4)))[:3] for card, c in cells.items()}
    assert fills[state.card] == theme.PAPER
    assert fills[state.card + 1] == scene.table.roster.colours[seat]
    unseen = {card for card, fill in fills.items() if fill == theme.PANEL}
    assert unseen == {*state.deck[1:], *state.removed}


def test_bubbles_about_a_card_that_has_gone_go_with_it(screen):
    turns = played(FOUR)[1]
    take = next(t for t in turns if t.move.action == "take" and t.move.seat and t.before.pot > 3)
    screen.shell.preferences.change(extras_off=["remarks"])
    sit(screen, take.move.turn)
    bubbles = [text for text in screen.texts if text.startswith(("Took", "Pass", "No thanks"))]
    assert bubbles == [f"Took {take.before.card}", "No thanks!"]  # The second is the button.


def test_on_a_shared_screen_tokens_show_at_their_owners_panel(screen):
    sit(screen, 1, lineup("human,human,tom0"))
    layout = table_layout(screen.control("Felt").box, 3, strip=True)
    screen.key("t")
    panel = layout.seats[1].panel
    assert place_of(screen, "11 tokens") == pytest.approx((panel.cx, panel.bottom), abs=1)
    screen.key("t")
    assert "11 tokens" not in screen.words


def test_resizing_keeps_the_same_move_at_the_foot_of_the_log(screen):
    def foot():
        log = screen.control("Move log").box
        return max((b.y, t) for t, b in screen.stage.canvas.written if log.holds(b.centre) and b.h)[
            1
        ]

    sit(screen, 60)
    for scroll in (0, 90):
        screen.drag("Move log", 0, scroll)
        screen.settle()
        before = foot()
        for size in ((1280, 1000), (1000, 1400), (1280, 800)):
            screen.resize(size)
            assert foot() == before


def test_the_strip_does_not_cut_off_the_bubble_of_a_person_who_shares_the_screen(screen):
    screen.shell.deal(lineup("human,human,tom0"), 3)
    screen.until(lambda: screen.has("Take it"))
    screen.settle()
    screen.key("up")
    screen.see("Player 2’s turn")
    screen.settle()
    written = screen.stage.canvas.written
    x, y = max((box.centre for words, box in written if words == "No thanks!"), key=lambda c: c[1])
    assert screen.stage.window.surface.get_at((round(x), round(y + 11)))[:3] == theme.TEXT
