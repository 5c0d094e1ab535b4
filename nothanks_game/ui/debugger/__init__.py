"""The overlay that steps through models’ thinking. It knows no particular game."""
