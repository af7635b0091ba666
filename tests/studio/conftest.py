"""One real studio for all the tests that need it."""

from pathlib import Path
from typing import NamedTuple

import pytest

from tools.browser import running_studio


class Studio(NamedTuple):
    address: str
    folder: Path


@pytest.fixture(scope="session")
def studio(tmp_path_factory):
    folder = tmp_path_factory.mktemp("around") / "studio"
    with running_studio(folder) as address:
        yield Studio(address, folder)
