import numpy as np

from chartgen.papers.ganni.catalog import coils


def test_the_size_and_the_count_of_coils_broadcast():
    counts = np.arange(1, 6)
    assert coils(3, counts).flow.tolist() == (17500 * counts).tolist()
    assert coils([1, 3], [[1], [2]]).flow.tolist() == [[8900, 17500], [17800, 35000]]
