"""A validation record: the verdict on a log, with its plot, its table and a place to sign."""
