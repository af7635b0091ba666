# The mean temperature of a can whose height is 2 times its radius.
extends: _fig08.yaml
title: Can, mean temperature at an aspect ratio of 2
given: {eta: 2}
