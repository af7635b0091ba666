"""From a nomogram's spec to its scales, the layings of the straightedge, and samples of the relation."""
