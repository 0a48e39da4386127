"""The `vpms` command. Each subcommand is a module with `add_arguments` and `run`."""

from __future__ import annotations

import argparse
import io
import logging
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NoReturn

from solver.cli import analyse, datasets, export, info, solve, study, verify
from solver.cli.output import discard, note
from solver.errors import InputError

__all__ = ["main"]

_COMMANDS = {
    "info": info,
    "solve": solve,
    "analyse": analyse,
    "study": study,
    "verify": verify,
    "export": export,
    "datasets": datasets,
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. The exit status is 0, 1 for a failed check, or 2 for a user's mistake."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a label may not fit the console
    try:
        arguments = _parser().parse_args(argv)
        with _notes_on_stderr():
            status: int = _COMMANDS[arguments.command].run(arguments)
        sys.stdout.flush()
    except InputError as error:
        note(str(error))
        return 2
    except KeyboardInterrupt:
        note("Interrupted before there was an answer.")
        return 130
    except BrokenPipeError:
        discard(sys.stdout)
        return 141
    return status


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}; see `{self.prog} --help`.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="vpms",
        description="Find the nodes whose deletion breaks a network up most.",
        epilog="To watch the search in a browser, run vpms-explorer.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in _COMMANDS.items():
        # An abbreviated flag would stop working as soon as a similar flag was added.
        command = commands.add_parser(
            name, help=module.__doc__, description=module.__doc__, allow_abbrev=False
        )
        module.add_arguments(command)
        command.add_argument("--json", action="store_true", help="print one JSON object")
    return parser


@contextmanager
def _notes_on_stderr() -> Iterator[None]:
    log, handler = logging.getLogger("solver"), logging.StreamHandler()
    level = log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
