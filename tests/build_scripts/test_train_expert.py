import math
import sys

import numpy as np
import pytest

from build_scripts import train_expert
from build_scripts.expert_training import first_release, reading, reputations, valuing
from build_scripts.expert_training.quirks import Quirks
from build_scripts.expert_training.rival import Hindsight, Rival
from build_scripts.expert_training.self_play import Company, Games
from nothanks_game.engine.player import Seating
from nothanks_game.games.nothanks.players.adaptive.hypotheses import DEMANDS
from nothanks_game.games.nothanks.players.adaptive.player import Adaptive, AdaptiveParameters
from nothanks_game.games.nothanks.players.expert.cues import CUES
from nothanks_game.games.nothanks.players.expert.network import Layer, Network
from nothanks_game.games.nothanks.players.expert.reader import (
    Dense,
    Impressions,
    Reader,
    Turns,
    through,
)
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.players.expert.weights import Weights, load, parts, save
from nothanks_game.games.nothanks.rules import Action, view_of
from tests.support.opponents import story


def untrained(rng):
    return Weights([valuing.untrained(rng)], reading.untrained(rng))


def play(count, seats, experts, company=Company.PICTURES):
    rng = np.random.default_rng(1)
    games = Games(count, seats, experts, Rival.untrained(rng), rng, company)
    weights = untrained(rng)
    return games, weights, games.play(weights)


@pytest.fixture(scope="module")
def pairs():
    return play(3, 4, 2)


def exactly(kind, layers):
    return tuple(kind(*(part.astype(float) for part in layer)) for layer in layers)


def assert_slopes(layers, slopes, loss):
    rng = np.random.default_rng(0)
    for array, slope in zip(parts(layers), parts(slopes), strict=True):
        before, nudge = loss(), 1e-7 * rng.normal(size=array.shape)
        array += nudge
        assert loss() - before == pytest.approx(np.vdot(slope, nudge), rel=0.02, abs=1e-13)


def test_the_value_follows_the_slope_of_its_loss(pairs):
    _, weights, (lessons, *_) = pairs
    exact = Network(exactly(Layer, weights.networks[0].layers))

    def loss():
        return -(lessons.targets * np.log(exact.win_chances(lessons.inputs))).sum(axis=0).mean()

    assert_slopes(exact.layers, valuing.gradients(exact, lessons), loss)


def test_the_reader_follows_the_slope_of_its_loss_through_whole_games(pairs):
    _, weights, played = pairs
    *layers, portrait = every = exactly(Dense, (*weights.reader.layers, weights.reader.portrait))
    exact = Reader(tuple(layers), portrait)
    slopes, _ = reading.gradients(exact, played.stories)
    assert_slopes(every, slopes, lambda: reading.gradients(exact, played.stories)[1])


def test_the_rival_follows_the_slope_of_its_loss(pairs):
    games, _, played = pairs
    exact = Rival(exactly(Dense, games.rival.layers))
    cues, gains = hindsight = Hindsight.of(played.hindsight)

    def loss():
        return ((through(exact.layers, cues)[-1][:, 0] - gains) ** 2).mean() / 2

    assert_slopes(exact.layers, exact.gradients(hindsight), loss)


def test_a_games_story_leaves_the_impressions_that_playing_it_left(pairs):
    games, weights, played = pairs
    told = reading.together([played.stories.only(0, 2), played.stories.only(2, 4)])
    impressions = Impressions.fresh(4, 6)
    for card in np.unique(told.cards):
        turns = Turns(*(rows[told.cards == card] for rows in told.turns))
        impressions = weights.reader.revised(impressions, turns, told.took[told.cards == card])
    in_order = impressions.each[(np.arange(4)[:, None] + games.first) % 4, np.arange(6)]
    assert np.abs(in_order).max() > 0.1
    assert in_order == pytest.approx(games.beliefs.impressions.each, abs=1e-3)


def test_the_experts_of_one_game_all_see_the_same_game():
    games, _, played = play(4, 5, 5)
    hands = games.positions.hands.reshape(5, 4, 5)
    assert (hands == hands[:, :, :1]).all()
    assert played.wins.mean() == pytest.approx(1 / 5)


def test_the_last_lessons_teach_who_won_seat_by_seat():
    lessons = play(30, 3, 1)[2].lessons
    leaders = lessons.inputs[0, :, :30].argmax(axis=0)
    assert lessons.targets[leaders, np.arange(30)].mean() > 0.7


def test_learners_form_the_beliefs_that_adaptive_would():
    events, states = story("adaptive,tom1,threshold,heuristic", 3)
    seating = Seating(0, np.random.default_rng(0), AdaptiveParameters(), None)
    real, watcher = Adaptive(seating), Watcher(0, 4)
    real.start(view_of(states[0], 0))
    beliefs, gaps = reputations.fresh(4, 1), []
    for event, state in zip(events, states, strict=False):
        offers = watcher._plan(event.seat, event.card).offers
        order = (np.arange(4) + event.seat - event.pot) % 4
        foresight = reputations.Foresight(beliefs[order], offers)
        if event.seat == 0 and state.tokens[0]:
            chance = math.prod(1 - step.chance for step in real.foresee(view_of(state, 0)))
            gaps.append(abs(foresight.comes_back[event.pot, 0] - chance))
        if event.action is Action.TAKE:
            beliefs[order] = foresight.beliefs_after(np.array([event.pot]))
        real.observe(event)
        watcher.see(event)
    # They differ a little in how beliefs drift, and in the tokens paid during the round.
    assert np.mean(gaps) < 0.03
    for seat, belief in real.beliefs.items():
        orders = beliefs[seat, 0].reshape(belief.chances.shape).sum(axis=(1, 2))
        assert orders == pytest.approx(belief.orders, abs=0.1)


def test_learners_keep_each_reputation_with_its_seat():
    games, _, played = play(12, 4, 1, Company.LEARNERS)
    demands = games._reputations.reshape(4, 12, -1, len(DEMANDS)).sum(axis=2) @ DEMANDS
    pictured = played.stories.opponents
    wanted = played.stories.styles[..., :2].mean(axis=2)
    assert np.corrcoef(demands[pictured], wanted[pictured])[0, 1] > 0.5


def test_a_quirk_is_steady_and_a_tables_own():
    rng = np.random.default_rng(0)
    quirks = Quirks.drawn(200, rng)
    cues = rng.uniform(-1, 1, (CUES, 5, 1)).astype(np.float32).repeat(3, axis=2)
    errors = quirks.at(cues, np.array([7, 7, 8]))
    assert errors[:, 0] == pytest.approx(errors[:, 1])
    assert errors[:, 0] != pytest.approx(errors[:, 2], abs=0.1)
    everywhere = quirks.at(cues[..., :1].repeat(200, axis=2), np.arange(200))
    assert everywhere.std() == pytest.approx(1, abs=0.2)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "path", [*sys.path])
        try:
            first_release.unpack(tmp_path_factory.mktemp("released"))
        except SystemExit as missing:
            pytest.skip(str(missing))
        patch.setattr(first_release, "unpack", lambda _: None)
        yield


def test_the_first_releases_network_follows_the_same_games(released):
    rng = np.random.default_rng(0)
    games = Games(20, 4, 1, Rival.untrained(rng), rng, Company.VETERANS)
    assert games.play(untrained(rng)).wins.mean() < 0.2
    theirs = games._veterans._tables.tokens.reshape(20, 4).T
    in_order = theirs[(np.arange(4)[:, None] + games.first) % 4, np.arange(20)]
    assert (in_order == games.positions.tokens).all()


def test_one_command_trains_weights_and_carries_on(released, tmp_path, monkeypatch, capsys):
    path = tmp_path / "weights.npz"
    monkeypatch.setattr(train_expert, "_SEATS_A_ROUND", 7)
    for steps in ("_VALUING", "_READING", "_PRACTISING"):
        monkeypatch.setattr(train_expert, steps, (1, 2, 4))
    monkeypatch.setattr(train_expert, "_STAGES", 4)
    monkeypatch.setattr(train_expert, "_SPARRING_SHARE", 1)
    command = ["train_expert", "--rounds", "1", "--out", str(path)]
    monkeypatch.setattr(sys, "argv", command)
    train_expert.main()
    first, _, last = load(path).networks
    assert "Stage 4 of 4" in capsys.readouterr().out
    assert not np.array_equal(first.layers[0].own, last.layers[0].own)

    monkeypatch.setattr(sys, "argv", [*command, "--after", "3"])
    train_expert.main()
    assert capsys.readouterr().out.startswith("Stage 4 of 4")
    assert np.array_equal(load(path).networks[1].layers[0].own, last.layers[0].own)


@pytest.mark.parametrize(
    ("options", "cause"),
    [("--rounds 0", "at least 1"), ("--out weights", ".npz"), ("--after 3", "to carry on from")],
)
def test_a_wrong_option_is_refused_before_training(options, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["train", "--out", str(tmp_path / "w.npz"), *options.split()])
    with pytest.raises(SystemExit):
        train_expert.main()
    assert cause in capsys.readouterr().err


def test_weights_survive_being_saved(tmp_path):
    rng = np.random.default_rng(0)
    saved = Weights([valuing.untrained(rng), valuing.untrained(rng)], reading.untrained(rng))
    save(saved, tmp_path / "weights.npz")

    def every_part(weights):
        values = [part for network in weights.networks for part in parts(network.layers)]
        return values + parts((*weights.reader.layers, weights.reader.portrait))

    loaded = load(tmp_path / "weights.npz")
    for before, after in zip(every_part(saved), every_part(loaded), strict=True):
        np.testing.assert_allclose(after, before, atol=1e-3)
