"""A spec completes itself: its ranges, its families' values and the points in its files."""

from chartgen.completion.complete import Completed, completed

__all__ = ["Completed", "completed"]
