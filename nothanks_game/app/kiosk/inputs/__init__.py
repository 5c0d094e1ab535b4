"""A way of answering for each kind of question."""
