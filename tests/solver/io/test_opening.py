import gzip
import io
import tracemalloc

import pytest

import solver
from solver.io import limits

PACKED = gzip.compress(b"a b\nb c\n" * 2000)


def test_a_file_object_is_read_and_named():
    assert solver.read_graph(io.BytesIO(PACKED)).report.duplicates == 3998
    file = io.BytesIO(b"a b\nc")
    file.name = "folder/upload.txt"
    with pytest.raises(solver.InputError, match=r"Line 2 of upload\.txt"):
        solver.read_graph(file)
    with pytest.raises(solver.InputError, match="'rb'"):
        solver.read_graph(io.StringIO("a b"))


def test_no_cut_in_a_gzip_file_goes_unnoticed():
    for length in range(len(PACKED)):
        with pytest.raises(solver.InputError):
            solver.read_graph(io.BytesIO(PACKED[:length]))


def test_a_large_file_is_refused(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 7)
    with pytest.raises(solver.InputError, match="over the limit"):
        read("a b\nb c\n")
    with pytest.raises(solver.InputError, match="over the limit"):
        solver.read_graph(io.BytesIO(b"a b\nb c\n"))


def test_what_unpacks_too_far_is_never_held(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 50_000_000)
    packed = gzip.compress(b"a b\n" * 250_000) * 60
    tracemalloc.start()
    try:
        with pytest.raises(solver.InputError, match=r"unpacks .* 50 MB"):
            read(packed)
        assert tracemalloc.get_traced_memory()[1] < 25_000_000
    finally:
        tracemalloc.stop()


def test_too_many_lines_are_refused(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINES", 1999)
    with pytest.raises(solver.InputError, match="limit of 1,999 lines"):
        read(PACKED)
