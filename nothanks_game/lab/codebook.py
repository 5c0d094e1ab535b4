"""The exported tables and their columns."""

from collections.abc import Sequence

from nothanks_game.engine.columns import Column, Holds, by_seat
from nothanks_game.engine.game import AnyGame

TEXT, WHOLE, NUMBER, TRUTH = Holds.TEXT, Holds.WHOLE, Holds.NUMBER, Holds.TRUTH

RUN = (
    Column("participant", TEXT, "The ID as it was typed. Read it as text, or 007 becomes 7."),
    Column("run", TEXT, "Tells apart runs that have the same ID."),
    Column("simulated", TRUTH, "A model, not a person, sat in the participant's chair."),
    Column("run_finished", TRUTH, "The participant reached the end of the protocol."),
)
BLOCK = (
    Column("block", WHOLE, "The block's position in this participant's order, from 1."),
    Column("block_name", TEXT, "The block's name in the protocol."),
    Column("condition", TEXT, "As the protocol names it, or else the kinds of opponent."),
    Column("practice", TRUTH, "The block is practice."),
)
GAME = Column("game", WHOLE, "The game's number in the run, from 1.")
TURN = Column("turn", WHOLE, "The move's number in the game, from 1.")
TIME = Column("time", TEXT, "The machine's date and time, in ISO 8601.")
RESPONSE_TIME = Column(
    "response_time",
    NUMBER,
    "Seconds from the first frame on which a person could act or answer until they did.",
)
PROTOCOL = Column(
    "protocol",
    TEXT,
    "The file in the dataset's protocols folder that the run followed: its title and fingerprint.",
)
GROUP = Column("group", TEXT, "The participant's group. Empty for a protocol without groups.")
STATUS = Column(
    "status", TEXT, "The first that holds of excluded, damaged and test, and otherwise ok."
)
ORIGIN = (PROTOCOL, GROUP, STATUS)
"""Later columns go at a table's end, so that none of the earlier ones moves."""
MOVE_TIME = Column(
    "time", TEXT, "When the move was made, in ISO 8601. Empty where the record does not say."
)
RAW_TIME = Column(
    "raw_thinking_time",
    NUMBER,
    "The seconds that a model's thinking took, before they were bent toward a ceiling to give "
    "thinking_time. Empty without a trace, or where the record does not say.",
)

MOVE = (
    TURN,
    Column("seat", WHOLE, "Who moved, from 0 in turn order."),
    Column("player", TEXT, "What sat there: human, or a model's name."),
    Column("is_participant", TRUTH, "The seat is the participant's."),
    Column("action", TEXT, "The move."),
    RESPONSE_TIME,
    Column(
        "thinking_time",
        NUMBER,
        "A model's thinking time in seconds; fixed pacing hides it from the participant.",
    ),
    Column("flagged", TRUTH, "The participant marked this move as bad. Empty without feedback."),
    Column(
        "disturbed",
        TRUTH,
        "The turn was interrupted by a resumption or a failed save, or some of it passed while the "
        "window lacked the focus or lay behind the exit dialog.",
    ),
)
PREDICTIONS = (
    Column(
        "prediction_N",
        TEXT,
        "What the mover predicted that seat N would do. In Hanabi, colour #3 or rank #3 is a hint "
        "that names the colour or rank of the mover's card 3 (1 is the oldest) and touches no "
        "newer card.",
    ),
    Column(
        "prediction_N_correct",
        TRUTH,
        "Whether seat N then did so; empty if the situation never came about.",
    ),
)
ESTIMATES = (
    Column("recalled_N", WHOLE, "The mover's count of seat N's {what}; for a class, its default."),
    Column(
        "recall_kind_N", TEXT, "How that count of seat N came: exact, class, nothing or perfect."
    ),
    Column(
        "watcher_N_recalled", WHOLE, "Seat N's count of the mover's {what}, recalled as it watched."
    ),
    Column("watcher_N_kind", TEXT, "How that count came to seat N."),
)

GAMES = (
    *RUN,
    GAME,
    *BLOCK,
    Column("seats", TEXT, "The players in turn order, separated by spaces."),
    Column("participant_seat", WHOLE, "Where the participant sat, from 0."),
    Column("first_seat", WHOLE, "Who was dealt the first move."),
    Column(
        "seed", TEXT, "The game's seed; as text, since it is too long for a spreadsheet's numbers."
    ),
    Column("deal", TEXT, "All that was dealt, as JSON: for example the deck, in order."),
    Column("instances", TEXT, "The fingerprint of the models' instances."),
    Column(
        "parameters",
        TEXT,
        "As seat.name=value, those that differ from the defaults, and all of a user's model.",
    ),
    Column("pacing", TEXT, "model or fixed."),
    Column("started", TEXT, "When it began, in ISO 8601."),
    Column("game_finished", TRUTH, "The game was played to its end."),
    Column("turns", WHOLE, "Moves made."),
    Column("score", NUMBER, "The participant's final score."),
    Column("place", WHOLE, "The participant's place, from 1. Tied players share the better."),
    Column(
        "points", NUMBER, "Ranking points: one for each player beaten, a half for each tied with."
    ),
    Column("win", NUMBER, "1 for a win alone, split between joint winners, otherwise 0."),
    Column("scores", TEXT, "Every seat's final score, separated by spaces."),
    Column("flags", WHOLE, "Moves that the participant marked as bad."),
    *ORIGIN,
    Column("seat_instances", TEXT, "The seats with instances of their own, as seat=fingerprint."),
)
QUESTION = (
    Column("questionnaire", TEXT, "The questionnaire's name."),
    Column("question", TEXT, "The question's name."),
)
ATTEMPT = (
    Column("attempt", WHOLE, "From 1. Only a comprehension check can have more than one."),
    Column("final", TRUTH, "False for a wrong answer after which the check was to be put again."),
)
OPTION = Column("option", WHOLE, "The option's place among the question's options, from 1.")
ANSWERS = (
    *RUN,
    *BLOCK,
    *QUESTION,
    Column("question_text", TEXT, "The question as it was put."),
    Column("scale_points", WHOLE, "The highest rating that could be given."),
    Column("rating", WHOLE, "The rating. Empty for other kinds of question, or a skipped one."),
    Column(
        "answer", TEXT, "The answer as text. Several choices are joined by a semicolon and a space."
    ),
    RESPONSE_TIME,
    TIME,
    *ORIGIN,
    Column(
        "changes",
        WHOLE,
        "Times that the participant went back and changed it. The row is the last.",
    ),
    Column("kind", TEXT, "The kind of question: rating, text, number or choice."),
    Column("scale_first", WHOLE, "The lowest rating that could be given."),
    Column("label", TEXT, "The label on the point that was chosen, if the points have labels."),
    Column("number", NUMBER, "The answer to a question of the kind number."),
    OPTION._replace(
        description="The place of the option that was chosen, from 1, where only one can be."
    ),
    Column("correct", TRUTH, "The answer to a comprehension check was right. Empty for others."),
    *ATTEMPT,
)
CHOICES = (
    *RUN,
    *BLOCK,
    *QUESTION,
    *ATTEMPT,
    OPTION,
    Column("option_text", TEXT, "The option as it was shown."),
    Column("chosen", TRUTH, "The participant chose it. Empty if the question was skipped."),
    *ORIGIN,
)
RUNS = (
    *RUN,
    Column("status", TEXT, "finished, interrupted or declined."),
    Column("duplicate_id", TRUTH, "Another run in this export has the same ID."),
    Column("protocol", TEXT, "The protocol's title."),
    Column("pilot", TEXT, "The model that stood in for the participant."),
    Column("machine", TEXT, "The computer's name."),
    Column("program", TEXT, "The version of No Thanks! that began the run."),
    Column("started", TEXT, "When it began, in ISO 8601."),
    Column("games_planned", WHOLE, "Games in the protocol, for this group."),
    Column("games_done", WHOLE, "Games completed."),
    Column("interruptions", WHOLE, "Times that the run was resumed."),
    Column("run_protocol", TEXT, "What the other tables call protocol."),
    GROUP,
    Column("run_status", TEXT, "What the other tables call status: ok, test, excluded or damaged."),
    Column("design", TEXT, "The same for runs whose games and questions agree, wording aside."),
    Column("latin_row", WHOLE, "The run's row of the Latin square, from 1."),
    Column("test", TRUTH, "It was started as a test, or some of it ran at another speed."),
    Column("exclusion", TEXT, "The experimenter's reason for excluding it."),
    Column("notes", TEXT, "The experimenter's notes, one a line."),
    Column("problems", TEXT, "What the export found damaged or left aside, one a line."),
    Column("wrong_answers", WHOLE, "To comprehension checks. Empty for a protocol without any."),
    Column("checks_failed", WHOLE, "Checks that were still wrong at their last attempt."),
)
EVENTS = (
    *RUN,
    TIME,
    Column(
        "event",
        TEXT,
        "started, resumed, done (a step), wrong (an answer to a check), reread (a page), "
        "declined, finished, left (with the exit code), "
        "focus_lost, focus_gained, save_failed, code_asked, code_closed, damage_found, noted, "
        "excluded or included.",
    ),
    Column("step", TEXT, "Where in the protocol, such as consent or game-5."),
    TURN,
    Column("speed", NUMBER, "At a start or a resumption, --speed: 1 in a real session."),
    *ORIGIN,
    Column("detail", TEXT, "The words of a note, of a reason for exclusion or of damage found."),
)


def seat_columns(game: AnyGame) -> Sequence[Column]:
    """Those of which there is one for each seat."""
    estimates = [
        c._replace(description=c.description.format(what=game.hidden_quantity)) for c in ESTIMATES
    ]
    return (*game.seat_columns, *PREDICTIONS, *(estimates if game.hidden_quantity else ()))


def fact_columns(game: AnyGame) -> tuple[list[Column], list[Column]]:
    """Those that stand before the seats' columns, and those that stand last."""
    facts = game.fact_columns
    return [fact for fact in facts if not fact.added], [fact for fact in facts if fact.added]


def turn_columns(game: AnyGame, seats: int | None) -> Sequence[Column]:
    """Without a number of seats, `N` stands for each."""
    each = seat_columns(game)
    if seats is not None:
        each = [
            column
            for seat in zip(*(by_seat(c, seats) for c in each), strict=True)
            for column in seat
        ]
    facts, added_facts = fact_columns(game)
    own = (*game.state_columns, *facts, *each)
    return (*RUN, GAME, *BLOCK, *MOVE, *own, *ORIGIN, MOVE_TIME, *added_facts, RAW_TIME)


def tables(game: AnyGame, seats: int | None, choices: bool = False) -> dict[str, Sequence[Column]]:
    """`choices` says that some question has options."""
    turns = turn_columns(game, seats)
    usual = {"turns": turns, "games": GAMES, "answers": ANSWERS, "runs": RUNS, "events": EVENTS}
    return usual | ({"choices": CHOICES} if choices else {})


def as_markdown(games: Sequence[AnyGame]) -> str:
    def section(title: str, columns: Sequence[Column]) -> list[str]:
        rows = [f"| `{c.name}` | {c.holds} | {c.description} |" for c in columns]
        return ["", f"## {title}", "", "| Column | Type | Meaning |", "|---|---|---|", *rows]

    lines = [
        "# Codebook",
        "",
        "Generated from the definitions that `nothanks lab export` writes its tables with. Truth",
        "values are `TRUE` and `FALSE`, a missing value is an empty cell, and a name with",
        "`N` stands for one column a seat.",
        *section("Every table", RUN),
        *section(
            "turns: a row a move", (GAME, *BLOCK, *MOVE, *PREDICTIONS, *ORIGIN, MOVE_TIME, RAW_TIME)
        ),
    ]
    for game in games:
        own = [column for column in seat_columns(game) if column not in PREDICTIONS]
        lines += section(f"turns of {game.title}", (*game.state_columns, *game.fact_columns, *own))
    others: dict[str, Sequence[Column]] = {
        "games: a row a game": GAMES,
        "answers: a row an answer": ANSWERS,
        "choices: a row an option, if any question has options": CHOICES,
    }
    others |= {"runs: a row a run": RUNS, "events: a row an event": EVENTS}
    for title, columns in others.items():
        lines += section(title, columns[len(RUN) :])
    return "\n".join(lines) + "\n"
