import numpy as np
from numpy.testing import assert_allclose
from scipy.special import erfc, erfcx

from chartgen.physics.laplace import step_response


def test_known_transform_pairs():
    a = np.logspace(-3, 1, 20)
    assert_allclose(step_response(lambda w: np.exp(-a[:, None] * w)), erfc(a / 2), rtol=0, atol=1e-12)
    assert_allclose(step_response(lambda w: w / (w + a[:, None])), erfcx(a), rtol=0, atol=1e-12)
    assert_allclose(step_response(lambda w: w**2 / (w**2 + a[:, None])), np.exp(-a), rtol=0, atol=1e-12)
