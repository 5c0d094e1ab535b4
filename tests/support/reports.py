"""A lab report, and ways into it."""

from nothanks_game.games import catalog
from nothanks_game.lab.dataset import gather
from nothanks_game.research.report import report
from nothanks_game.system.workers import Workers


def reported(runs):
    with gather([runs], catalog.game) as dataset:
        return report(dataset, Workers(), find_analysis=catalog.analysis)


def words_of(findings):
    texts = [b if isinstance(b, str) else getattr(b, "text", "") for b in findings.blocks]
    return " ".join([findings.introduction, *texts])


def captioned(blocks, words):
    """The one table or picture with these words in its caption."""
    (found,) = (block for block in blocks if words in getattr(block, "caption", ""))
    return found
