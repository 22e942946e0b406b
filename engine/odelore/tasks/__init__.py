"""What a worker does for each call and command: read the input, run the strategy, and report in the user's names."""
