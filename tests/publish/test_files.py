"""A file appears whole or not at all."""

import errno
import os
from pathlib import Path

import pytest

from chartgen.errors import InputError
from chartgen.publish.files import write_all


@pytest.mark.parametrize(
    ("trouble", "raised"),
    [(OSError(errno.ENOSPC, "No space left on device"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_trouble_with_the_second_file_leaves_the_first_as_it_was(workdir, files_in, monkeypatch, trouble, raised):
    synced = []

    def sync(descriptor):
        if synced:
            raise trouble
        synced.append(descriptor)

    Path("a.pdf").write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(raised):
        write_all({Path("a.pdf"): b"new", Path("a.svg"): b"new"})
    assert (files_in("."), Path("a.pdf").read_bytes()) == (["a.pdf"], b"earlier")


@pytest.mark.parametrize(("make", "kind"), [("mkdir", "folder"), ("mkfifo", "device")])
def test_only_a_plain_file_is_replaced(workdir, files_in, make, kind):
    if not hasattr(os, make):
        pytest.skip("this system has no named pipes")
    getattr(os, make)("a.svg")
    with pytest.raises(InputError, match=f"a.svg: a {kind} has that name"):
        write_all({Path("a.pdf"): b"new", Path("a.svg"): b"new"})
    assert files_in(".") == []


def test_a_file_has_the_usual_permissions(workdir):
    Path("usual").touch()
    write_all({Path("a.pdf"): b"new"})
    assert Path("a.pdf").stat().st_mode == Path("usual").stat().st_mode
