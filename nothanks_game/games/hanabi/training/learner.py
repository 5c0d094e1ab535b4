"""Acting and learning in JAX, in float32 on one thread of the CPU."""

import os
from functools import partial
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax

from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.players.rainbow.network import (
    ATOMS,
    EMBEDDING,
    PICTURE,
    Array,
    Design,
    Layers,
    Network,
)
from nothanks_game.games.hanabi.training.settings import C_WEIGHT, Losses, Method

# The matrices are small, and studies are split by process, so more threads only get in the way.
os.environ.setdefault("PJRT_NPROC", "1")
jax.config.update("jax_platforms", "cpu")
jax.config.update("jax_cpu_enable_async_dispatch", False)

_GATED_LAYERS = ("gating", "gates", "candidates", "predicting", "reply")
_GATED_OPTIMISER = optax.adam(0.003)
_CHARACTER_GATE_BIAS = -3.0


class Part(NamedTuple):
    """Layers that learn together, and their optimiser's state."""

    layers: Layers
    moments: Any
    averaged: Layers
    """A running mean of the layers, which is what plays."""


class Choice(NamedTuple):
    action: Array
    explored: Array
    best: Array
    """The distribution of the best move's return."""
    expected: Array
    """The chance of each reply."""
    moved: Array
    """The picture that the belief was made from."""
    belief: Array
    picture: Array


class Batch(NamedTuple):
    seen: Array
    belief: Array
    picture: Array
    action: Array
    weights: Array
    target: Array
    reply: Array
    next_character: Array
    series_ended: Array


class Stretch(NamedTuple):
    """Decisions by time and table, and the picture at the one before them."""

    picture: Array
    seen: Array
    new_game: Array
    new_series: Array
    action: Array
    reply: Array


def first_parts(design: Design, method: Method, rng: np.random.Generator) -> tuple[Part, Part]:
    """The part that learns from the replay memory, and the gated wiring's own, if any."""
    layers = {}
    for name, (inputs, outputs) in design.layers().items():
        bound = 0 if name == "moves" and design.tilted else inputs**-0.5
        layers[name] = rng.uniform(-bound, bound, (inputs, outputs)).astype(np.float32)
        layers[f"{name}_bias"] = np.zeros(outputs, np.float32)
    gated = {}
    if design.wiring == "gated":
        layers["gates_bias"][:EMBEDDING] = _CHARACTER_GATE_BIAS
        gated = {name: layers.pop(name) for name in list(layers) if name.startswith(_GATED_LAYERS)}
    return _begun(layers, _optimiser(method)), _begun(gated, _GATED_OPTIMISER)


def _begun(layers: Layers, optimiser: Any) -> Part:
    return Part(layers, optimiser.init(layers), jax.tree.map(np.copy, layers))


def flattened(parts: object) -> dict[str, np.ndarray]:
    leaves = jax.tree_util.tree_leaves_with_path(parts)
    return {_name(path): np.asarray(leaf) for path, leaf in leaves}


def refilled(parts: Any, arrays: dict[str, np.ndarray]) -> Any:
    return jax.tree_util.tree_map_with_path(lambda path, _: arrays[_name(path)], parts)


def _name(path: Any) -> str:
    return str(jax.tree_util.keystr(path, simple=True, separator="."))


def _optimiser(method: Method) -> Any:
    if method.optimiser == "adam":
        descent = optax.adam(method.rate, eps=3.125e-5)
    else:
        descent = optax.rmsprop(method.rate, decay=0.95, eps=1e-6, centered=True)
    return optax.chain(optax.add_decayed_weights(method.l2), descent) if method.l2 else descent


def _network(design: Design, layers: Layers) -> Network:
    return Network(design, layers, jnp, jax.lax.stop_gradient)


def _best(distributions: Array, legal: Array) -> Array:
    """A legal move, even from a network that has blown up."""
    return jnp.where(legal, jnp.nan_to_num(distributions @ ATOMS), -jnp.inf).argmax(axis=1)


@partial(jax.jit, static_argnums=0)
def act(
    design: Design,
    layers: Layers,
    seen: Array,
    legal: Array,
    belief: Array,
    picture: Array,
    forced: Array,
) -> Choice:
    """The best move at each table, unless `forced` has one rather than `NONE`."""
    network = _network(design, layers)
    moved = network.moved(seen, picture)
    top, belief, picture = network.think_with(seen, belief, moved)
    distributions = network.distributions(top)
    best = _best(distributions, legal)
    action = jnp.where(forced >= 0, forced, best)
    expected = jnp.zeros((len(seen), 0))
    if design.picture_size:
        logits = network.reply_logits(seen, picture, jax.nn.one_hot(action, MOVES))
        expected = network.softmax(logits)
    chances = distributions[jnp.arange(len(seen)), best]
    return Choice(action, action != best, chances, expected, moved, belief, picture)


@partial(jax.jit, static_argnums=0)
def look_ahead(
    design: Design,
    valuing: Layers,
    picking: Layers | None,
    seen: Array,
    legal: Array,
    belief: Array,
    picture: Array,
) -> tuple[Array, Array]:
    """By a target network: the best move's distribution, and the character."""
    network = _network(design, valuing)
    thought = network.think_with(seen, belief, picture)
    distributions = picked_from = network.distributions(thought.top)
    if picking is not None:
        network = _network(design, picking)
        picked_from = network.distributions(network.think_with(seen, belief, picture).top)
    best = _best(picked_from, legal)
    return distributions[jnp.arange(len(seen)), best], thought.picture[:, :EMBEDDING]


def _a_loss(logits: Array, reply: Array) -> Array:
    """0 where the game ended before a reply."""
    return optax.softmax_cross_entropy(logits, jax.nn.one_hot(reply, MOVES))


def _c_loss(character: Array, later: Array, series_ended: Array) -> Array:
    distance = optax.huber_loss(character, jax.lax.stop_gradient(later)).mean(axis=-1)
    return C_WEIGHT * jnp.where(series_ended, 0, distance)


def _stepped(
    part: Part, optimiser: Any, gradients: Layers, rate_share: float, averaging: float
) -> Part:
    updates, moments = optimiser.update(gradients, part.moments, part.layers)
    layers = optax.apply_updates(part.layers, optax.tree.scale(rate_share, updates))
    return Part(layers, moments, optax.incremental_update(layers, part.averaged, averaging))


@partial(jax.jit, static_argnums=(0, 1, 2), donate_argnums=3)
def learn(
    design: Design,
    method: Method,
    losses: Losses,
    part: Part,
    batch: Batch,
    rate_share: float,
) -> tuple[Part, Array]:
    """One update from the replay memory. Also gives each decision's Q-loss."""

    def loss(layers: Layers) -> tuple[Array, Array]:
        network = _network(design, layers)
        top, _, picture = network.think_with(batch.seen, batch.belief, batch.picture)
        action = jax.nn.one_hot(batch.action, MOVES)
        logits = jax.nn.log_softmax(network.logits_of(top, action))
        total = q_loss = optax.kl_divergence(logits, batch.target)
        if design.wiring == "thesis" and "a" in losses:
            total += _a_loss(network.reply_logits(batch.seen, picture, action), batch.reply)
        if design.wiring == "thesis" and "c" in losses:
            total += _c_loss(picture[:, :EMBEDDING], batch.next_character, batch.series_ended)
        return (batch.weights * total).mean(), q_loss

    gradients, q_loss = jax.grad(loss, has_aux=True)(part.layers)
    return _stepped(part, _optimiser(method), gradients, rate_share, method.averaging), q_loss


@partial(jax.jit, static_argnums=(0, 1), donate_argnums=2)
def learn_gated(
    design: Design, losses: Losses, part: Part, stretch: Stretch, rate_share: float
) -> Part:
    """One update of the gated wiring, back through time."""
    is_character = jnp.arange(PICTURE) < EMBEDDING
    kept = ~jnp.where(is_character, stretch.new_series[..., None], stretch.new_game[..., None])

    def shift(picture: Array, decision: tuple[Array, Array, Array]) -> tuple[Array, Array]:
        keep, gates, candidates = decision
        picture = keep * picture + gates * (candidates - keep * picture)
        return picture, picture

    def loss(layers: Layers) -> Array:
        network = _network(design, layers)
        _, pictures = jax.lax.scan(shift, stretch.picture, (kept, *network.gates(stretch.seen)))
        action = jax.nn.one_hot(stretch.action, MOVES)
        total = _a_loss(network.reply_logits(stretch.seen, pictures, action), stretch.reply).mean()
        if "c" in losses:
            characters = pictures[..., :EMBEDDING]
            total += _c_loss(characters[:-1], characters[1:], stretch.new_series[1:]).mean()
        return total

    return _stepped(part, _GATED_OPTIMISER, jax.grad(loss)(part.layers), rate_share, 1.0)
