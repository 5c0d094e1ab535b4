"""The environment's own source, uncompiled. `test_training` holds the compiled one to it."""

import random

import numpy as np
import pytest

from nothanks_game.engine.seeds import deal_stream
from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.cards import CARDS
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.players.conventions import TABLE_3_1, options
from nothanks_game.games.hanabi.players.rainbow.board import MOVES, NONE, by_quality, has
from nothanks_game.games.hanabi.players.rainbow.network import Design
from nothanks_game.games.hanabi.players.rainbow.sight import ACTIONS, Sight
from nothanks_game.games.hanabi.training import environment
from nothanks_game.games.hanabi.training.environment import ITSELF, Seat, Sitting
from nothanks_game.games.hanabi.training.partners import best_moves
from tests.support.hanabi import BY_CODE, numbered_for_openspiel, peeking


def looked(table, seats):
    design = Design(inputs="bits" if table.uses_bits else "features")
    seen, legal = [0.0] * design.size, [False] * MOVES
    environment.look(table, seats, seen, legal)
    return seen, [number for number in range(MOVES) if legal[number]]


def turns(seed, **fields):
    """One game in both: our state, the table and its seats, and the action that comes next."""
    rng, deal = random.Random(seed), rules.shuffle(seed % 2, deal_stream(seed))
    deck = [CARDS.index(BY_CODE[code]) for code in deal.deck]
    state, table, seats = (
        rules.start(deal),
        Sitting(deck=deck, seat=deal.first, **fields),
        [Seat(), Seat()],
    )
    environment.deal(table, seats)
    traits = list(TABLE_3_1.values())[seed % len(TABLE_3_1)]
    while not state.over:
        view = rules.view_of(state, state.seat)
        if seed < len(TABLE_3_1):
            action = rng.choice(options(traits, view).actions)
        else:
            action = peeking(state, rules.legal_actions(view), rng, (0.5, 0.9, 1)[seed % 3])
        yield state, table, seats, action
        state = rules.play(state, action)
        environment.make_move(table, seats, ACTIONS.index(action))
        assert environment.score(table) == state.score
        assert environment.is_over(table) == state.over


@pytest.mark.parametrize("seed", range(15))
def test_it_agrees_with_our_rules_and_all_nine_partners_move_for_move(seed):
    for state, table, seats, _ in turns(seed):
        view, own, other = (
            rules.view_of(state, state.seat),
            seats[table.seat],
            seats[1 - table.seat],
        )
        assert table.seat == state.seat
        assert (table.hints, table.disasters) == (state.hints, state.disasters)
        assert tuple(CARDS[card] for card in own.cards[: own.held]) == state.hands[state.seat]
        legal = [ACTIONS[by_quality(number, other)] for number in looked(table, seats)[1]]
        assert sorted(legal) == sorted(rules.legal_actions(view))
        for partner, traits in enumerate(TABLE_3_1.values()):
            moves = best_moves(partner, table, own, other)
            chosen = {action for move, action in enumerate(ACTIONS) if has(moves, move)}
            assert chosen == set(options(traits, view).actions)


@pytest.mark.parametrize("inputs", ["features", "bits"])
@pytest.mark.parametrize("seed", [1, 5, 9, 10, 11])
def test_a_player_makes_the_same_inputs_from_its_own_view_alone(inputs, seed):
    sights = []
    for state, table, seats, action in turns(seed, uses_bits=inputs == "bits"):
        sights = sights or [Sight(Design(inputs=inputs), rules.view_of(state, n)) for n in (0, 1)]
        seen, legal = looked(table, seats)
        assert sights[state.seat].inputs().tolist() == seen
        assert sorted(sights[state.seat].legal().values()) == legal
        for seat, sight in enumerate(sights):
            sight.observe(GAME.event(state, state.seat, action, rules.play(state, action), seat))


@pytest.mark.parametrize("seed", [4, 10])
def test_the_thesis_s_inputs_are_openspiel_s_658_bits(seed):
    theirs = pytest.importorskip("pyspiel").load_game("hanabi", {"players": 2}).new_initial_state()
    dealt = 0
    for state, table, seats, action in turns(seed, uses_bits=True):
        while theirs.is_chance_node():
            theirs.apply_action(table.deck[dealt])
            dealt += 1
        assert looked(table, seats)[0] == theirs.observation_tensor(state.seat)
        theirs.apply_action(numbered_for_openspiel(action))


@pytest.mark.parametrize("partner", [ITSELF, None])
def test_a_seat_s_rewards_add_up_to_the_score_and_a_partner_stays_for_ten_games(partner):
    table, seats = Sitting(keeps_partner=partner == ITSELF), [Seat(), Seat()]
    rng, earned, met, series_ends = np.random.default_rng(2), [0, 0], {}, []
    environment.new_game(table, seats, rng)
    opening = [0, 0]
    while table.games < 25:
        mover, seat = table.seat, seats[table.seat]
        earned[mover] += seat.reward
        if seat.game_ended:
            assert earned[mover] == table.last_score - opening[mover]
            earned[mover], opening[mover] = 0, environment.score(table)
        else:
            assert seat.reply != NONE
        if seat.series_ended and mover == 0:
            series_ends.append(table.games)
        met[table.games] = table.partner
        environment.take_turn(table, seats, rng.choice(looked(table, seats)[1]).item(), rng)
        assert table.seat == (1 - mover if partner == ITSELF else 0)
    assert series_ends == [0, 10, 20]
    assert all(met[game] == met[game // 10 * 10] for game in met)
    assert len(set(met.values())) > 1 or partner == ITSELF
