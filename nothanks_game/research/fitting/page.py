"""Fits as a page with plots."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import counted, listed
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Block, DataTable, Findings, Heading, Picture
from nothanks_game.research.fitting import latency
from nothanks_game.research.fitting.choices import FOLDS
from nothanks_game.research.fitting.comparison import RULED_OUT, Fit, Fitting
from nothanks_game.research.fitting.outputs import SUMMARY, TABLE, cautions, summary_row

_MOST_ROWS_PLOTTED = 60
_LONGEST_LABEL = 32
_CHANCE_EDGES = (0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95)


def as_page(fitting: Fitting, fits: Sequence[Fit], notes: Sequence[str]) -> Findings:
    simulated = sum(fit.person.simulated for fit in fits)
    findings = Findings(
        f"Models fitted to {counted(len(fits), 'player')} of {fitting.game.title}",
        (f"Simulated: {simulated} of {len(fits)}. " if simulated else "")
        + "Each model saw what the player saw, and has its own parameters and rate of slips fitted "
        "to the player’s free moves. The posterior is by BIC, from an even prior: it says which of "
        f"these models is nearest, not that one is true. A rival is ruled out at 1 to {RULED_OUT}. "
        f"For the losses, the games are split into up to {FOLDS} folds, and each is predicted by "
        "the model that the others choose and fit. A loss is the mean of −ln(the chance given to "
        "the move made), so lower is better and a coin scores 0.693. The stock players are as "
        "they ship, with only their slips fitted in the same way.",
    )
    rows = [[str(number), *summary_row(fit)] for number, fit in enumerate(fits, 1)]
    findings.add(DataTable("", f"{TABLE} has every model.", ("#", *SUMMARY), rows), *cautions(fits))
    findings.add(*_models(fitting, fits), *_predictions(fits), *_times(fits))
    if notes:
        findings.add(Heading("Notes on the data"), *notes)
    for block in findings.blocks:
        if simulated and isinstance(block, Picture):
            words = "SIMULATED players" if simulated == len(fits) else "Some players are SIMULATED"
            block.figure.suptitle(words, color=plots.COLOURS[5], weight="bold")
    return findings


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 1]}…"


def _models(fitting: Fitting, fits: Sequence[Fit]) -> Iterator[Block]:
    yield Heading("Which model")
    yield Picture(
        "", "The posterior over the models, and over the orders alone.", _posteriors(fitting, fits)
    )
    if len(fits) > _MOST_ROWS_PLOTTED:
        yield f"The first {_MOST_ROWS_PLOTTED} players are plotted."
    counts = Counter(fit.models.best.entrant.name for fit in fits)
    if len(fits) > 1:
        yield f"Best: {listed([f'{name} for {count}' for name, count in counts.most_common()])}."
    names = [scored.entrant.name for scored in fits[0].models.scored]
    rows = [
        [fit.person.who, *(f"{s.whole.log_likelihood:,.1f}" for s in fit.models.scored)]
        for fit in fits
    ]
    yield DataTable("", "The log likelihood of the free moves.", ("Who", *names), rows)


def _posteriors(fitting: Fitting, fits: Sequence[Fit]) -> Figure:
    fits = fits[:_MOST_ROWS_PLOTTED]
    views = {"All models": [fit.models.posterior() for fit in fits]}
    orders = [fit.models.posterior(fitting.orders) for fit in fits]
    if 1 < len(orders[0]) < len(views["All models"][0]):
        views["The orders alone"] = orders
    figure, panels = plots.panels(len(views), size=(9.5, 1.9 + 0.27 * len(fits)), share_y=True)
    people = [f"{number}. {_short(fit.person.who)}" for number, fit in enumerate(fits, 1)]
    for axes, (title, posteriors) in zip(panels, views.items(), strict=True):
        names = list(dict.fromkeys(name for posterior in posteriors for name in posterior))
        values = [[posterior.get(name, 0.0) for name in names] for posterior in posteriors]
        plots.heat_map(axes, people, list(map(_short, names)), values, (0, 1))
        axes.set_title(title)
    return figure


def _predictions(fits: Sequence[Fit]) -> Iterator[Block]:
    figure, (losses, calibration) = plots.panels(2, size=(9.5, 4.2))
    stock, own = [f.stock.log_loss() for f in fits], [f.models.log_loss() for f in fits]
    top = 1.1 * max(*stock, *own)
    losses.plot((0, top), (0, top), ":", color=plots.COLOURS[-1], linewidth=1)
    losses.plot(stock, own, "o", color=plots.COLOURS[0], alpha=0.7, clip_on=False)
    for number, point in enumerate(zip(stock, own, strict=True) if len(fits) <= 12 else (), 1):
        losses.annotate(str(number), point, (5, -9), textcoords="offset points", fontsize=8)
    losses.set(xlim=(0, top), ylim=(0, top), title="Held-out loss, a point a player")
    losses.set(xlabel="Best stock player", ylabel="Fitted model")

    chances = np.concatenate([fit.models.predictions() for fit in fits])
    chose = np.concatenate([fit.models.chose for fit in fits])
    bands = np.digitize(chances, _CHANCE_EDGES)
    members = [bands == band for band in np.unique(bands)]
    shares = [statistics.proportion(int(chose[m].sum()), int(m.sum())) for m in members]
    calibration.plot((0, 1), (0, 1), ":", color=plots.COLOURS[-1], linewidth=1)
    plots.lines(calibration, [float(chances[m].mean()) for m in members], {"": shares})
    calibration.set(title="Calibration", xlabel=f"Predicted chance of ‘{fits[0].models.option}’")
    calibration.set(ylabel="Share of such moves, with 95% interval")
    yield Heading("How well it predicts")
    yield Picture(
        "",
        "Left: below the line, the fitted model predicts better than any stock player. Right: all "
        "held-out moves, grouped by the fitted models’ prediction.",
        figure,
    )


def _times(fits: Sequence[Fit]) -> Iterator[Block]:
    yield Heading("Response times")
    timed = [(fit.person, fit.latency) for fit in fits if fit.latency]
    if not timed:
        yield (
            f"None are fitted. That takes {latency.FEWEST_TIMES} times that vary, and a model that "
            "retrieves from memory."
        )
        return
    columns = ("Who", "Model", "Times", "Explained", *latency.RANGES)
    rows: list[list[Cell]] = [
        [person.who, t.model, len(t.observed), f"{t.explained:.1%}", *t.parameters.values()]
        for person, t in timed
    ]
    yield DataTable(
        "",
        "The share of the variance in log time that the trace explains in held-out games. Below 0, "
        "the mean predicts better. A simulated player’s times are its raw thinking times.",
        columns,
        rows,
    )
    figure, (axes,) = plots.panels(size=(6.4, 4.4))
    predicted = np.concatenate([found.predicted for _, found in timed])
    observed = np.concatenate([found.observed for _, found in timed])
    faint = float(np.clip(300 / len(observed), 0.03, 0.6))
    axes.plot(predicted, observed, ".", color=plots.COLOURS[0], alpha=faint, markeredgewidth=0)
    ends = (predicted.min(), predicted.max())
    axes.plot(ends, ends, ":", color=plots.COLOURS[-1], linewidth=1)
    axes.set(xscale="log", yscale="log", xlabel="Predicted seconds", ylabel="Observed seconds")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(FormatStrFormatter("%g"))
        axis.set_minor_formatter(NullFormatter())
    yield Picture("", "Every timed move, predicted from the player’s other games.", figure)
