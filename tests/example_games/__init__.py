"""Games that live in the tests, a folder each. See "Adding a game" in docs/architecture.md."""
