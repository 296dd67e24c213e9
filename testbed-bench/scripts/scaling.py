"""Measures how the command line starts, and how it scales with threads and macroreplications."""

import tempfile
from pathlib import Path

from measure import JAVA, LAUNCHER, SCRIPTS, TARGET, Command, Cost, build, measure, median, print_table

MIX = SCRIPTS / "mix.json"
STARTS = 21


def once(command: Command) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        return measure(command, Path(folder))


def compare_starts() -> None:
    bare: Command = [JAVA, "-cp", TARGET / "jmh" / "bench.jar", "org.simtestbed.bench.Nothing"]
    turns = [(once(bare), once([LAUNCHER, "list"])) for _ in range(STARTS)]
    nothing, listing = (median(costs).wall for costs in zip(*turns, strict=True))
    print_table(["Bare JVM, ms", "`testbed list`, ms", "Ratio"], [[1000 * nothing, 1000 * listing, listing / nothing]])


def compare_sizes() -> None:
    sizes = [(10, 2), (100, 2), (100, 1)]
    run: Command = [LAUNCHER, "run", MIX, "--no-report"]
    rows: list[list[str | float]] = []
    for runs, threads in sizes:
        cost = once([*run, f"--macroreplications={runs}", f"--threads={threads}"])
        rows.append([runs, threads, cost.wall, cost.cpu, cost.megabytes])
    print_table(["Macroreplications", "Threads", "Wall, s", "CPU, s", "Peak, MB"], rows)


if __name__ == "__main__":
    build()
    compare_starts()
    compare_sizes()
