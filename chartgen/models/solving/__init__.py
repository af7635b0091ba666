"""Find unknown variables from known ones: the planner, the inverse, and why there may be no answer."""
