"""All of the window that differs by operating system: keys, typing, the kiosk's lock and sound."""
