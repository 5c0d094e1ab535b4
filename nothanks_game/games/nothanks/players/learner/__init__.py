"""The player that learns from outcomes: instance-based learning with ACT-R blending."""
