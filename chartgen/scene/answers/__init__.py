"""The questions that a sheet answers, and checked values from which a phone can interpolate the answers."""
