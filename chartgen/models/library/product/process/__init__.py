"""A process as a user states it: its stages, the conditions at each face, and a log of the medium."""
