"""What a validation record holds: its words, its table and its plot."""
