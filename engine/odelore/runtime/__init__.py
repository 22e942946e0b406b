"""Running tasks in worker processes, which are the only thing that can be stopped for sure."""
