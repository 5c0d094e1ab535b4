"""“What were they thinking?”: each opponent's picture of the player, in a player's words."""

from collections.abc import Iterator

from nothanks_game.engine.names import counted, listed, possessive, referred, sentence
from nothanks_game.engine.predictions import accuracy, outcomes
from nothanks_game.games.nothanks.players.adaptive import reading
from nothanks_game.games.nothanks.rules import Action, State
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.page import PageScene
from nothanks_game.ui.tables import beliefs, seats
from nothanks_game.ui.tables.table import FinishedGame
from nothanks_game.ui.widgets import charts
from nothanks_game.ui.widgets.scrolling import Scroller

_GAP = 16
_AROUND = 90
"""The height of a card that is neither chart nor words."""
_LEAST_CHART = 200
_BETWEEN = 10
_PERFECT_COUNTERS = ("adaptive", "expert", "heuristic")
_SNATCHERS = ("sly1", "sly2", "sly3")
_FORESTALLER = "sly3"


def findings(game: FinishedGame[State], model: int, about: int) -> Iterator[str]:
    roster, turns = game.roster, game.turns
    name, whom, whose = (
        roster.names[model],
        referred(roster.names[about]),
        possessive(roster.names[about]),
    )
    counts = beliefs.estimates(turns, model, about)
    if not counts and (kind := game.lineup.kind(model)):
        yield f"{name} plays by this: “{kind.motto}”"
    if counts:
        errors = [abs(estimate.value - turn.before.tokens[about]) for turn, estimate in counts]
        if any(errors):
            yield (
                f"{name} tried to count {whose} tokens, and was out by "
                f"{sum(errors) / len(errors):.1f} on average and {max(errors)} at worst."
            )
        else:
            yield f"{name} never lost count of {whose} tokens."
    elif game.lineup.players[model] in _PERFECT_COUNTERS:
        yield f"{name} followed every token, so always knew how many {whom} had."
    guesses = (
        o
        for o in outcomes(roster.game, turns)
        if (o.predictor, o.prediction.seat) == (model, about)
    )
    right, made = accuracy(guesses)
    if made == 1:
        yield f"{name} guessed {whose} next move once, and was {'right' if right else 'wrong'}."
    elif made:
        yield (
            f"{name} guessed {whose} next move {made} times, and got {right} of "
            f"them right ({right / made:.0%})."
        )
    else:
        yield f"{name} made no guesses about {whom}."
    yield _sent_round(game, model)
    yield from _snatching(game, model)
    forced = [t.before for t in turns if t.move.seat == model and not t.before.tokens[model]]
    if forced:
        cards = listed([str(state.card) for state in forced])
        yield f"{name} ran out of tokens, and had to take the {cards}."
    else:
        yield f"{name} always had a token to pass with."
    if (
        game.lineup.players[model] == "adaptive"
        and about in roster.people
        and model in game.knowledge
    ):
        yield f"{name} says: “{reading(game.knowledge[model], about)}”"


def _sent_round(game: FinishedGame[State], model: int) -> str:
    name = game.roster.names[model]
    first_seen: dict[int, list[int]] = {}  # By card: the pot when first sent, and how often.
    takers = {}
    for turn in game.turns:
        notes = turn.move.notes.get(model)
        if turn.move.seat == model and notes and notes.facts.get("sent_round"):
            first_seen.setdefault(turn.before.card, [turn.before.pot, 0])[1] += 1
        if turn.move.action == Action.TAKE:
            takers[turn.before.card] = turn.move.seat, turn.before.pot
    if not first_seen:
        # The expert also sends round cards that cost it points, but notes only the free ones.
        which = "free" if game.lineup.players[model] == "expert" else "wanted"
        return f"{name} never sent a {which} card round for more tokens."
    gains = {
        card: takers[card][1] - pot - paid
        for card, (pot, paid) in first_seen.items()
        if takers[card][0] == model
    }
    lost = [
        f"the {card} to {referred(game.roster.names[takers[card][0]])}"
        for card in first_seen
        if card not in gains
    ]
    words = (
        f"{name} wanted the {listed([str(card) for card in first_seen])}, but sent "
        f"{'them' if len(first_seen) > 1 else 'it'} round for more tokens."
    )
    words += f" That earned {counted(sum(gains.values()), 'token')}." if gains else ""
    return words + (f" {name} lost {listed(lost)}." if lost else "")


def _snatching(game: FinishedGame[State], model: int) -> Iterator[str]:
    name = game.roster.names[model]
    if snatched := _by_rival(game, model, "snatched"):
        thefts = [f"{cards} before {rival} could profit" for rival, cards in snatched.items()]
        yield f"{name} snatched {_series(thefts)}."
    elif game.lineup.players[model] in _SNATCHERS:
        yield f"{name} found nothing worth snatching."
    if cashed_in := _by_rival(game, model, "cashed_in"):
        threats = [f"{rival} to snatch {cards}" for rival, cards in cashed_in.items()]
        yield f"{name} cashed in early, expecting {_series(threats)}."
    elif game.lineup.players[model] == _FORESTALLER:
        yield f"{name} never cashed in early for fear of a snatch."


def _by_rival(game: FinishedGame[State], model: int, fact: str) -> dict[str, str]:
    """The cards that the model took with this fact in its notes, by who it had in mind."""
    cards: dict[str, list[str]] = {}
    for turn in game.turns:
        notes = turn.move.notes.get(model)
        if notes and notes.facts.get(fact) and turn.move.action == Action.TAKE:
            rival = referred(game.roster.names[int(notes.facts["rival"])])
            cards.setdefault(rival, []).append(str(turn.before.card))
    return {rival: f"the {listed(taken)}" for rival, taken in cards.items()}


def _series(clauses: list[str]) -> str:
    """Each clause may hold a list of its own, so a comma sets the last one apart."""
    *first, last = clauses
    return f"{', '.join(first)}, and {last}" if first else last


class InsightsScene(PageScene):
    title = "What were they thinking?"

    def __init__(self, game: FinishedGame[State]) -> None:
        self.game = game
        self._scroller = Scroller("Opponents")
        self._choose(game.roster.viewer)

    @property
    def reflows(self) -> bool:
        return True

    def _choose(self, about: int) -> None:
        roster, self._about = self.game.roster, about
        models = [s for s in range(len(roster.names)) if s not in roster.people and s != about]
        self._words = {model: list(findings(self.game, model, about)) for model in models}

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        roster = self.game.roster
        if len(roster.people) > 1:
            row, box = box.cut_top(theme.FINGER, 6)
            widgets.seat_chips(
                canvas,
                row,
                roster.names,
                roster.people,
                self._about,
                self._choose,
                "About",
                centred=True,
            )
        rows = self._rows(canvas.upright)
        spare = (box.h - _GAP * (len(rows) - 1)) / len(rows)
        words = [self._words_height(canvas, models, box) for models in rows]
        heights = [max(_AROUND + _LEAST_CHART + height, spare) for height in words]
        with self._scroller.area(canvas, box, sum(heights) + _GAP * (len(rows) - 1) - 0.1) as rest:
            for models, height, words_height in zip(rows, heights, words, strict=True):
                strip, rest = rest.cut_top(height, _GAP)
                for model, card in zip(models, strip.columns(len(models), _GAP), strict=True):
                    self._draw_opponent(canvas, card, model, words_height)

    def _rows(self, upright: bool) -> list[list[int]]:
        models = list(self._words)
        across = 2 if len(models) == 4 else 3
        if upright:
            across = 1 if len(models) <= 3 else 2
        return [models[first : first + across] for first in range(0, len(models), across)]

    def _words_height(self, canvas: Canvas, row: list[int], box: Box) -> float:
        width = box.columns(len(row), _GAP)[0].w - 44
        return max(
            sum(canvas.height_of(words, width, theme.BODY) + _BETWEEN for words in self._words[m])
            for m in row
        )

    def _draw_opponent(self, canvas: Canvas, card: Box, model: int, words_height: float) -> None:
        roster = self.game.roster
        widgets.plate(canvas, card)
        head, rest = card.inset(22, 16).cut_top(44, 10)
        seats.draw_identity(canvas, head, roster, model, roster.labels[model])
        words, chart = rest.cut_bottom(words_height - _BETWEEN, 12)
        self._draw_chart(canvas, chart, model)
        for finding in self._words[model]:
            words = words.cut_top(canvas.paragraph(finding, words, theme.BODY), _BETWEEN)[1]

    def _draw_chart(self, canvas: Canvas, box: Box, model: int) -> None:
        """Its count of a person's tokens or, if it kept none, the tokens that it hid itself."""
        roster, turns = self.game.roster, self.game.turns
        title, chart = box.cut_top(24, 2)
        if beliefs.estimates(turns, model, self._about):
            whose = sentence(possessive(roster.names[self._about]))
            canvas.text(f"{whose} tokens", title, theme.SMALL_BOLD)
            beliefs.draw_count_chart(canvas, chart, roster, turns, model, self._about)
            return
        canvas.text(f"{possessive(roster.names[model])} own tokens", title, theme.SMALL_BOLD)
        held = [(turn.move.turn, turn.before.tokens[model]) for turn in turns]
        curve = charts.Curve("Hidden until now", held, roster.colours[model])
        charts.line_chart(canvas, chart, [curve], (1, len(turns)), "turn")
