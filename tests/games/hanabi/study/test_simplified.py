import math
import random

import numpy as np
import pytest

from nothanks_game.games.hanabi.study.simplified import rules, training
from nothanks_game.games.hanabi.study.simplified.agents import Agent, Minds
from nothanks_game.games.hanabi.study.simplified.rules import B1, B2, B3, DISCARD, G1, G2, G3, PLAY
from nothanks_game.games.hanabi.study.simplified.search import Tree
from nothanks_game.games.hanabi.study.simplified.training import Training

DEAL = (G1, G2, G3, B1, B1, B2, B3, G1)


def after(*moves, deal=DEAL):
    position = rules.opening(deal)
    for move in moves:
        assert move in rules.actions(*position)
        position = rules.apply(*position, move)
    return position


def contents(model):
    tree = model.tree
    return model.iterations, model.curve, tree.nodes, tree.action, tree.tries, tree.wins


def test_the_rules():
    assert len(set(rules.deals(20_000, 1))) == 10_080
    assert after(0, 0, 1, 1, 2, 2) is True
    assert after(PLAY + 1) is False
    assert DISCARD not in rules.actions(*after())
    assert DISCARD in rules.actions(*after(rules.BLUE))
    assert max(rules.actions(*after(rules.BLUE, rules.ONES))) < rules.HINT
    assert [len(p.mover.possible) for p in (after(), after(rules.BLUE), after(0, 0))] == [24, 6, 6]
    assert rules.THREES in rules.actions(*after(0, 0, 1, 1, rules.ONES, 2)), "the 3 is gone"


def test_a_mover_without_cards_or_tokens_loses():
    empty = rules.hand(DEAL[4:], 0b1111, frozenset([DEAL[4:]]))
    assert rules.apply(0, after().mover, empty, PLAY) is False
    assert rules.apply(0, after().mover, empty, DISCARD)


def test_the_fast_search_grows_the_table_that_the_plain_algorithm_does():
    openings, table = [rules.opening(DEAL)], {}
    tree, draw = Tree(), random.Random(1).random
    tree.search(openings, 4000, random.Random(1).random)

    def bound(cell, visits):
        wins, tries = cell
        return wins / tries + math.sqrt(2 * math.log(visits) / tries) if tries else math.inf

    for _ in range(4000):
        position, path, size = openings[int(draw())], [], len(table)
        while not isinstance(position, bool):
            legal, key = rules.actions(*position), rules.key(*position)
            if len(table) == size and key not in table:
                table[key] = {action: [0, 0] for action in legal}
            if node := table.get(key):
                visits = sum(tries for _, tries in node.values())
                action = max(legal, key=lambda a, n=node, v=visits: bound(n[a], v))
                node[action][1] += 1
                path.append(node[action])
            else:
                action = legal[int(draw() * len(legal))]
            position = rules.apply(*position, action)
        for cell in path:
            cell[0] += position
    assert list(tree.nodes) == list(table)
    assert sum(tree.wins) > 100
    for key, node in tree.nodes.items():
        cells = range(node + 1, node + 1 + tree.action[node])
        assert {tree.action[c]: [tree.wins[c], tree.tries[c]] for c in cells} == table[key]


def test_as_published_an_agent_sees_its_own_hand_and_in_the_fair_setting_it_does_not():
    swapped = (G2, G1, *DEAL[2:])
    for agent in list(Agent)[1:]:
        published, fair = (
            [list(Minds(Tree(), fair).values(agent, after(deal=deal))) for deal in (DEAL, swapped)]
            for fair in (False, True)
        )
        assert published[0] != published[1]
        assert fair[0] == fair[1]
    assert Minds(Tree(), False).values(Agent.TOM1, after())[:4] == [0.5, 0, 0, 0.5]
    assert Minds(Tree(), True).values(Agent.TOM1, after())[:4] == [0.25] * 4


def test_ties_go_to_the_last_play_and_then_to_a_colour():
    assert Minds(Tree(), False).choose(Agent.TOM0, after()) == PLAY + 3
    assert Minds(Tree(), True).choose(Agent.TOM1, after()) == rules.GREEN


@pytest.fixture
def often(monkeypatch):
    monkeypatch.setattr(training, "CHECKPOINT_STEP", 2000)
    monkeypatch.setattr(training, "CURVE_STEP", 1000)


def test_interrupted_training_resumes_to_exactly_the_same_model(often, monkeypatch, tmp_path):
    whole = Training(5, 1).model(6000)
    monkeypatch.setenv("NOTHANKS_DATA_DIR", str(tmp_path / "other"))

    def interrupt(done):
        if done == 5000:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Training(5, 1).model(6000, interrupt)
    for expected in ([4000, 5000, 6000], [6000]):
        shown = []
        assert contents(Training(5, 1).model(6000, shown.append)) == contents(whole)
        assert shown == expected
        assert len(whole.curve) == 6
    assert Training(5, 1).model(1000).iterations == 1000


@pytest.mark.parametrize(
    "damage", ["empty", "cut", "flipped", "version", "seed", "cells", "pickle"]
)
def test_a_cache_that_cannot_be_trusted_is_trained_again(damage):
    run = Training(5, 1)
    whole, path = contents(run.model(1000)), run.folder / "1000.npz"
    data = path.read_bytes()
    with np.load(path) as file:
        arrays = dict(file)
    if damage in ("empty", "cut", "flipped"):
        middle = len(data) // 2
        flipped = data[:middle] + bytes([data[middle] ^ 255]) + data[middle + 1 :]
        path.write_bytes({"empty": b"", "cut": data[:middle], "flipped": flipped}[damage])
    else:
        changes = {
            "version": {"head": np.add(arrays["head"], [1, 0, 0])},
            "seed": {"head": np.add(arrays["head"], [0, 1, 0])},
            "cells": {"wins": arrays["wins"][1:]},
            "pickle": {"wins": arrays["wins"].astype(object)},
        }
        np.savez(path, **arrays | changes[damage])
    shown = []
    assert contents(run.model(1000, shown.append)) == whole
    assert shown == [0, 1000]
