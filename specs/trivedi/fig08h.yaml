# The mean temperature of a can whose height is 10 times its radius.
extends: _fig08.yaml
title: Can, mean temperature at an aspect ratio of 10
given: {eta: 10}
