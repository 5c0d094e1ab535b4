"""The computer players of matching pennies. Each can dig or hide."""
