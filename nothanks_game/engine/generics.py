"""The types that differ from game to game.

Each defaults to `Any`, so code that serves every game writes a plain `Turn`, and a game's own code
writes `Turn[State]` and is checked.
"""

from typing import Any

from typing_extensions import TypeVar

State = TypeVar("State", default=Any)
"""All that is true of a game at one time."""
View = TypeVar("View", default=Any)
"""What one seat may know of a state."""
Event = TypeVar("Event", default=Any)
"""What one seat learns of a move."""
Parameters = TypeVar("Parameters", default=Any, covariant=True)
"""A player's settings."""
