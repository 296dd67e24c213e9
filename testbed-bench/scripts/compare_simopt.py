"""Times SimOpt and the testbed in turn on the same work, per replication and for whole experiments."""

import argparse
import csv
import json
import math
import os
import statistics
import subprocess
import tempfile
import venv
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from measure import LAUNCHER, SCRIPTS, TARGET, Command, Cost, benchmark, build, measure, median, print_table

RELEASE = "simoptlib==1.2.4"
MIX = SCRIPTS / "mix.json"
REPEATS = 5
TURNS = 5
# These would hold NumPy to a slower kernel than it picks by itself.
OVERRIDES = {"OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"}
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in OVERRIDES} | {
    "MRG32K3A_BACKEND": "rust"
}

Timings = Mapping[str, Sequence[Mapping[str, float]]]


def install(folder: Path) -> Command:
    """Returns the command for SimOpt's half, having installed SimOpt unless it is there."""
    python = folder / "bin" / "python"
    if not python.exists():
        venv.create(folder, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "-q", "--disable-pip-version-check", RELEASE], check=True)
    return [python, SCRIPTS / "simopt_side.py"]


def agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-12)


def compare_replications(simopt: Command, folder: Path) -> None:
    points = folder / "points.json"
    their_turns: list[Timings] = []
    our_turns: list[Timings] = []
    # A machine's speed can drift by half within a minute, so each program counts with its best of several turns.
    for _ in range(TURNS):
        measure([*simopt, points], folder, ENVIRONMENT)
        their_turns.append(json.loads(points.read_text()))
        our_turns.append(json.loads(subprocess.check_output([*benchmark("ReplicationTimer"), points])))
    theirs, ours = their_turns[0], our_turns[0]

    def microseconds(turns: Sequence[Timings], problem: str, key: str) -> float:
        return 1e6 * min(statistics.fmean(point[key] for point in turn[problem]) for turn in turns)

    rows: list[tuple[str, float, float, float, float, str]] = []
    for problem in theirs:
        slow, fresh = microseconds(their_turns, problem, "seconds"), microseconds(our_turns, problem, "seconds")
        same = all(agree(a["objective"], b["objective"]) for a, b in zip(theirs[problem], ours[problem], strict=True))
        replayed = microseconds(our_turns, problem, "replayed")
        rows.append((problem, slow, fresh, slow / fresh, slow / replayed, "yes" if same else "no"))
    means = statistics.geometric_mean(row[3] for row in rows), statistics.geometric_mean(row[4] for row in rows)
    print_table(
        ["Problem", "SimOpt, µs", "SimTestbed, µs", "Ratio", "Ratio, replayed", "Same objectives"],
        [*rows, ("Geometric mean", "", "", *means, "")],
    )


def compare_experiments(simopt: Command, folder: Path) -> None:
    answer = folder / "finals.json"
    theirs = measure([*simopt, answer, MIX], folder, ENVIRONMENT)
    library = median(measure([*benchmark("MixExperiment"), MIX], folder) for _ in range(REPEATS))
    command = median(
        measure([LAUNCHER, "run", MIX, "--no-report", "--out", f"results{repeat}"], folder) for repeat in range(REPEATS)
    )

    def row(name: str, cost: Cost) -> list[str | float]:
        return [name, cost.wall, cost.cpu, cost.megabytes, theirs.wall / cost.wall, theirs.cpu / cost.cpu]

    print_table(
        ["Program", "Wall, s", "CPU, s", "Peak, MB", "Wall ratio", "CPU ratio"],
        [row("SimOpt", theirs), row("SimTestbed as a library", library), row("`testbed run --no-report`", command)],
    )
    expected: dict[str, float] = json.loads(answer.read_text())
    found = final_means(folder / "results0" / "runs.csv")
    different = [pair for pair in expected if not agree(expected[pair], found[pair])]
    print(f"\nThe mean final objective is the same in {len(expected) - len(different)} of {len(expected)} pairs.")
    for pair in different:
        print(f"{pair}: SimOpt {expected[pair]:.6g}, SimTestbed {found[pair]:.6g}")


def final_means(runs: Path) -> dict[str, float]:
    finals: dict[str, list[float]] = defaultdict(list)
    with runs.open(encoding="utf-8", newline="") as file:
        for run in csv.DictReader(file):
            finals[f"{run['solver']} on {run['problem']}"].append(float(run["objective"]))
    return {pair: statistics.fmean(values) for pair, values in finals.items()}


def main() -> None:
    parts = {"replications": compare_replications, "experiments": compare_experiments}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, help="leave the other part out")
    parser.add_argument("--venv", type=Path, default=TARGET / "simopt-venv", help="where SimOpt is installed")
    options = parser.parse_args()
    build()
    simopt = install(options.venv.absolute())
    with tempfile.TemporaryDirectory() as folder:
        for name in [options.only] if options.only else parts:
            parts[name](simopt, Path(folder))


if __name__ == "__main__":
    main()
