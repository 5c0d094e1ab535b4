"""No Thanks!, after Renkema (2018)."""
