from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from scipy.optimize import Bounds, minimize  # type: ignore[import-untyped, unused-ignore]

from simtestbed import Search, Solver, factor


@dataclass(frozen=True)
class SciPyMinimize(Solver):
    """SciPy's minimize on a sample average.

    Under common random numbers the mean of a fixed number of replications is a deterministic
    function of x, which any of SciPy's methods can minimize.
    """

    method: Literal["COBYQA", "Powell", "Nelder-Mead", "L-BFGS-B"] = factor("COBYQA", "SciPy's method")
    sample_size: int = factor(10, "Replications at each point", min=1)

    variables = "continuous"
    constraints = "box"
    uses_gradients = False

    def solve(self, search: Search) -> None:
        search.recommend(search.initial_solution)
        best = float("inf")

        # The budget can end the run inside SciPy, so each improvement is recommended at once.
        def sample_mean(x: Iterable[float]) -> float:
            nonlocal best
            sample = search.evaluate(search.domain.clip(x), self.sample_size)
            if sample.mean < best:
                best = sample.mean
                search.recommend(sample.x)
            return sample.mean

        bounds = Bounds(search.domain.lower, search.domain.upper)
        result = minimize(sample_mean, search.initial_solution, method=self.method, bounds=bounds)
        search.stopping(f"SciPy returned: {result.message.rstrip('.')}")
