# What the wall charts share.
chartgen: 1
model: product
title_block:  # a box that is left empty can be filled in with a pen
  site: ""
  line: ""
  product: ""
  revision: ""
  date: ""
page: {size: A1, theme: wall}  # `chartgen render --tile A4` prints it on office paper
