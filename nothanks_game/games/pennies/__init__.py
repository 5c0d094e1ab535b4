"""Matching pennies, after Tian, Li, Kolmanovsky and Girard."""
