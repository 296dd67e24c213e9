"""Times the quickstart with and without the further replications of the checked protocol, in turn."""

import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def seconds(*flags: str) -> float:
    """The wall time of one whole quickstart, report included."""
    with tempfile.TemporaryDirectory() as folder:
        command = [str(ROOT / "testbed"), "run", str(ROOT / "data/experiments/quickstart.yaml"), "--out", folder]
        start = time.perf_counter()
        subprocess.run([*command, *flags], check=True, capture_output=True)
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    rounds = parser.parse_args().rounds
    # The first call may have to build the program.
    subprocess.run([str(ROOT / "testbed"), "--version"], check=True)
    ratios = []
    for _ in range(rounds):
        plain, checked = seconds("--protocol", "format_1"), seconds()
        ratios.append(checked / plain)
        print(f"without: {plain:.1f} s, with: {checked:.1f} s, ratio {ratios[-1]:.2f}")
    print(f"Median ratio {statistics.median(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f}")


if __name__ == "__main__":
    main()
