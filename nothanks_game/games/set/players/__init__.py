"""The three opponents of the paper."""
