import io

import pytest

import solver

GRAPH = solver.Graph.from_indices(
    5, [0], [1], [7, "Rome, NY", "#3", "=é", "x"], names=["Bern", "Rome", "twin", "Twin", "twin"]
)


@pytest.mark.parametrize(
    "data",
    [
        "7\nRome, NY\n#3\n=é".encode(),
        '# keep these\r\n\r\nbern;"Rome, NY";#3;=é\r\n'.encode("utf-16"),
        'Keep\n,\nlabel,degree\n7,1\n"Rome, NY",1\n#3,0\n\'=é,0\n'.encode("utf-8-sig"),
        "why;node\nhub;7\n;Rome, NY\n;#3\n;=é\n".encode(),
        "Node\n7\nRome, NY\n #3 \n=é\n".encode("cp1252"),
    ],
)
def test_a_list_reads_the_same_however_it_was_saved(data):
    assert solver.read_nodes(GRAPH, io.BytesIO(data)) == [7, "Rome, NY", "#3", "=é"]


def test_typed_nodes_are_found_by_label_or_name():
    assert solver.find_nodes(GRAPH, '7, "Rome, NY",\n\nTwin') == [7, "Rome, NY", "=é"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"7\n8\n", "Line 2 .* no node '8'"),
        (b"twin", "Several .*: #3, x"),
        (b"\n", "names no node"),
    ],
)
def test_a_doubtful_list_is_refused(data, message):
    with pytest.raises(solver.InputError, match=message):
        solver.read_nodes(GRAPH, io.BytesIO(data))


def test_an_exported_table_of_nodes_reads_back_whatever_its_labels():
    labels = ["a;b", "c\td", "two\nlines", "name", 'say "hi", twice', "=1", "#5"]
    graph = solver.as_graph([(label, "hub") for label in labels])
    result = solver.solve(graph, len(labels), "degree", protected=["hub"])
    file = io.BytesIO()
    solver.export.nodes_csv(result, file)
    file.seek(0)
    assert sorted(solver.read_nodes(graph, file)) == sorted(labels)
