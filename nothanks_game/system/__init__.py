"""Files, folders, processes and threads. Nothing here knows about games."""
