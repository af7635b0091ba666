"""Find the table among the lines of a log, and what each of its columns is for."""
