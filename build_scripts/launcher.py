"""The entry point of all three executables. The name that it is run under says which it is."""

import multiprocessing
import sys
from pathlib import Path

if __name__ == "__main__":
    multiprocessing.freeze_support()

    from nothanks_game.cli import main

    arguments = sys.argv[1:]
    if Path(sys.argv[0]).stem.endswith("kiosk"):
        arguments = ["lab", "run", *arguments]
    elif arguments and arguments[0].endswith(".jsonl"):  # A record dropped on the icon.
        arguments = ["replay", *arguments]
    sys.exit(main(arguments))
