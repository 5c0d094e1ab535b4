import numpy as np
import pytest

from build_scripts import self_play, train_expert
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.players.advice import assess
from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.features import features
from nothanks_game.games.nothanks.players.expert.network import MARGIN, TAKE, WIN, Network
from nothanks_game.games.nothanks.players.expert.tables import Tables, bits
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.rules import Action, Event
from tests.support.games import lineup, played
from tests.support.opponents import win_rate


def story(seats, seed=1, **settings):
    """Each move of a game, and the state that it was made in."""
    turns = played(lineup(seats, **settings), seed)[1]
    states = [turn.before for turn in turns]
    actions = [Action(turn.move.action) for turn in turns]
    return [Event(s.seat, a, s.card, s.pot) for s, a in zip(states, actions, strict=True)], states


def assessed(events, states, turn, seed=0):
    return assess(events[:turn], rules.view_of(states[turn], states[turn].seat), seed)


@pytest.mark.parametrize("seats", range(3, 8))
def test_lock_step_games_follow_the_rules(seats):
    rng = np.random.default_rng(seats)
    tables = Tables.dealt(12, seats, rng)
    deals = zip(tables.decks.tolist(), tables.seat.tolist(), strict=True)
    states = [rules.start(rules.Deal(tuple(deck), seats, first)) for deck, first in deals]
    while len(live := np.flatnonzero(tables.taken < rules.DECK_SIZE)):
        turns, takes = tables.turns(live), rng.random(len(live)) < 0.15
        for column, game in enumerate(live):
            state = states[game]
            hands = state.hands[state.seat :] + state.hands[: state.seat]
            assert turns.costs[:, column].tolist() == [rules.cost(state.card, h) for h in hands]
            assert turns.unseen[column] == bits([*state.deck[1:], *state.removed])
            forced = not state.tokens[state.seat]
            states[game] = rules.play(state, "take" if takes[column] or forced else "pass")
        tables.play(turns, takes)
    assert tables.tokens.tolist() == [tokens for state in states for tokens in state.tokens]
    expected = [place.win for state in states for place in standings(rules.scores(state), True)]
    assert tables.wins() == pytest.approx(expected)


def test_the_network_is_shown_nothing_of_the_cards_to_come():
    tables, games = Tables.dealt(2, 4, np.random.default_rng(0)), np.arange(2)
    tables.decks[1] = [tables.decks[0, 0], *tables.decks[0, :0:-1]]
    tables.decks[1, 1] = min(set(rules.CARDS) - set(tables.decks[0].tolist()))
    first, second = features(tables, tables.turns(games))
    assert (first == second).all()


@pytest.mark.parametrize("share", [0.25, 0.6])
def test_pictures_fit_the_moves_seen(share):
    events, states = story("threshold,threshold,threshold,threshold", share=share)
    watcher, rng, errors = Watcher(0, 4), np.random.default_rng(0), []
    for number, (event, state) in enumerate(zip(events, states, strict=True)):
        if number > len(events) / 2 and event.seat and state.tokens[event.seat]:
            drawn = watcher.imagine_players(50, rng)[:, event.seat :: 4]
            chance = pictures.take_chances(drawn, watcher.turn(event.seat, event.card)).mean()
            errors.append(abs(chance - (event.action is Action.TAKE)))
        watcher.see(event)
    assert np.mean(errors) < 0.08


def test_it_beats_simple_bots():
    assert win_rate("expert,threshold,threshold,threshold", 20, rollouts=16) > 0.45


def test_advice_depends_on_the_seed_only_as_far_as_its_error_says():
    events, states = story("tom1,tom0,tom0,tom0")
    opinions = [assessed(events, states, 30, seed) for seed in range(6)]
    assert opinions[0] == assessed(events, states, 30, 0)
    gaps = [opinion.chances["take"] - opinion.chances["pass"] for opinion in opinions]
    assert 0.25 < np.std(gaps, ddof=1) / opinions[0].gap_error < 2.5


def test_advice_is_against_taking_a_high_card_for_nothing():
    view = rules.View(2, 33, 0, 11, (frozenset(),) * 4, 23)
    opinion = assess([], view, 0)
    assert opinion.best == "pass"
    assert opinion.chances["pass"] - opinion.chances["take"] > 3 * opinion.gap_error > 0


def test_advice_on_the_last_card_is_exact_for_taking():
    events, states = story("threshold,threshold,threshold")
    final = standings(rules.scores(rules.play(states[-1], "take")), lowest_wins=True)
    assert assessed(events, states, len(events) - 1).chances["take"] == final[states[-1].seat].win


def test_advice_without_tokens_offers_only_taking():
    events, states = story("threshold,threshold,threshold", share=5)
    turn = next(n for n, state in enumerate(states) if not state.tokens[state.seat])
    opinion = assessed(events, states, turn)
    assert (list(opinion.chances), opinion.best, opinion.gap_error) == (["take"], "take", 0)


def test_advice_refuses_moves_that_do_not_lead_to_the_view():
    events, states = story("threshold,threshold,threshold")
    with pytest.raises(ValueError, match="do not lead"):
        assess(events[:10], rules.view_of(states[20], states[20].seat), 0)


def test_training_follows_the_slope_of_its_loss():
    rng = np.random.default_rng(0)
    network = train_expert.untrained(rng)
    lessons, _ = self_play.play(network, 8, 4, self_play.League(3, rng), 1.0, rng)
    exact = Network(*([a.astype(float) for a in part] for part in vars(network).values()))

    def loss():
        outputs = exact(lessons.rows)
        sign = np.where(lessons.takes, 1, -1)
        ratio = (1 + np.exp(-sign * lessons.log_odds)) / (1 + np.exp(-sign * outputs[:, TAKE]))
        policy = -(ratio * lessons.free * lessons.advantages) / train_expert.ADVANTAGE_SCALE
        win = np.logaddexp(0, outputs[:, WIN]) - lessons.returns * outputs[:, WIN]
        return np.mean(policy + 2 * win + 0.05 * (outputs[:, MARGIN] - lessons.margins / 30) ** 2)

    slopes = train_expert.gradients(exact, lessons, entropy=0)
    for array, slope in zip(exact.weights + exact.biases, slopes, strict=True):
        before, nudge = loss(), 1e-7 * rng.normal(size=array.shape)
        array += nudge
        assert loss() - before == pytest.approx(np.vdot(slope, nudge), rel=0.01)


def test_weights_survive_being_saved(tmp_path):
    network = train_expert.untrained(np.random.default_rng(0))
    network.save(tmp_path / "weights.npz")
    rows = np.ones((1, 100), np.float32)
    assert Network.load(tmp_path / "weights.npz")(rows) == pytest.approx(network(rows), abs=0.01)
