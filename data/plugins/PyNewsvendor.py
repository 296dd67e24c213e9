"""The twin of Newsvendor.java: both give the same numbers."""

from collections.abc import Sequence
from dataclasses import dataclass

from simtestbed import Definition, Domain, LinearConstraint, Outcome, Problem, RandomStream, factor


@dataclass(frozen=True)
class PyNewsvendor(Problem):
    """Order two products with a limit on lost sales."""

    mean_demand: list[float] = factor([4.0, 6.0], "Mean demand for each product", above=0)
    price: float = factor(3.0, "Price of a unit that costs 1", above=1)
    most_lost: float = factor(2.0, "Most expected lost sales", min=0)

    def definition(self) -> Definition:
        total = LinearConstraint.at_most([1, 1], 30)
        orders = Domain.box(2, 0, 20).subject_to("the orders add up to at most 30", total)
        return Definition(
            orders,
            "maximize",
            start=[14, 14],
            sources=2,
            constraints=["lost_sales"],
            responses=["sold"],
            gradients=True,
        )

    def replicate(self, x: Sequence[float], random: Sequence[RandomStream], outcome: Outcome) -> None:
        sold = lost = 0.0
        for i in range(2):
            demand = random[i].gamma(2, self.mean_demand[i] / 2)
            sold += min(demand, x[i])
            lost += max(demand - x[i], 0)
            outcome.gradient[i] = self.price - 1 if demand > x[i] else -1
            outcome.constraint_gradients[0][i] = -1 if demand > x[i] else 0
        outcome.objective = self.price * sold - x[0] - x[1]
        outcome.constraints[0] = lost - self.most_lost
        outcome.responses[0] = sold
