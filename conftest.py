"""How the tests are run. This file is read before any test imports numpy."""

import gc

import pytest

from tools.arithmetic import avoid_avx512

avoid_avx512()
gc.set_threshold(100_000)  # by default, Python looks for garbage so often that it slows the whole run


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep the tests of a file in one process, so that what they share is made once."""
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(item.path.stem))


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests stay to the end, so the search for garbage can leave them out
