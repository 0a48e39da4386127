import socket

import pytest

from explorer.serve import main


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["no-such-graph"], "no-such-graph"),
        (["--port", "many"], "--port"),
        (["--port", "70000"], "65535"),
        (["--colour"], "--help"),
    ],
)
def test_a_mistake_is_one_line_and_exit_2(arguments, words, capsys):
    assert main(arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line


def test_a_port_in_use(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["karate", "--port", str(port)]) == 2
    assert capsys.readouterr().err == f"Port {port} is in use; choose another with --port.\n"
