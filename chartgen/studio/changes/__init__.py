"""Carry a change in the form into the spec, with whatever else must change for the spec to stay whole.

Throughout, `outline` is the spec before the change and `tree` is the spec as it is being changed. A `place` is the path
of a mapping that draws a variable, such as an axis or a family of curves.
"""

from chartgen.studio.changes.actions import changed

__all__ = ["changed"]
