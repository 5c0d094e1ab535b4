"""The words that a protocol asks for."""

from nothanks_game.engine.words import Forms, Wording
from nothanks_game.lab.protocol import Protocol


def wording_of(protocol: Protocol) -> Wording:
    own: dict[str, Forms] = {} if protocol.game_word == "game" else {"game": protocol.game_word}
    return Wording(protocol.language, own | protocol.words)
