"""Time and memory to read five million edges, each file in a fresh process.

python -m benchmarks.reading [--edges N] [--nodes N] [CASE ...]
"""

from __future__ import annotations

import argparse
import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

SECONDS, MEGABYTES = 10, 1500
CASES = {
    "integers.txt": ("# FromNodeId\tToNodeId\n", "{}\t{}\n"),
    "names.csv": ("source,target,weight\n", "station-{},station-{},0.5\n"),
}
# The peak is read from /proc, since getrusage would count the parent's memory too.
_READ = """
import sys, time, solver
wall, cpu = time.perf_counter(), time.process_time()
graph = solver.read_graph(sys.argv[1])
wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
peak = open("/proc/self/status").read().split("VmHWM:")[1].split()[0]
rows = graph.n_edges + graph.report.loops + graph.report.duplicates
print(wall, cpu, int(peak) * 1024 / 1e6, rows)
"""


def write(path: Path, edges: int, nodes: int) -> None:
    header, row = CASES[path.name.removesuffix(".gz")]
    ends = np.random.default_rng(0).integers(nodes, size=(edges, 2))
    with gzip.open(path, "wt", 1) if path.suffix == ".gz" else path.open("w") as file:
        file.write(header)
        for part in np.array_split(ends, 50):
            file.write((row * len(part)).format(*part.ravel().tolist()))


def main() -> int:
    names = [name + packed for name in CASES for packed in ("", ".gz")]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=names, help=", ".join(names))
    parser.add_argument("--edges", type=int, default=5_000_000)
    parser.add_argument("--nodes", type=int, default=1_000_000)
    arguments = parser.parse_args()
    print("| file | MB | seconds | CPU seconds | peak MB |\n| --- | --- | --- | --- | --- |")
    met = True
    for name in arguments.cases:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, name)
            write(path, arguments.edges, arguments.nodes)
            printed = subprocess.check_output([sys.executable, "-c", _READ, path])
            wall, cpu, peak, rows = map(float, printed.split())
            size = path.stat().st_size / 1e6
        print(f"| {name} | {size:.0f} | {wall:.1f} | {cpu:.1f} | {peak:.0f} |", flush=True)
        met &= rows == arguments.edges and wall <= SECONDS and peak <= MEGABYTES
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
