"""Set: the unscaled mean searches behind the table's pace, the novice, and the learner."""

from statistics import fmean, median

from nothanks_game.engine.match import Series, deal
from nothanks_game.games.set.rules import scores
from nothanks_game.games.set.study.paper import CAP
from nothanks_game.games.set.study.timings import Trial, time_alone
from tests.support.games import lineup


def measure(_):
    for player in ("predict", "strategic"):
        for skill in ("beginner", "expert"):
            found = time_alone(Trial(player, {"skill": skill, "pace": "paper"}, 2003, range(400)))
            print(
                f"{player}, {skill}: {fmean(t.seconds for t in found):.1f} s, {len(found)} tables"
            )
    measure_the_novice()
    measure_the_learner()


def measure_the_learner():
    seated, decks = lineup("learner", "set"), [[], [], []]
    for learner in range(60):
        series = Series(seated, learner)
        for number, seconds in enumerate(decks):
            turns = series.begin(deal(seated, len(decks) * learner + number)).play_out()
            seconds += [turn.move.seconds for turn in turns]
    print("learner, deck by deck:", ", ".join(f"{fmean(seconds):.0f} s" for seconds in decks))


def measure_the_novice():
    for level in (1, 2, 3, 4):
        found = time_alone(Trial("novice", {"level": level}, 2003, range(200)))
        print(f"novice, level {level}: {fmean(min(t.seconds, CAP) for t in found):.0f} s")
    seconds = [t.seconds for t in time_alone(Trial("novice", {}, 2003, range(100)))]
    print(f"novice, {len(seconds)} tables: {fmean(seconds):.0f} s, median {median(seconds):.0f} s")
    for rival in ("fixed-time", "predict"):
        seated = lineup(f"{rival},novice", "set", sets=11)
        ends = [
            scores(list(Series(seated, seed).begin(deal(seated, seed)).play_out())[-1].after)
            for seed in range(100)
        ]
        wins = sum(theirs > novices for theirs, novices in ends)
        share = fmean(theirs / 11 for theirs, _ in ends)
        print(f"{rival} takes {share:.0%} of the sets, and wins {wins} of 100 games of 11")
