"""Turn timestamps, clock readings and numbers into an elapsed time that never runs backward."""
