import pytest

from nothanks_game.games import catalog
from nothanks_game.lab.experiment import load_experiment
from nothanks_game.lab.language import wording_of, words_of
from tests.support.bar_font import bar_font
from tests.support.lab import written


@pytest.fixture
def protocol(tmp_path):
    def write(top="", rest="", seats='seats = "human,random,random"'):
        return written(
            tmp_path, f'title = "戏"\nexit_code = 1\n{top}\n[[blocks]]\n{seats}\n{rest}\n'
        )

    return write


def warnings_of(path):
    return "\n".join(load_experiment(path, catalog.game).warnings)


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ('agre = "Ja"', "line 7, words > agre: is not a known key. Did you mean 'agree'?"),
        ('agre = "Ja"', 'Write: agree = "Ja"'),
        ('take = "Pak"', "Did you mean 'nothanks_take'?"),
        ('take_it = "Pak"', "Did you mean 'nothanks_take'?"),
        ('xyzzy = "Ja"', "nothanks lab words"),
        ('turn = "{naam} mag"', 'Write: turn = "{name} mag"'),
        ('agree = "Ja {name}"', "has no placeholder 'name'"),
        ('turn = "{name.upper} mag"', "has a { or }"),
        ('agree = " "', "must be some text"),
        ("agree = 1", "must be some text"),
        ('agree = { 1 = "a", other = "b" }', "has no {count}"),
        ('points = { one = "a", other = "b" }', "has a form 'one'"),
        ('points = { 1 = "a" }', "needs a form for all other numbers"),
        ('agree = "a"\nAgree = "b"', "is given twice"),
        ('keyboard_letters = "a b c d e"', "4 rows of 14 keys"),
        ('keyboard_letters = "ab ca"', "the key 'a' twice"),
        ('game = "hanabi"', "belongs at the top"),
    ],
)
def test_a_wrong_word_is_refused_with_its_cause(refused, protocol, line, told):
    assert told in refused("lab", "check", protocol(rest=f"[words]\n{line}"))


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ('language = "Dutch"', 'Write: language = "nl"'),
        ('language = "Hebrew"', 'such as "he"'),
        ('opponent_names = ["A"]', "has 1 name, but a game has 2 opponents"),
        ('opponent_names = ["A", "A "]', "has a name twice"),
        ('language = "nl"\nopponent_names = ["A", "Jij"]', "what the participant is called"),
    ],
)
def test_a_wrong_language_or_name_is_refused(refused, protocol, line, told):
    assert told in refused("lab", "check", protocol(line))


@pytest.mark.parametrize(
    ("top", "rest", "told"),
    [
        ('language = "fr"', "", "words will be in English: game_word, next"),
        ("", '[words]\nturn = "Wait."', "line 7, words > turn: leaves out {name}"),
        ("", '[words]\nset_over = "End."', "has no effect, because the game is No Thanks!"),
        ("", '[[debriefing]]\ntext = "a ✓ ★"', "line 7, debriefing 1 > text: from here on"),
        ("", '[[debriefing]]\ntext = "a ✓ ★"', "boxes: ✓ (U+2713), ★ (U+2605). Put a font"),
        ('opponent_names = ["א", "B"]', "", "א (U+05D0)"),
        ("", '[words]\npoints = { 1 = "分", other = "{count}" }', "分 (U+5206)"),
    ],
)
def test_what_a_participant_would_miss_is_warned_of(protocol, top, rest, told):
    assert told in warnings_of(protocol(top, rest))


def test_only_letters_that_neither_font_has_are_warned_of(protocol, tmp_path):
    (tmp_path / "bars.ttf").write_bytes(bar_font())
    page = '[[debriefing]]\ntext = "e\u0301 Ж\u00a0→ א\u200d ✓\ufe0f 𠮷'
    assert warnings_of(protocol('font = "bars.ttf"', f'{page}"')) == ""
    assert "boxes: ד (U+05D3). Neither" in warnings_of(protocol('font = "bars.ttf"', f'{page}ד"'))


def test_a_language_is_known_in_any_case_and_region(protocol):
    experiment = load_experiment(
        protocol('language = "NL-be"', '[words]\nRead-On = "x"'), catalog.game
    )
    wording = wording_of(experiment.protocol)
    assert (wording.forms("next"), wording.forms("read_on")) == ("Volgende", "x")
    assert experiment.warnings == ()


@pytest.mark.parametrize("game", catalog.NAMES)
def test_the_listed_words_are_a_whole_language_when_pasted(nothanks, protocol, tmp_path, game):
    top, out = f'game = "{game}"\nlanguage = "fr"', tmp_path / "words.toml"
    arguments = (protocol(top, seats=""), "--language", "de")
    assert nothanks("lab", "words", *arguments, "--out", out)[0] == 0
    assert nothanks("lab", "words", *arguments)[1] == out.read_text("utf-8")
    experiment = load_experiment(protocol(top, out.read_text("utf-8"), ""), catalog.game)
    german = {key: entry.forms["de"] for key, entry in words_of(experiment.game).items()}
    assert wording_of(experiment.protocol).own == german
    assert experiment.warnings == ()
