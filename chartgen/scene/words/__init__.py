"""The names, numbers and sentences that a sheet prints."""
