"""The shell around the tables: home, settings, history and the kiosk."""
