"""The games in tests/example_games, which join the catalog only while something asks for them.

To run the program with them: python -m tests.support.examples play NAME
"""

import pkgutil
import sys
from contextlib import contextmanager
from unittest.mock import patch

from nothanks_game.cli import main
from nothanks_game.games import catalog
from tests import example_games

EXAMPLES = tuple(found.name for found in pkgutil.iter_modules(example_games.__path__))
EVERY_GAME = (*catalog.NAMES, *EXAMPLES)


@contextmanager
def in_catalog(*names):
    """A game that is in it anyway stays as it is."""
    added = {name: f"{example_games.__name__}.{name}" for name in names if name in EXAMPLES}
    packages = catalog.PACKAGES | added
    with patch.multiple(catalog, PACKAGES=packages, NAMES=tuple(packages)):
        yield


def find_game(name):
    with in_catalog(name):
        return catalog.game(name)


if __name__ in ("__main__", "__mp_main__"):  # The second is a worker process.
    catalog.PACKAGES |= {name: f"{example_games.__name__}.{name}" for name in EXAMPLES}
    catalog.NAMES = tuple(catalog.PACKAGES)
if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
