from nothanks_game.games import catalog
from nothanks_game.lab.experiment import load_experiment
from nothanks_game.lab.schedule import Playing, schedule
from nothanks_game.lab.synopsis import step_in_words
from tests.support.lab import written

BLOCKS = """\
title = "Blocks"
exit_code = "1"
block_order = "latin"
[[blocks]]
practice = true
[[blocks]]
[[blocks]]
name = "hard"
"""


def test_a_block_is_numbered_twice_only_where_it_has_moved(tmp_path):
    experiment = load_experiment(written(tmp_path, BLOCKS), catalog.game)

    def blocks(row):
        steps = schedule(experiment.protocol, "P1", experiment.game.default_seats, row)
        return [step_in_words(experiment, s)[2] for s in steps if isinstance(s, Playing)]

    assert blocks(1) == ["1 (practice)", "2", "3: hard"]
    assert blocks(2) == ["1 (practice)", "2: hard", "3 (number 2 in the protocol)"]
