"""Builds the checkout, and measures commands together with all their processes. Needs Linux."""

import os
import subprocess
import threading
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parent
ROOT = SCRIPTS.parent.parent
TARGET = SCRIPTS.parent / "target"
LAUNCHER = ROOT / "testbed"
JAVA = Path(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else Path("java")
SAMPLING_SECONDS = 0.5

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float


def build() -> None:
    """Builds the benchmarks and the command line, so that no measurement includes a build."""
    maven = ["mvn", "-B", "-q", "-Pbench", "-Dmaven.test.skip=true", "-pl", "testbed-bench", "-am", "package"]
    subprocess.run(maven, cwd=ROOT, check=True)
    subprocess.run([LAUNCHER, "list"], stdout=subprocess.DEVNULL, check=True)


def benchmark(name: str) -> list[str | Path]:
    """Returns the command that runs the main method of a class of this module."""
    return [JAVA, "-XX:+UseSerialGC", "-cp", TARGET / "jmh" / "*", f"org.simtestbed.bench.{name}"]


def measure(command: Command, folder: Path, environment: Mapping[str, str] | None = None) -> Cost:
    """Runs a command in a folder. Memory is the peak of its largest process or of all together, whichever is more."""
    samples: list[int] = [0]
    ended = threading.Event()

    def sample(pid: int) -> None:
        while not ended.wait(SAMPLING_SECONDS):
            samples.append(_kilobytes_with_descendants(pid))

    log = folder / "output.log"
    with log.open("w") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=output)
        threading.Thread(target=sample, args=(process.pid,), daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
    ended.set()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise SystemExit(f"{log.read_text()}error: {command[0]} ended with status {process.returncode}")
    return Cost(wall, usage.ru_utime + usage.ru_stime, max(usage.ru_maxrss, *samples) / 1024)


def median(costs: Iterable[Cost]) -> Cost:
    """Returns the cost with the median wall time."""
    ordered = sorted(costs, key=lambda cost: cost.wall)
    return ordered[len(ordered) // 2]


def print_table(header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
    """Prints a Markdown table, with about three significant digits."""
    print("\n| " + " | ".join(header) + " |\n|" + "---|" * len(header))
    for row in rows:
        cells = (cell if isinstance(cell, str) else f"{cell:,.0f}" if cell >= 100 else f"{cell:.3g}" for cell in row)
        print("| " + " | ".join(cells) + " |", flush=True)


def _kilobytes_with_descendants(pid: int) -> int:
    # The proportional size counts a page that processes share only once.
    process = Path("/proc", str(pid))
    try:
        lines = (process / "smaps_rollup").read_text().splitlines()
        children = [child for listing in process.glob("task/*/children") for child in listing.read_text().split()]
    except OSError:
        return 0  # It has just ended.
    own = sum(int(line.split()[1]) for line in lines if line.startswith("Pss:"))
    return own + sum(_kilobytes_with_descendants(int(child)) for child in children)
