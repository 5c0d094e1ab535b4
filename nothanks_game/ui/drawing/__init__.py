"""The canvas, and what it takes to put strokes, shapes and type on it."""
