# The mean temperature of a can whose height is 1.08 times its radius.
extends: _fig08.yaml
title: Can, mean temperature at an aspect ratio of 1.08
given: {eta: 1.08}
