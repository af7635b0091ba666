# The mean temperature of a can whose height is 0.8 times its radius.
extends: _fig08.yaml
title: Can, mean temperature at an aspect ratio of 0.8
given: {eta: 0.8}
