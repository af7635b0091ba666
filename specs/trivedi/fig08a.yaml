# The mean temperature of a can whose height is 0.4 times its radius.
extends: _fig08.yaml
title: Can, mean temperature at an aspect ratio of 0.4
given: {eta: 0.4}
