"""The parts of `build_scripts.train_expert`."""
