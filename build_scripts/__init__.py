"""Scripts that set up, build and illustrate the project."""
