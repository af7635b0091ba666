# The words of the gallery page, in its order. A key is a folder of specs/; a folder with no entry comes last.
heisler:
  heading: Heisler and Gröber charts
  introduction: >-
    Temperature and heat exchanged in a slab, a long cylinder and a sphere, after Heisler (1947) and Gröber.
    The temperatures against time come from the full series, so they hold below Fo = 0.2 too.

pejovic:
  heading: "Pejović and others: meat steaks"
  introduction: >-
    After B. Pejović, V. Mičić, S. Begić and D. Vujadinović,
    *Possibility of using Fourier's differential equation in cooling process of meat steaks*.
  not_drawn:
    Figure 1: a diagram without data (the scheme for deriving the differential equation).
    Figure 2: a diagram without data (a steak as a thin plate).
    Figure 3: a diagram without data (the model of the plate as it cools).

pflug:
  heading: "Pflug, Blaisdell and Kopelman: f and j"
  introduction: >-
    After I. J. Pflug, J. L. Blaisdell and I. J. Kopelman (1965), *Developing temperature-time curves for objects
    that can be approximated by a sphere, infinite plate, or infinite cylinder*.

doornbos:
  heading: "Doornbos: the generalized j"
  introduction: >-
    After G. J. Doornbos, *A simple way to calculate temperature distribution in an infinite slab*.
  not_drawn:
    Figure 1: a list of the standard process's conditions, not a chart.

trivedi:
  heading: "Trivedi: cans in an oven"
  introduction: >-
    After Trivedi (1976), who heats cans in a convection oven and checks his finite differences against exact solutions.
  not_drawn:
    Figures 1 and 2: diagrams without data.
    Figures C-1 to C-3 and D-1: diagrams and a printout of the program; the tests compare with the printout's numbers.

ganni:
  heading: "Ganni: chilling and freezing on a belt"
  introduction: >-
    After V. Ganni (1979), a thesis at Oklahoma State University on conveyors for hot-boned beef. The sheets are in his
    units; `--units si` redraws them.
  not_drawn:
    Figures 1, 2, 5, 13, 23 and 32: diagrams without data.
    Figures 6a, 7 and 9: the text does not give the separate curves of compressor and condenser.
    Figures 31 and 33: the text does not give their data, which come from other sources.

nomograms:
  heading: Nomograms
  introduction: >-
    Lay a straightedge across two scales and read the third. Each footer gives the largest error, as measured.

geometry:
  heading: The geometries of a nomogram
  introduction: >-
    One of each kind. Only the block of curves is asked for; the others follow from the equation and the ranges.

own:
  heading: Your own equation or table
  introduction: >-
    Each of these specs states its own model. [Chart your own equation](../docs/guides/own-equation.md) says how.

wall:
  heading: Wall charts
  introduction: >-
    Templates for a plant's own products, on A1. Copy one with `chartgen new`, change its values, and print it whole or
    with `--tile A4`.
