"""A Python solver whose runs all fail, with a message that names its file."""

from simtestbed import Search, Solver


class Divider(Solver):
    """Divides by zero."""

    def solve(self, search: Search) -> None:
        search.recommend([1 / 0])
