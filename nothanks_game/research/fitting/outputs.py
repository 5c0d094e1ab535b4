"""Fits in words, as a tidy table and as JSON."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import listed
from nothanks_game.engine.parameters import show
from nothanks_game.engine.player import Scalar
from nothanks_game.research.findings import as_csv
from nothanks_game.research.fitting import latency
from nothanks_game.research.fitting.comparison import Fit, Fitting, Scored
from nothanks_game.research.fitting.entrants import SLIPS

TABLE = "fits.csv"
SUMMARY = (
    *("Who", "Games", "Free moves", "Best model", "Posterior", "Its parameters"),
    *("Held-out loss", "Best stock player", "Its loss"),
)

_CLEARLY_LOWER = 0.9
_LEAST_EXPLAINED = 0.005


def summary_row(fit: Fit) -> list[str]:
    person, best = fit.person, fit.models.best
    return [
        person.who + (", simulated" if person.simulated else ""),
        str(len(person.sittings)),
        f"{person.moves:,}",
        best.entrant.name,
        f"{fit.models.posterior()[best.entrant.name]:.2f}",
        _spelt(_estimated(best)),
        f"{fit.models.log_loss():.3f}",
        fit.stock.best.entrant.name,
        f"{fit.stock.log_loss():.3f}",
    ]


def cautions(fits: Sequence[Fit]) -> Iterator[str]:
    """What the games cannot tell, in words."""
    groups = Counter(tuple(names) for fit in fits for names in fit.models.indistinguishable)
    for names, count in groups.items():
        where = "these games" if count == len(fits) else f"the games of {count} of these people"
        yield (
            f"{listed(names)} cannot be told apart: they choose alike throughout {where}. They "
            f"count as one model, under the name {names[0]}."
        )
    for fit in fits:
        best = fit.models.best.entrant.name
        if rivals := fit.models.not_ruled_out:
            yield f"{fit.person.who}: these games cannot tell {best} from {listed(rivals, 'or')}."
        if fit.models.log_loss() > _CLEARLY_LOWER * fit.models.blind_loss():
            yield (
                f"{fit.person.who}: no model explains these games. Knowing only how often they "
                f"choose ‘{fit.models.option}’ gives a loss of {fit.models.blind_loss():.3f}."
            )
        if stopped := fit.models.best.whole.at_bounds:
            yield (
                f"{fit.person.who}: the search for {listed(stopped)} in {best} ended at a bound, "
                "so the best value may lie beyond it."
            )
        stock = fit.stock.best.entrant.name
        is_better = fit.stock.log_loss() < _CLEARLY_LOWER * fit.models.log_loss()
        if is_better and all(scored.entrant.name != stock for scored in fit.models.scored):
            yield (
                f"{fit.person.who}: the stock player {stock}, which is not among the models, "
                "predicts better than any of them."
            )


def timing(fit: Fit) -> str | None:
    if (found := fit.latency) is None:
        return None
    times = "thinking times" if fit.person.simulated else "response times"
    if found.explained < _LEAST_EXPLAINED:
        return (
            f"{fit.person.who}: {found.model} explains none of the variance in "
            f"{len(found.observed):,} log {times}, held out, so its latency parameters mean little."
        )
    return (
        f"{fit.person.who}: {found.model} explains {found.explained:.0%} of the variance "
        f"in {len(found.observed):,} log {times}, held out, with {_spelt(found.parameters)}."
    )


def as_json(fitting: Fitting, fit: Fit) -> dict[str, Any]:
    models, found = fit.models, fit.latency
    return {
        "who": fit.person.who,
        "moves": fit.person.moves,
        "best": models.best.entrant.name,
        "posterior": models.posterior(),
        "log_loss": models.log_loss(),
        "stock_log_loss": fit.stock.log_loss(),
        "stock": fit.stock.best.entrant.name,
        "games": len(fit.person.sittings),
        "simulated": fit.person.simulated,
        "parameters": _estimated(models.best),
        "at_bounds": models.best.whole.at_bounds,
        "blind_log_loss": models.blind_loss(),
        "order_posterior": models.posterior(fitting.orders),
        "log_likelihood": {s.entrant.name: s.whole.log_likelihood for s in models.scored},
        "indistinguishable": models.indistinguishable,
        "not_ruled_out": models.not_ruled_out,
        "latency": found
        and {
            "model": found.model,
            "times": len(found.observed),
            "explained": found.explained,
            "parameters": found.parameters,
        },
    }


def as_table(fitting: Fitting, fits: Sequence[Fit]) -> bytes:
    """A row for each person and model."""
    rows = [_row(fitting, fit, scored) for fit in fits for scored in fit.models.scored]
    columns = list(dict.fromkeys(column for row in rows for column in row))
    return as_csv(columns, [[_spreadsheet(row.get(column)) for column in columns] for row in rows])


def _row(fitting: Fitting, fit: Fit, scored: Scored) -> dict[str, Cell]:
    models, name, found = fit.models, scored.entrant.name, fit.latency
    timed = found if found and found.model == name else None
    row: dict[str, Cell] = {
        "who": fit.person.who,
        "simulated": fit.person.simulated,
        "games": len(fit.person.sittings),
        "moves": fit.person.moves,
        "model": name,
        "same_as": scored.same_as,
        "best": scored is models.best,
        "log_likelihood": scored.whole.log_likelihood,
        "bic": scored.whole.bic,
        "posterior": models.posterior().get(name),
        "order_posterior": models.posterior(fitting.orders).get(name),
        "model_log_loss": models.log_loss(scored),
        "log_loss": models.log_loss(),
        "stock": fit.stock.best.entrant.name,
        "stock_log_loss": fit.stock.log_loss(),
        "times": len(timed.observed) if timed else None,
        "times_explained": timed.explained if timed else None,
    }
    row |= {key: timed.parameters[key] if timed else None for key in latency.RANGES}
    own = _estimated(scored)
    return row | {f"{key}_parameter" if key in row else key: own[key] for key in own}


def _spreadsheet(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return str(cell).upper()
    # A leading space keeps a spreadsheet from reading a name as a formula.
    return f" {cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@")) else cell


def _estimated(scored: Scored) -> dict[str, Scalar]:
    return {**scored.whole.parameters, SLIPS: scored.whole.slips}


def _spelt(parameters: Mapping[str, Scalar]) -> str:
    return ", ".join(
        f"{name}={_short_number(value)}" if isinstance(value, float) else f"{name}={show(value)}"
        for name, value in parameters.items()
    )


def _short_number(value: float) -> str:
    return f"{value:.3g}" if abs(value) >= 1e-4 else "0"
