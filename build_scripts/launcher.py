"""The entry point of all three executables. The name that it is run under says which it is."""

import multiprocessing
import sys
from pathlib import Path

from nothanks_game import cli


def command_for(program: str, arguments: list[str]) -> list[str]:
    if program.endswith("kiosk"):
        return ["lab", "run", *arguments]
    if arguments and _is_file(arguments[0]):
        is_protocol = arguments[0].lower().endswith(".toml")
        return ["lab", "run", *arguments] if is_protocol else ["replay", *arguments]
    return arguments


def was_double_clicked(program: str, arguments: list[str], in_terminal: bool) -> bool:
    """Or had files dropped on it. A script's command must not be held up by a message box."""
    only_dropped = all(Path(word).is_absolute() for word in arguments)
    return only_dropped and not in_terminal and not program.endswith("cli")


def _is_file(word: str) -> bool:
    """Files that are dropped on an icon come by their whole path."""
    return word.lower().endswith((".jsonl", ".toml")) or Path(word).is_absolute()


def main() -> int:
    multiprocessing.freeze_support()
    program, arguments = Path(sys.argv[0]).stem.lower(), sys.argv[1:]
    in_terminal = sys.stderr is not None and sys.stderr.isatty()
    clicked = was_double_clicked(program, arguments, in_terminal)
    return cli.main(command_for(program, arguments), clicked)


if __name__ == "__main__":
    sys.exit(main())
