import ast
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import nothanks_game
from nothanks_game.engine import words
from nothanks_game.engine.words import LANGUAGES, Wording, catalogue, say, say_list, say_of
from nothanks_game.system.font_files import needs_glyph, our_letters

SOURCE = [path.read_text("utf-8") for path in Path(nothanks_game.__file__).parent.rglob("*.py")]


@pytest.fixture
def use():
    yield lambda *given: words.use(Wording(*given))
    words.use(words.PLAIN)


def test_every_entry_is_in_every_language_and_in_our_font():
    for key, entry in catalogue().items():
        assert tuple(entry.forms) == LANGUAGES, key
        for forms in entry.forms.values():
            assert isinstance(forms, str) or words.OTHER in forms, key
            assert all(sign in our_letters() for sign in str(forms) if needs_glyph(sign)), key


def test_every_entry_is_used():
    code = "\n".join(text for text in SOURCE if "engine.words" in text or "words.say" in text)
    code += Path(words.__file__).read_text("utf-8")
    quoted = set(re.findall(r"""["'](\w+)["']""", code))
    built = [re.sub(r"\{.*?\}", "[a-z]+", key) for key in re.findall(r'say\(f"(\w+\{.*?)"', code)]
    unused = [
        key
        for key in catalogue()
        if not {key, key.removesuffix("_you")} & quoted
        and not any(re.fullmatch(pattern, key) for pattern in built)
    ]
    assert unused == []


def test_every_call_names_an_entry_and_supplies_its_placeholders():
    trees = (ast.parse(text) for text in SOURCE if "engine.words" in text)
    calls = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call)]
    checked = 0
    for call in (call for call in calls if getattr(call.func, "id", "") in ("say", "say_of")):
        given, of_a_seat = call.args[-1], call.func.id == "say_of"
        supplied = {keyword.arg for keyword in call.keywords} | ({"name"} if of_a_seat else set())
        options = (given.body, given.orelse) if isinstance(given, ast.IfExp) else (given,)
        for key in (option.value for option in options if isinstance(option, ast.Constant)):
            for twin in (key, f"{key}_you") if of_a_seat else (key,):
                assert catalogue()[twin].placeholders <= supplied, twin
                checked += 1
    assert checked > 200


def test_the_count_chooses_the_form(use):
    use(
        "pl", {"points": {"other": "{count} punktów", "1": "punkt", "2-4, 22-24": "{count} punkty"}}
    )
    said = [say("points", count=count) for count in (1, 3, 5, 12, 22)]
    assert said == ["punkt", "3 punkty", "5 punktów", "12 punktów", "22 punkty"]
    assert say("next") == "Next"


def test_the_reader_is_addressed_and_others_are_named(use):
    use("de")
    assert say_of(say("you"), "turn") == "Sie sind am Zug."
    assert say_of("{name}", "turn") == "{name} ist am Zug."
    assert say_list(["A", "B", "C"]) == "A, B und C"
    assert words.say_decimal(3.26) == "3,3"


def test_other_threads_stay_english(use):
    use("nl")
    with ThreadPoolExecutor() as pool:
        assert (say("next"), pool.submit(say, "next").result()) == ("Volgende", "Next")
