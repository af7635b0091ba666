"""Nomograms of three straight scales that need not be parallel, such as an N or a fan.

`trilinear` finds three such scales, and `projection` finds the view of them that reads best.

Both work in homogeneous coordinates: the point (x, y) is any multiple of (x, y, 1), and a third coordinate of zero
stands for a point at infinity. Multiplying all points by one 3 × 3 matrix is then a projection, like a photograph of
the sheet taken at an angle. It keeps straight lines straight, so it keeps a nomogram true.
"""
