"""Write docs/codebook.md from the export's own column definitions."""

from pathlib import Path

from nothanks_game.games import catalog
from nothanks_game.lab.codebook import as_markdown

if __name__ == "__main__":
    text = as_markdown([catalog.game(name) for name in catalog.NAMES])
    (Path(__file__).parent.parent / "docs" / "codebook.md").write_text(text, "utf-8")
