"""SimOpt's half of compare_simopt.py, which runs it in SimOpt's virtual environment."""

import json
import statistics
import sys
import time
from pathlib import Path

from mrg32k3a.mrg32k3a import MRG32k3a
from simopt.base import Problem, Solution
from simopt.directory import problem_directory
from simopt.experiment_base import ProblemSolver, post_normalize

# Its data are drawn without a seed, so no other program can do the same work.
NOT_SHARED = "ERM-EXAMPLE-1"
RANDOM_POINTS = 2
ROUNDS = 3
ROUND_SECONDS = 0.06


def simulate(problem: Problem, x: tuple[float, ...], replications: int) -> tuple[float, float]:
    """Returns the CPU seconds of one replication, and the objective of the first."""
    solution = Solution(x, problem)
    solution.attach_rngs([MRG32k3a(s_ss_sss_index=[0, source, 0]) for source in range(problem.model.n_rngs)])
    start = time.process_time()
    problem.simulate(solution, replications)
    return (time.process_time() - start) / replications, float(solution.objectives[0][0])


def time_point(problem: Problem, x: tuple[float, ...]) -> dict[str, object]:
    cold, objective = simulate(problem, x, 2)
    replications = max(1, round(ROUND_SECONDS / cold))
    seconds = min(simulate(problem, x, replications)[0] for _ in range(ROUNDS))
    return {"x": [float(value) for value in x], "seconds": seconds, "objective": objective}


def time_replications() -> dict[str, list[dict[str, object]]]:
    timings: dict[str, list[dict[str, object]]] = {}
    for name in sorted(set(problem_directory) - {NOT_SHARED}):
        problem = problem_directory[name]()
        random = MRG32k3a(s_ss_sss_index=[3, 0, 0])
        points = [problem.factors["initial_solution"]]
        points += [problem.get_random_solution(random) for _ in range(RANDOM_POINTS)]
        timings[name] = [time_point(problem, tuple(x)) for x in points]
    return timings


def run_experiments(mix_file: Path) -> dict[str, float]:
    """Returns the mean estimate at the final solutions of each pair."""
    mix = json.loads(mix_file.read_text())
    finals: dict[str, float] = {}
    for problem in mix["problems"]:
        pairs = {solver: ProblemSolver(solver, problem, create_pickle=False) for solver in mix["solvers"]}
        for solver, pair in pairs.items():
            pair.run(mix["macroreplications"])
            pair.post_replicate(mix["postreplications"])
            finals[f"{solver} on {problem}"] = statistics.fmean(run[-1] for run in pair.all_est_objectives)
        post_normalize(list(pairs.values()), mix["postreplications"])
    return finals


def main(answer: str, mix_file: str | None = None) -> None:
    if not MRG32k3a.__module__.endswith("rust"):
        raise SystemExit("error: SimOpt is not using its Rust generator")
    Path(answer).write_text(json.dumps(run_experiments(Path(mix_file)) if mix_file else time_replications()))


if __name__ == "__main__":
    main(*sys.argv[1:])
