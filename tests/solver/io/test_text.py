import pytest

import solver

CLEAN = "source,target\nZürich,New York\nNew York,Bern\n"
EDGES = [("Bern", "New York"), ("New York", "Zürich")]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(edges, caplog, encoding, newline):
    assert edges(CLEAN.replace("\n", newline).encode(encoding)) == EDGES
    assert ("Windows-1252" in caplog.text) == (encoding == "cp1252")


def test_names_that_look_the_same_are_one_node(edges):
    assert edges(CLEAN + "Zu\u0308rich,New\xa0York\u200b\n") == EDGES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "holds no edges"),
        (b"\n  \n# only a remark\n", "holds no edges"),
        (bytes(range(256)), "Line 1 .* binary"),
        (b"a b\nb c\n\0\0\0\0", "Line 3 .* binary"),
        ("a b\nb c".encode("utf-16")[:-1], "Line 2 .* cut off"),
        ("é b\nb é".encode()[:-1], "Line 2 .* cut off"),
    ],
)
def test_a_file_that_is_no_text(read, content, message):
    with pytest.raises(solver.InputError, match=message):
        read(content)


def test_a_path_that_is_no_file(tmp_path):
    for path, message in (tmp_path / "x", "no file"), (tmp_path, "folder"), (3, "path"):
        with pytest.raises(solver.InputError, match=message):
            solver.read_graph(path)


def test_an_encoding_can_be_given(edges):
    assert edges("Łódź Plzeň\n".encode("cp1250"), encoding="cp1250") == [("Plzeň", "Łódź")]
