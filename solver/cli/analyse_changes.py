"""What `vpms analyse --delete` and `--restore` do to an answer."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Collection, Hashable
from dataclasses import dataclass
from typing import Any

import solver
from solver.cli import nodes
from solver.cli.output import note
from solver.errors import InputError
from solver.graph import pairs_within, sizes_of
from solver.io.text import excerpt


@dataclass(frozen=True)
class Changes:
    delete: list[Hashable]
    restore: list[Hashable]

    @classmethod
    def checked(
        cls, arguments: Namespace, graph: solver.Graph, protected: Collection[Hashable]
    ) -> Changes | None:
        delete, restore = (nodes.named(graph, v) for v in (arguments.delete, arguments.restore))
        for others, why in (set(protected), "is protected"), (set(restore), "is to be restored"):
            if both := [node for node in delete if node in others]:
                raise InputError(f"Node {excerpt(str(both[0]))} {why}; take it out of --delete.")
        return cls(delete, restore) if delete or restore else None

    def effect(self, result: solver.Result) -> dict[str, Any]:
        chosen = set(result.removed)
        deleted = [node for node in self.delete if node not in chosen]
        restored = [node for node in self.restore if node in chosen]
        for asked, done, why in (self.delete, deleted, "is"), (self.restore, restored, "is not"):
            if idle := set(asked) - set(done):
                names = excerpt(", ".join(sorted(map(str, idle))))
                note(f"No change for what {why} deleted in the answer: {names}.")
        changed = chosen.union(deleted).difference(restored)
        return {
            "deleted": deleted,
            "restored": restored,
            "before": _figures(result.graph, chosen),
            "after": _figures(result.graph, changed),
        }


def _figures(graph: solver.Graph, removed: Collection[Hashable]) -> dict[str, int]:
    sizes = sizes_of(graph.components(removed))
    return {
        "k": len(removed),
        "objective": pairs_within(sizes),
        "largest": int(sizes.max(initial=0)),
        "components": len(sizes),
    }
