"""The computer partners."""
