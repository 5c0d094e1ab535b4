from pathlib import Path

import pytest

from build_scripts.launcher import command_for, was_double_clicked

RECORD, PROTOCOL, OTHER = (str(Path(name).resolve()) for name in ("a.JSONL", "b.toml", "c.txt"))


@pytest.mark.parametrize(
    ("program", "arguments", "command"),
    [
        ("nothanks", [], []),
        ("nothanks", [RECORD], ["replay", RECORD]),
        ("nothanks", [OTHER], ["replay", OTHER]),
        ("nothanks", [PROTOCOL], ["lab", "run", PROTOCOL]),
        ("nothanks-kiosk", [PROTOCOL], ["lab", "run", PROTOCOL]),
        ("nothanks-cli", ["trace", RECORD], ["trace", RECORD]),
    ],
)
def test_a_dropped_file_goes_to_the_command_that_reads_it(program, arguments, command):
    assert command_for(program, arguments) == command


@pytest.mark.parametrize(
    ("program", "arguments", "in_terminal", "clicked"),
    [
        ("nothanks", [], False, True),
        ("nothanks-kiosk", [PROTOCOL], False, True),
        ("nothanks", [], True, False),
        ("nothanks", ["trace", RECORD], False, False),
        ("nothanks-cli", [], False, False),
    ],
)
def test_a_double_click_is_told_from_a_command(program, arguments, in_terminal, clicked):
    assert was_double_clicked(program, arguments, in_terminal) == clicked
