# The mean temperature of a can whose height is 0.6 times its radius.
extends: _fig08.yaml
title: Can, mean temperature at an aspect ratio of 0.6
given: {eta: 0.6}
