"""Set: the unscaled mean searches that the pace at the table rests on."""

from statistics import fmean

from nothanks_game.games.set.study.timings import Trial, time_alone


def measure(_):
    for player in ("predict", "strategic"):
        for skill in ("beginner", "expert"):
            found = time_alone(Trial(player, {"skill": skill, "pace": "paper"}, 2003, range(400)))
            print(
                f"{player}, {skill}: {fmean(t.seconds for t in found):.1f} s, {len(found)} tables"
            )
