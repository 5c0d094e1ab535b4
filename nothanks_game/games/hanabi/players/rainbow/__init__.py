"""RainbowZero and RainbowToM (Dupuis 2022, chapter 3), as they play: on numpy alone."""
