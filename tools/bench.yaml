# The single sheets of `make bench`, by the arguments of `chartgen render`:
# the most time, as a ratio to the baseline, and the most memory in MB.
heisler/slab-center -f pdf: [1.2, 300]
heisler/slab-center -f svg: [0.9, 300]
own/moody -f pdf: [1.5, 300]
examples/nomogram.yaml -f pdf: [1.8, 300]
nomograms/slab-chain -f pdf: [6, 300]
wall/carton-freezing -f pdf: [3, 500]
wall/pan-depth -f pdf: [5, 500]
tools/charts/thawing-inverse.yaml -f pdf: [5, 500]
tools/charts/carton-inverse.yaml -f pdf: [5, 500]
tools/charts/shower-inverse.yaml -f pdf: [5, 500]
