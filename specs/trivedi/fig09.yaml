# The mean temperature of cans of every shape, at one Biot number.
extends: _fig08.yaml
title: Can, mean temperature by aspect ratio
given: {bi: 2}
x: {range: [0.01, 2]}
layers:
  - curves: {var: eta, values: [0.4, 0.6, 0.8, 1.08, 1.4, 2, 10]}
footer:
  source: After Trivedi (1976), figure 9. The Biot number is inferred, as are the range of Fo and that it shows the mean.
notes:
  - The curve for an aspect ratio of 6 is left out, since it lies within 0.02 above that for 10. Figure 8g has it.
