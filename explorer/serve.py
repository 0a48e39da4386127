"""The `vpms-explorer` command."""

from __future__ import annotations

import argparse
import errno
import sys
from collections.abc import Sequence
from typing import NoReturn

import panel as pn

import solver
from explorer.networks import open_network
from explorer.page import TITLE, Explorer


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise solver.InputError(f"{message[0].upper()}{message[1:]}; see {self.prog} --help.")


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(prog="vpms-explorer", description="Serve the VPMS Explorer on localhost.")
    parser.add_argument("graph", metavar="GRAPH", nargs="?", help="a file or a dataset's name")
    parser.add_argument("--port", metavar="N", type=int, default=5006, help="default: 5006")
    parser.add_argument("--show", action="store_true", help="open the page in a browser")
    arguments = parser.parse_args(argv)
    if not 1 <= arguments.port <= 65535:
        raise solver.InputError(f"There is no port {arguments.port}; give one from 1 to 65535.")
    return arguments


def _serve(graph: str | None, port: int, show: bool) -> None:
    network = open_network(graph)
    try:
        server = pn.io.server.get_server(
            lambda: Explorer(network),
            port=port,
            address="127.0.0.1",
            websocket_origin=[f"localhost:{port}", f"127.0.0.1:{port}"],
            title=TITLE,
            show=False,
            check_unused_sessions_milliseconds=1000,
        )
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else "cannot be opened"
        raise solver.InputError(f"Port {port} {cause}; choose another with --port.") from None
    print(f"{TITLE} is at http://localhost:{port}/ (Ctrl-C ends it)", file=sys.stderr)
    server.start()
    if show:
        server.io_loop.add_callback(server.show, "/")
    server.io_loop.start()


def main(argv: Sequence[str] | None = None) -> int:
    """Serve the page until Ctrl-C, and return the exit status."""
    try:
        arguments = _parse(argv)
        _serve(arguments.graph, arguments.port, arguments.show)
    except solver.InputError as mistake:
        print(mistake, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        pass
    return 0


if __name__ == "__main__":
    sys.exit(main())
