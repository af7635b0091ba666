# The single sheets of `make bench`: the most time, as a ratio to the baseline, and the most memory in MB.
heisler/slab-center: [1.8, 300]
own/moody: [1.5, 300]
examples/nomogram.yaml: [3, 300]
wall/carton-freezing: [3, 500]
wall/pan-depth: [5, 500]
tools/charts/thawing-inverse.yaml: [5, 500]
tools/charts/carton-inverse.yaml: [5, 500]
tools/charts/shower-inverse.yaml: [5, 500]
