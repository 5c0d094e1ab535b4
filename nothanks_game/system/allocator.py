"""Keeping the C library from returning memory that is about to be needed again."""

import numpy as np


def reuse_blocks_up_to(size: int) -> None:
    """Once glibc has freed a block of `size` bytes, it keeps smaller ones for reuse.

    Otherwise a loop over large arrays spends a third of its time on fresh pages. The block is never
    touched, so elsewhere this costs nothing.
    """
    np.empty(size, np.uint8)
