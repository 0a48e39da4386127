"""A saved answer as the subject of `vpms analyse`."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace
from typing import Any

import solver
from solver.cli import nodes
from solver.cli.saved import claim_of, match_labels, read_claim
from solver.errors import InputError
from solver.graph import pairs_within, sizes_of
from solver.io.text import excerpt
from solver.memetic.history import Records
from solver.methods import METHODS
from solver.request import Request
from solver.runfile.format import PLAIN

# A bare list of nodes has no algorithm, and so nothing is shown of a search.
_NO_SEARCH = {"algorithm": "", "stop_reason": "", "parameters": {}} | dict.fromkeys(
    ("seed", "threads", "generations", "seconds", "seconds_to_best"), 0
)


def saved_answer(
    arguments: Namespace, graph: solver.Graph, earlier: solver.Result | None
) -> solver.Result | None:
    """--protect adds to its protected nodes, since a proof need not hold with fewer."""
    if arguments.k is not None or arguments.max_component is not None:
        if arguments.result is not None:
            raise InputError(
                f"{arguments.result} is an answer already; leave out -k and --max-component, "
                "or give --up-to for the curves."
            )
        return None
    saved = earlier if arguments.result is None else _read(arguments.result, graph)
    if saved is None:
        return None
    protected = dict.fromkeys([*saved.protected, *nodes.named(graph, arguments.protect)])
    if deleted := [node for node in saved.removed if node in protected]:
        raise InputError(
            f"The saved answer deletes the protected node {excerpt(str(deleted[0]))}; "
            "search again, with the graph and -k."
        )
    return replace(saved, protected=tuple(protected))


def request_like(saved: solver.Result, algorithm: str | None, options: dict[str, Any]) -> Request:
    """Further searches are made as the saved one was, where the flags do not say otherwise."""
    if algorithm in (None, saved.algorithm) and saved.algorithm in METHODS:
        algorithm, options = saved.algorithm, saved.parameters | options
    return Request.checked(
        saved.graph,
        None if saved.max_component else saved.k,
        algorithm or solver.DEFAULT_ALGORITHM,
        protected=saved.protected,
        max_component=saved.max_component,
        **options,
    )


def _read(path: str, graph: solver.Graph) -> solver.Result:
    run = solver.load_run(path) if solver.is_run_file(path) else None
    claim = claim_of(run) if run else read_claim(path)
    removed = tuple(dict.fromkeys(match_labels(graph, claim["removed"])))
    protected = tuple(match_labels(graph, claim.get("protected") or []))
    sizes = sizes_of(graph.components(removed))
    pairs, cap = pairs_within(sizes), claim.get("max_component")
    if claim.get("objective") not in (None, pairs):
        raise InputError(
            f"{path} claims {claim['objective']:,} connected pairs, but {pairs:,} remain; "
            "give the graph that was solved."
        )
    if cap is not None and sizes.max(initial=0) > cap:
        raise InputError(
            f"{path} does not meet its cap of {cap:,}; give the graph that was solved."
        )
    answer: dict[str, Any] = {"removed": removed, "protected": protected, "graph": graph}
    answer |= {"objective": pairs, "k": len(removed), "max_component": cap}
    if run:
        return replace(run, **answer)
    search: dict[str, Any] = {name: claim.get(name) for name in PLAIN}
    if not all(isinstance(search[name], kind) for name, kind in PLAIN.items()):
        search = _NO_SEARCH
    return solver.Result(**search | answer, history=Records([]))
