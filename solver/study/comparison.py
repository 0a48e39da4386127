"""Two algorithms of a study, tested against each other over its graphs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solver.errors import InputError
from solver.study.statistics import sign_test, wilcoxon
from solver.study.summary import checked, parameters_of

if TYPE_CHECKING:
    import pandas as pd


def compare(runs: pd.DataFrame, first: str, second: str) -> pd.DataFrame:
    """The sign test and Wilcoxon's, in a row for the best objective and one for the average.

    Only the seeds that both algorithms finished count. A graph with its budget is one pair: over
    a grid, its values are the means of its configurations', which are no independent evidence.
    """
    import pandas as pd

    runs = checked(runs)
    if first == second:
        raise InputError(f"Both algorithms are {first}; name two different ones.")
    present = list(dict.fromkeys(runs["algorithm"]))
    for name in (first, second):
        if name not in present:
            choice = f"choose from {', '.join(present)}" if present else "run a study first"
            raise InputError(f"There are no runs of {name}; {choice}.")
    instances = _paired(runs, first, second)
    names = {"first": first, "second": second, None: ""}
    rows = []
    for indicator, values in instances.items():
        signs = sign_test(values["first"], values["second"])
        ranks = wilcoxon(values["first"], values["second"])
        rows.append(
            {
                "indicator": indicator,
                "instances": len(values),
                "wins": signs.wins,
                "ties": signs.ties,
                "losses": signs.losses,
                "score": signs.score,
                "critical_value": signs.critical_value,
                "paper_winner": names[signs.paper_winner],
                "sign_p": signs.p_value,
                "sign_winner": names[signs.winner],
                "wilcoxon_p": ranks.p_value,
                "wilcoxon_winner": names[ranks.winner],
            }
        )
    return pd.DataFrame(rows)


def _paired(runs: pd.DataFrame, first: str, second: str) -> dict[str, pd.DataFrame]:
    runs = runs[runs["objective"].notna()].astype({"objective": float})
    one, other = (runs[runs["algorithm"] == name] for name in (first, second))
    grid = parameters_of(runs)
    its, others = ([name for name in grid if side[name].notna().any()] for side in (one, other))
    instance = ["graph", "k"]
    pairs = (
        one[[*instance, "seed", *its]]
        .assign(first=one["objective"])
        .merge(other[[*instance, "seed", *others]].assign(second=other["objective"]))
    )
    configurations = pairs.groupby([*instance, *dict.fromkeys(its + others)], dropna=False)
    objectives = configurations[["first", "second"]]
    # Rounding keeps a tie a tie, in whatever order its means were summed.
    return {
        indicator: values.groupby(level=instance).mean().round(6)
        for indicator, values in (("best", objectives.min()), ("average", objectives.mean()))
    }
