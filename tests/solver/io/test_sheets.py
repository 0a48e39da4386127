import io
import zipfile

import openpyxl
import pytest

from solver import InputError
from solver.io import limits

EDGES = [["Source", "Target"], [1, 2.0], ["2", 3]]


def book(**sheets):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "sheets",
    [
        {"Data": EDGES},
        {"Data": EDGES[1:]},
        {"Data": [[None, "Our grid"], [], *([None, *row] for row in EDGES)]},
        {"About": [["Made by", "us"]], "Data": EDGES},
        {"Data": [["#node1", "node2"], *EDGES[1:]]},
        {"Data": [[None, 1, 2, 3], [1, None, 1], [2, 1, None, 1], [3, None, 1]]},
    ],
)
def test_a_sheet_reads_like_a_csv_file(edges, sheets):
    assert edges(book(**sheets)) == [(1, 2), (2, 3)]


def test_cells_stay_as_they_are(read):
    rows = [["#1", 'a "b"'], ["007", "x\ty"]]
    assert list(read(book(Data=rows)).labels) == ["#1", 'a "b"', "007", "x\ty"]


def test_a_sheet_of_nodes_adds_names_places_and_isolated_nodes(read):
    nodes = [["Id", "Label", "X", "Y"], *([i, "Same", i, 0.5] for i in (4, 3, 2, 1))]
    graph = read(book(Nodes=nodes, Edges=EDGES), "book.xlsx")
    assert (graph.labels, graph.names, graph.n_edges) == ((1, 2, 3, 4), ("Same",) * 4, 2)
    assert graph.positions.tolist() == [[i, 0.5] for i in graph.labels]


def test_two_sheets_of_edges_need_a_choice(read):
    content = book(Road=EDGES, Rail=EDGES[:2])
    with pytest.raises(InputError, match=r"'Road', 'Rail' with --sheet"):
        read(content)
    assert read(content, sheet="rail").n_edges == 1


def test_bad_workbooks_are_refused(read, monkeypatch):
    whole = book(Data=[*EDGES, [], [4]])
    for content, message in [
        (whole, "Line 5 .*'Data'"),
        (whole[:-99], "cut"),
        (book(), "no edges"),
    ]:
        with pytest.raises(InputError, match=message):
            read(content)
    monkeypatch.setattr(limits, "MAX_WORKBOOK_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks"):
        read(whole)


def test_entities_are_not_expanded(read):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book(Data=EDGES))) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            if b"Source" in part:
                part = b'<!DOCTYPE x [<!ENTITY e "Source">]>' + part.replace(b"Source", b"&e;")
            new.writestr(name, part)
    with pytest.raises(InputError, match="damaged"):
        read(changed.getvalue())
