"""All that differs by operating system: the window, its keys, sound and the file browser."""
