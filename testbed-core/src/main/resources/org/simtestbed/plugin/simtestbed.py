"""Problems and solvers for SimTestbed, written in Python.

A plug-in file defines one subclass of Problem or Solver. The testbed supplies this module when
it runs the file, so a copy is needed only by editors and type checkers.
"""

from __future__ import annotations

import abc
import contextlib
import copy
import dataclasses
import functools
import hashlib
import inspect
import json
import math
import operator
import os
import sys
import time
import traceback
import types
import typing
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, TypeVar

# LinearConstraint is imported by name, so that `import *` does not hide SciPy's class.
__all__ = [
    "Definition", "Domain", "Outcome", "Problem", "RandomStream", "Sample", "Search", "Solver",
    "Task", "exp", "factor", "log", "power",
]  # fmt: skip

_PROTOCOL = 1
_T = TypeVar("_T")
_Message = dict[str, Any]


# Elementary functions: the steps of Java's PortableMath, since those of math vary by machine.

_PRECISION = 120


def _log_of_ratio(a: int, b: int) -> int:
    total, term, odd = 0, (2 * abs(a - b) << _PRECISION) // (a + b), 1
    while term.bit_length() > _PRECISION - 90:
        total += term // odd
        term, odd = term * (a - b) ** 2 // (a + b) ** 2, odd + 2
    return total if a >= b else -total


def _split(fixed: int, bits: int) -> tuple[float, float]:
    dropped = _PRECISION - bits
    leading = fixed >> dropped
    return math.ldexp(leading, -bits), math.ldexp(fixed - (leading << dropped), -_PRECISION)


def _log_cell(cell: int) -> tuple[float, float, float]:
    if cell < 160:
        multiplier = 2 * round(128 / (0.6875 + (cell + 0.5) / 512))
    else:
        multiplier = 256 if cell == 160 else round(256 / (1 + (cell - 159.5) / 256))
    return (multiplier / 256, *_split(_log_of_ratio(256, multiplier), 35))


def _powers_of_two() -> list[tuple[float, float]]:
    step, value, table = 2 << _PRECISION, 1 << _PRECISION, []
    for _ in range(7):
        step = math.isqrt(step << _PRECISION)
    for _ in range(128):
        table.append(_split(value, 52))
        value = value * step >> _PRECISION
    return table


_LOG_2_HIGH, _LOG_2_LOW = _split(_log_of_ratio(2, 1), 35)
_LOG_TABLE = [_log_cell(cell) for cell in range(256)]
_EXP_TABLE = _powers_of_two()
_LEAST, _GREATEST = sys.float_info.min, sys.float_info.max


def _log_minus(x: float, subtrahend: float) -> float:
    z, k = math.frexp(x)
    if z < 0.6875:
        z, k = 2 * z, k - 1
        (c, high, low), z_low = _LOG_TABLE[int(z * 256) - 96], z % 2.0**-26
    else:
        (c, high, low), z_low = _LOG_TABLE[int(z * 512) - 352], z % 2.0**-27
    r = ((z - z_low) * c - 1) + z_low * c
    head = k * _LOG_2_HIGH + high
    total = head + r
    lost = (head - total) + r + (k * _LOG_2_LOW + low)
    r2 = r * r
    series = (r * (1 / 3) - 0.5) + r2 * ((r * 0.2 - 0.25) + r2 * (r * (1 / 7) - 1 / 6 - r2 * 0.125))
    return (total - subtrahend) + (lost + r2 * series)


def _exp_of_sum(x: float, tail: float) -> float:
    n = round(x * (128 / (_LOG_2_HIGH + _LOG_2_LOW)))
    r = (x - n * (_LOG_2_HIGH / 128)) - (n * (_LOG_2_LOW / 128) - tail)
    r2 = r * r
    series = r + r2 * ((0.5 + r * (1 / 6)) + r2 * (1 / 24 + r * (1 / 120) + r2 * (1 / 720)))
    high, low = _EXP_TABLE[n % 128]
    return math.ldexp(high + (low + high * series), n // 128)


def _high_half(x: float) -> float:
    fraction, exponent = math.frexp(x)
    return math.ldexp(int(fraction * 2**26), exponent - 26)


def log(x: float) -> float:
    """The natural logarithm, with the bits of PortableMath.log."""
    return _log_minus(x, 0.0) if _LEAST <= x <= _GREATEST else math.log(x)


def exp(x: float) -> float:
    """The exponential, with the bits of PortableMath.exp while |x| < 650."""
    return _exp_of_sum(x, 0.0) if abs(x) < 650 else math.exp(x)


def power(x: float, y: float) -> float:
    """x to the power y, with the bits of PortableMath.pow while |y log x| < 64."""
    logarithm = log(x) if x >= _LEAST else math.nan
    product = y * logarithm
    if not abs(product) < 64:
        return math.pow(x, y)
    y_high, log_high = _high_half(y), _high_half(logarithm)
    lost = (y_high * log_high - product) + (y - y_high) * log_high + y * (logarithm - log_high)
    return _exp_of_sum(product, lost + y * _log_minus(x, logarithm))


# Random numbers

_M1, _M2 = 4294967087, 4294944443
_NORMAL_TAIL = (
    0.0000002888167364, 0.0000321767881768, 0.0003951896511919, 0.0038405729373609,
    0.0276438810333863, 0.1607979714918209, 0.9761690190917186, 0.3374754822726147,
)  # fmt: skip


class RandomStream:
    """MRG32k3a and its variates, each with the same numbers as in Java's RandomStream."""

    __slots__ = ("_state", "_drawn")

    def __init__(self, state: Sequence[int]) -> None:
        self._state = state
        self._drawn = 0

    def uniform(self, low: float = 0.0, high: float = 1.0) -> float:
        """A number strictly between two ends."""
        a0, a1, a2, b0, b1, b2 = self._state
        a = (1403580 * a1 - 810728 * a0) % _M1
        b = (527612 * b2 - 1370589 * b0) % _M2
        self._state = (a1, a2, a, b1, b2, b)
        self._drawn += 1
        return low + (high - low) * ((a - b) % _M1 / (_M1 + 1.0) if a != b else 0.999999999767169)

    def exponential(self, rate: float) -> float:
        """An exponential variate with mean 1 / rate."""
        return -_log_minus(1 - self.uniform(), 0.0) / rate

    def normal(self, mean: float = 0.0, deviation: float = 1.0) -> float:
        """A normal variate, by Beasley, Springer and Moro's inversion."""
        u = self.uniform()
        y = u - 0.5
        if abs(y) < 0.42:
            r = y * y
            above = ((-25.44106049637 * r + 41.39119773534) * r - 18.61500062529) * r + 2.50662823884
            below = (((3.13082909833 * r - 21.06224101826) * r + 23.08336743743) * r - 8.47351093090) * r + 1
            return mean + deviation * (y * above / below)
        s, z = log(-log(min(u, 1 - u))), 0.0000003960315187
        for coefficient in _NORMAL_TAIL:
            z = z * s + coefficient
        return mean + deviation * math.copysign(z, y)

    def lognormal_with_quantiles(self, low: float, high: float) -> float:
        """A lognormal variate with the given 2.5% and 97.5% quantiles."""
        mean = (log(low) + log(high)) / 2
        return exp(self.normal(mean, (log(high) - mean) / 1.96))

    def gumbel(self, mode: float, scale: float) -> float:
        """A Gumbel variate, of the kind that maxima follow."""
        return mode - scale * log(-log(self.uniform()))

    def triangular(self, low: float, high: float, mode: float) -> float:
        """A triangular variate."""
        u = self.uniform()
        if low == high:
            return low
        peak = (mode - low) / (high - low)
        if u <= peak:
            return low + (high - low) * math.sqrt(u * peak)
        return high + (low - high) * math.sqrt((1 - u) * (1 - peak))

    def gamma(self, shape: float, scale: float) -> float:
        """A gamma variate with mean shape * scale."""
        if not 0 < shape < math.inf:
            raise ValueError(f"a gamma variate needs a positive shape, not {shape}")
        if shape == 1:
            return self.exponential(1) * scale
        return (self._cheng(shape) if shape > 1 else self._ahrens_dieter(shape)) * scale

    def beta(self, alpha: float, beta: float) -> float:
        """A beta variate, from two gamma variates."""
        first = self.gamma(alpha, 1)
        return first and first / (first + self.gamma(beta, 1))

    def below(self, n: int) -> int:
        """An integer in 0..n-1, from the uniform's low bits: common random numbers do not align it."""
        if not 1 <= n < 2**53:
            raise ValueError(f"cannot draw one of {n} values")
        u = self.uniform()
        while n > 2_000_000 and u >= (2**53 - 2**53 % n) / 2**53:
            u = self.uniform()
        return int(u * 2**53) % n

    def integer(self, low: int, high: int) -> int:
        """An integer between two ends, both included."""
        return low + self.below(high - low + 1)

    def pick(self, items: Sequence[_T]) -> _T:
        """One of the items."""
        return items[self.below(len(items))]

    def choice(self, n: int) -> int:
        """A position in 0..n-1 that grows with the uniform."""
        return int(self.uniform() * n)

    def weighted_choice(self, weights: Sequence[float]) -> int:
        """A position with a chance in proportion to its weight."""
        # Not sum(), which compensates its rounding in some versions of Python.
        target, reached = self.uniform() * functools.reduce(operator.add, weights, 0.0), 0.0
        for position, weight in enumerate(weights):
            reached += weight
            if reached > target:
                return position
        return len(weights) - 1

    def binomial(self, trials: int, chance: float) -> int:
        """The number of successes in so many trials."""
        return sum(self.uniform() < chance for _ in range(trials))

    def poisson(self, mean: float) -> int:
        """A Poisson variate: exact below a mean of 35, and a rounded normal from there."""
        if mean >= 35:
            return max(0, math.ceil(self.normal(mean, math.sqrt(mean)) - 0.5))
        threshold, count, product = exp(-mean), 0, self.uniform()
        while product >= threshold:
            count, product = count + 1, product * self.uniform()
        return count

    def foreign_seed(self) -> int:
        """A seed for another library's generator, as in default_rng(random.foreign_seed())."""
        return sum(int(self.uniform() * 2**53) << shift for shift in (106, 53, 0))

    def _cheng(self, shape: float) -> float:
        q = math.sqrt(2 * shape - 1)
        while True:
            u = self.uniform()
            if 1e-7 < u < 0.9999999:
                v = log(u / (1 - u)) / q
                candidate = shape * exp(v)
                z = u * u * (1 - self.uniform())
                r = (shape - log(4)) + (shape + q) * v - candidate
                if r + (1 + log(4.5)) - 4.5 * z >= 0 or r >= log(z):
                    return candidate

    def _ahrens_dieter(self, shape: float) -> float:
        b = (math.e + shape) / math.e
        while True:
            p = b * self.uniform()
            candidate = power(p, 1 / shape) if p <= 1 else -log((b - p) / shape)
            if self.uniform() <= (exp(-candidate) if p <= 1 else power(candidate, shape - 1)):
                return candidate


# What a plug-in defines


def factor(
    default: _T,
    doc: str,
    *,
    min: float | None = None,
    max: float | None = None,
    above: float | None = None,
    below: float | None = None,
) -> _T:
    """Declares a dataclass field as a setting that users can change.

    Its type is int, float, bool, str, a Literal of strings, a list of these to any depth, or any
    such type or None. A rule that ties factors together raises ValueError in __post_init__.
    """
    facts = {"doc": doc, "min": min, "max": max, "above": above, "below": below}
    return dataclasses.field(default_factory=lambda: copy.deepcopy(default), metadata=facts)


def _row_of(coefficients: Iterable[float]) -> list[float]:
    if isinstance(coefficients, (Mapping, set, frozenset, str, bytes)):
        raise TypeError(f"coefficients must be a list with a number for each variable, not {coefficients!r}")
    return _floats(coefficients)


@dataclass(frozen=True)
class LinearConstraint:
    """The inequality a.x <= bound, or the equality a.x = bound. Calling it tests a point."""

    coefficients: Sequence[float]
    bound: float
    is_equality: bool = False
    tolerance: float | None = None
    """By how much an equality may be missed. None allows for rounding: about 1e-12 of the size of its terms."""

    @staticmethod
    def at_most(coefficients: Iterable[float], bound: float) -> LinearConstraint:
        """a.x <= bound."""
        return LinearConstraint(_row_of(coefficients), float(bound))

    @staticmethod
    def at_least(coefficients: Iterable[float], bound: float) -> LinearConstraint:
        """a.x >= bound, which is kept as -a.x <= -bound."""
        return LinearConstraint([-a for a in _row_of(coefficients)], -float(bound))

    @staticmethod
    def equal_to(coefficients: Iterable[float], bound: float, tolerance: float | None = None) -> LinearConstraint:
        """a.x = bound."""
        return LinearConstraint(_row_of(coefficients), float(bound), True, tolerance)

    def __call__(self, x: Sequence[float]) -> bool:
        # Java's order of additions, which the built-in sum does not keep.
        total = size = 0.0
        for a, value in zip(self.coefficients, _floats(x), strict=True):
            total += a * value
            size += abs(a * value)
        if not self.is_equality:
            return total <= self.bound
        rounding = 1e-12 * (size + min((abs(a) for a in self.coefficients if a), default=0.0))
        tolerance = rounding if self.tolerance is None else self.tolerance
        return math.isfinite(total) and abs(total - self.bound) <= tolerance


@dataclass(frozen=True)
class _LinearRule:
    rows: Sequence[LinearConstraint]

    def __call__(self, x: Sequence[float]) -> bool:
        return all(row(x) for row in self.rows)


@dataclass(frozen=True)
class Domain:
    """Where solutions lie. Integers are positions from 0; rules test points within the bounds."""

    lower: Sequence[float]
    upper: Sequence[float]
    integers: Sequence[int] = ()
    rules: Mapping[str, Callable[[Sequence[float]], bool]] = dataclasses.field(default_factory=dict)

    @staticmethod
    def box(dimension: int, lower: float = -math.inf, upper: float = math.inf) -> Domain:
        """So many continuous variables with the same bounds."""
        return Domain([lower] * dimension, [upper] * dimension)

    def subject_to(
        self, description: str, holds: Callable[[Sequence[float]], bool] | Iterable[LinearConstraint]
    ) -> Domain:
        """This domain with one more deterministic constraint.

        Solvers can follow a LinearConstraint or a list of them, but can only test any other function.
        """
        rule = holds if callable(holds) else _LinearRule(list(holds))
        if isinstance(rule, _LinearRule) and not all(isinstance(row, LinearConstraint) for row in rule.rows):
            raise TypeError(f"the constraint that {description} must be a function or a list of LinearConstraint")
        # Rules are kept by their descriptions, and a repeated one must not replace the earlier rule.
        names = (description if n == 1 else f"{description} ({n})" for n in range(1, len(self.rules) + 2))
        name = next(name for name in names if name not in self.rules)
        return dataclasses.replace(self, rules={**self.rules, name: rule})

    def clip(self, x: Iterable[float]) -> list[float]:
        """The nearest point within the bounds."""
        return [min(max(v, low), high) for v, low, high in zip(x, self.lower, self.upper, strict=True)]

    def contains(self, x: Sequence[float]) -> bool:
        """Whether a point lies in the domain."""
        return (
            len(x) == len(self.lower)
            and all(math.isfinite(v) and self.lower[i] <= v <= self.upper[i] for i, v in enumerate(x))
            and all(x[i] == round(x[i]) for i in self.integers)
            and all(holds(x) for holds in self.rules.values())
        )


@dataclass(frozen=True)
class Definition:
    """All that is known of a problem without simulating it. Constraints are met at E[G] <= 0."""

    domain: Domain
    sense: Literal["minimize", "maximize"] = "minimize"
    start: Sequence[float] | None = None
    budget: int = 1000
    sources: int = 1
    constraints: Sequence[str] = ()
    responses: Sequence[str] = ()
    gradients: bool = False
    optimal_solution: Sequence[float] | None = None
    optimal_value: float | None = None
    non_finite_allowed: bool = False
    """Otherwise an objective or a constraint that is NaN or infinite in the domain fails the run."""
    exact_constraints: Sequence[str] = ()
    """The names of the constraints that have no noise. Otherwise equal replications may hide a rare event."""


@dataclass(slots=True)
class Outcome:
    """What one replication gives. It arrives with gradients of zero, and all else NaN."""

    objective: float
    constraints: list[float]
    gradient: list[float]
    constraint_gradients: list[list[float]]
    responses: list[float]
    wants_gradients: bool
    wants_responses: bool


class _Configurable(abc.ABC):  # noqa: B024 (its subclasses have the abstract methods)
    def revision(self) -> str:
        """A text that changes when something beside code and factors does, such as a data file."""
        return ""


class Problem(_Configurable):
    """A simulation-optimization problem. The docstring's first line is its title."""

    @abc.abstractmethod
    def definition(self) -> Definition:
        """The domain, the sense, the start and all else that needs no simulation."""

    @abc.abstractmethod
    def replicate(self, x: Sequence[float], random: Sequence[RandomStream], outcome: Outcome) -> None:
        """Runs one replication, which depends on nothing but x and the numbers that it reads."""

    def random_solution(self, random: RandomStream) -> Sequence[float]:
        """Override this to replace the testbed's own draws from the domain."""
        raise NotImplementedError

    def exact(self, x: Sequence[float]) -> Sequence[float] | None:
        """The true expected objective and then each constraint's, if they are known."""
        return None


class Solver(_Configurable):
    """A method of simulation optimization. The docstring's first line is its title."""

    variables: ClassVar[Literal["continuous", "integer", "mixed"]] = "mixed"
    constraints: ClassVar[Literal["unconstrained", "box", "deterministic", "stochastic"]] = "stochastic"
    common_random_numbers: ClassVar[bool] = True
    uses_gradients: ClassVar[bool] = True

    @abc.abstractmethod
    def solve(self, search: Search) -> None:
        """Searches for a minimum. The first request that does not fit the budget ends the run."""

    def objection(self, task: Task) -> str | None:
        """Why the solver cannot take a problem, as in "it needs finite bounds"."""
        return None


# What a solver sees


class _BudgetSpent(BaseException):
    """Unwinds the solver. It is no Exception, so that `except Exception` lets it pass."""


def _floats(values: Iterable[Any]) -> list[float]:
    return [float(value) for value in values]


class Task:
    """A problem as a solver may know it. Samples show a minimization whatever its sense."""

    def __init__(self, told: _Message) -> None:
        self.domain = Domain(_floats(told["lower"]), _floats(told["upper"]), told["integers"])
        self.dimension: int = len(self.domain.lower)
        self.deterministic_constraints: list[str] = told["rules"]
        self.linear_constraints: list[LinearConstraint] = [
            LinearConstraint(_floats(row["coefficients"]), float(row["bound"]), row["equality"], row.get("tolerance"))
            for rule in told["linear"]
            for row in rule["rows"]
        ]
        self.is_linear: bool = len(told["linear"]) == len(told["rules"])
        """Whether linear_constraints holds every deterministic constraint."""
        self.budget: int = told["budget"]
        self.constraint_count: int = told["constraints"]
        self.has_gradients: bool = told["gradients"]
        self.sense: Literal["minimize", "maximize"] = told["sense"]
        self._start = told["start"]

    @property
    def initial_solution(self) -> list[float]:
        """A copy of the initial solution."""
        return _floats(self._start)


class Search(Task):
    """One run of a solver. `random` is the only randomness that it may use."""

    def __init__(self, told: _Message, channel: _Channel) -> None:
        super().__init__(told)
        self.random = RandomStream(told["state"])
        self.common_random_numbers: bool = told["common_random_numbers"]
        self.used = 0
        self._channel = channel
        self._opened = 0
        self._forgotten: list[int] = []
        self._penalized: weakref.WeakValueDictionary[int, Sample] = weakref.WeakValueDictionary()
        self._spent = False
        self._reason: str | None = None
        if self.deterministic_constraints:
            self.domain = self.domain.subject_to(
                "; ".join(self.deterministic_constraints), lambda x: channel.ask("contains", x=_floats(x))["holds"]
            )

    @property
    def remaining(self) -> int:
        """The number of replications left."""
        return self.budget - self.used

    def open(self, x: Iterable[float]) -> Sample:
        """Opens an empty sample at a point, which is free."""
        point, forgotten, self._forgotten = _floats(x), self._forgotten, []
        self._channel.send("open", x=point, forget=forgotten)
        self._opened += 1
        return Sample(self, self._opened - 1, point)

    def evaluate(self, x: Iterable[float], replications: int) -> Sample:
        """Opens a sample at a point and takes so many replications there."""
        return self.open(x).extend(replications)

    def recommend(self, x: Iterable[float]) -> None:
        """Makes a point the solver's answer from now on."""
        self._channel.send("recommend", x=_floats(x))

    def random_solution(self) -> list[float]:
        """The problem's next random solution."""
        return _floats(self._channel.ask("random_solution")["x"])

    def project(self, x: Iterable[float]) -> list[float] | None:
        """The nearest point of the domain, or None if none is found. With integer variables it is only a near one."""
        point = self._channel.ask("project", x=_floats(x)).get("x")
        return None if point is None else _floats(point)

    def note(self, topic: str, text: str) -> None:
        """Tells the user something about the run, such as a guarantee."""
        self._channel.send("note", topic=topic, text=text)

    def stopping(self, reason: str) -> None:
        """Says why the solver is about to return before its budget is spent."""
        self._reason = reason

    def _extend(self, sample: int, count: int) -> _Message:
        if self._spent:
            self._channel.fail("the solver went on after its budget was spent; do not catch BaseException")
        reply = self._channel.ask("extend", sample=sample, count=count)
        if reply["type"] == "stop":
            self._spent = True
            raise _BudgetSpent
        self.used += count
        return reply


class Sample:
    """A point and the replications taken there so far, with Java's statistics of them."""

    def __init__(self, search: Search, number: int, x: list[float]) -> None:
        self._search, self._number = search, number
        self.x = x
        self.observations: list[float] = []
        self._unpenalized: list[float] = []
        self.constraint_observations: list[list[float]] = []
        self.mean, self.variance = math.nan, 0.0
        self.constraint_means = [math.nan] * search.constraint_count
        self.constraint_variances = [0.0] * search.constraint_count
        self.gradient, self.gradient_variances = [0.0] * len(x), [0.0] * len(x)
        self.constraint_gradients = [[0.0] * len(x) for _ in range(search.constraint_count)]

    def __del__(self) -> None:
        self._search._forgotten.append(self._number)

    @property
    def count(self) -> int:
        """The number of replications."""
        return len(self.observations)

    @property
    def looks_feasible(self) -> bool:
        """Whether the mean of every stochastic constraint is finite and at most 0."""
        return all(-math.inf < mean <= 0 for mean in self.constraint_means)

    def extend(self, replications: int) -> Sample:
        """Takes more replications. If they do not all fit the budget, the run ends instead."""
        told = self._search._extend(self._number, operator.index(replications))
        self.observations += _floats(told["objectives"])
        self.constraint_observations += map(_floats, told["constraints"])
        self.mean, self.variance = float(told["mean"]), float(told["variance"])
        self.constraint_means = _floats(told["constraint_means"])
        self.constraint_variances = _floats(told["constraint_variances"])
        if "gradient" in told:
            self.gradient = _floats(told["gradient"])
            self.gradient_variances = _floats(told["gradient_variances"])
            self.constraint_gradients = [_floats(row) for row in told["constraint_gradients"]]
        if "penalties" in told:
            self._unpenalized += _floats(told["unpenalized"])
            self._search._penalized[self._number] = self
            for change in told["penalties"]:
                sample, penalty = self._search._penalized.get(change["sample"]), float(change["penalty"])
                if sample is not None:
                    sample.mean = float(change["mean"])
                    sample.observations[:] = [value + penalty for value in sample._unpenalized]
        return self


# The protocol


def _plain(value: Any) -> Any:
    """The value as strict JSON has it, also if it holds NumPy's types or is not finite."""
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, (list, tuple, range)) else value


class _Channel:
    """Takes standard input and output for itself; what the plug-in prints goes to standard error."""

    def __init__(self) -> None:
        self.input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr

    def send(self, kind: str, /, **fields: Any) -> None:
        message = {"type": kind, **fields}
        try:
            line = json.dumps(message, allow_nan=False)
        except (TypeError, ValueError):
            line = json.dumps(_plain(message))
        self._output.write(line.encode() + b"\n")

    def flush(self) -> None:
        sys.stderr.flush()
        self._output.flush()

    def receive(self) -> _Message:
        self.flush()
        line = self.input.readline()
        if not line:
            os._exit(0)
        return typing.cast(_Message, json.loads(line))

    def ask(self, kind: str, /, **fields: Any) -> _Message:
        self.send(kind, **fields)
        return self.receive()

    def fail(self, message: str, kind: str = "error") -> typing.NoReturn:
        self.send(kind, message=message)
        self.flush()
        os._exit(1)


_TYPE_NAMES = {int: "integer", float: "number", bool: "boolean", str: "text"}


def _declare(name: str, hint: Any) -> _Message:
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin in (typing.Union, types.UnionType) and len(parts) == 2 and type(None) in parts:
        return {**_declare(name, parts[parts[0] is type(None)]), "optional": True}
    if origin in (list, Sequence):
        inner = _declare(name, parts[0])
        return {**inner, "type": inner["type"] + "[]"}
    if origin is Literal and all(isinstance(part, str) for part in parts):
        return {"name": name, "type": "text", "choices": parts}
    if hint not in _TYPE_NAMES:
        raise TypeError(f"the factor {name} cannot have the type {hint}")
    return {"name": name, "type": _TYPE_NAMES[hint]}


def _declare_factors(kind: type[Any]) -> list[_Message]:
    if any(isinstance(value, dataclasses.Field) for value in vars(kind).values()):
        raise TypeError(f"{kind.__name__} has factors, so it needs @dataclass(frozen=True)")
    hints, declared = typing.get_type_hints(kind), []
    for field in dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ():
        default = field.default if field.default_factory is dataclasses.MISSING else field.default_factory()
        if field.init and default is dataclasses.MISSING:
            raise TypeError(f"the factor {field.name} needs a default")
        if field.init:
            declared.append({**field.metadata, **_declare(field.name, hints[field.name]), "default": default})
    return declared


def _typed(value: Any, declared: str) -> Any:
    if isinstance(value, list):
        return [_typed(item, declared) for item in value]
    return float(value) if value is not None and declared.startswith("number") else value


def _row(outcome: Outcome, definition: Definition, dimension: int) -> list[float]:
    parts = [("constraints", outcome.constraints, len(definition.constraints))]
    if outcome.wants_gradients:
        parts.append(("gradient", outcome.gradient, dimension))
        parts += [("constraint_gradients", row, dimension) for row in outcome.constraint_gradients]
    if outcome.wants_responses:
        parts.append(("responses", outcome.responses, len(definition.responses)))
    row = [float(outcome.objective)]
    for name, values, length in parts:
        if len(values) != length:
            raise ValueError(f"outcome.{name} has {len(values)} values, but the definition asks for {length}")
        row += map(float, values)
    return row


def _linear_rules(domain: Domain) -> Iterator[_Message]:
    for position, rule in enumerate(domain.rules.values()):
        if isinstance(rule, (LinearConstraint, _LinearRule)):
            rows = rule.rows if isinstance(rule, _LinearRule) else [rule]
            yield {"rule": position, "rows": [{**vars(row), "equality": row.is_equality} for row in rows]}


class _Server:
    """Answers each request by the method that has its type's name."""

    def __init__(self, kind: type[Any], channel: _Channel, inputs: _Inputs) -> None:
        self._kind, self._channel, self._inputs = kind, channel, inputs
        self._files: dict[str, set[str]] = {}
        self._factors = _declare_factors(kind)
        self._instance = functools.lru_cache(maxsize=64)(self._create)

    def serve(self) -> None:
        title, _, summary = inspect.cleandoc(self._kind.__doc__ or "").partition("\n")
        self._channel.send(
            "hello",
            protocol=_PROTOCOL,
            kind="problem" if issubclass(self._kind, Problem) else "solver",
            title="" if title.startswith(self._kind.__name__ + "(") else title.rstrip("."),
            summary=" ".join(summary.split()),
            factors=self._factors,
        )
        while True:
            request = self._channel.receive()
            getattr(self, request["type"])(request, *self._instance(json.dumps(request["factors"])))

    def _create(self, factors: str) -> tuple[Problem, Definition] | tuple[Solver]:
        given = json.loads(factors)
        with self._inputs.noting() as files:
            try:
                made = self._kind(**{f["name"]: _typed(given[f["name"]], f["type"]) for f in self._factors})
            except ValueError as refusal:
                self._channel.fail(str(refusal), "refusal")
            parts = (made, made.definition()) if isinstance(made, Problem) else (made,)
        self._files[factors] = files
        return parts

    def _overrides(self, base: type[Any], method: str) -> bool:
        return getattr(self._kind, method) is not getattr(base, method)

    def define(self, request: _Message, made: Any, definition: Definition | None = None) -> None:
        if definition is None:
            facts = {
                "variables": made.variables,
                "constraints": made.constraints,
                "common_random_numbers": made.common_random_numbers,
                "gradients": made.uses_gradients,
                "objection": self._overrides(Solver, "objection"),
            }
        else:
            facts = {**vars(definition), **vars(definition.domain), "rules": list(definition.domain.rules)}
            facts |= {method: self._overrides(Problem, method) for method in ("random_solution", "exact")}
            facts["linear"] = list(_linear_rules(definition.domain))
            del facts["domain"]
        # The first instance may have read files that the plug-in keeps for all later ones.
        first = next(iter(self._files.values()))
        facts["inputs"] = self._inputs.digest(first | self._files[json.dumps(request["factors"])])
        self._channel.send("definition", revision=made.revision(), **facts)

    def simulate(self, request: _Message, problem: Problem, definition: Definition) -> None:
        x, sides = tuple(_floats(request["x"])), len(definition.constraints)
        rows: list[list[float]] = []
        sent = time.monotonic()
        for states in request["states"]:
            outcome = Outcome(
                math.nan,
                [math.nan] * sides,
                [0.0] * len(x),
                [[0.0] * len(x) for _ in range(sides)],
                [math.nan] * len(definition.responses),
                request["gradients"],
                request["responses"],
            )
            problem.replicate(x, [RandomStream(state) for state in states], outcome)
            rows.append(_row(outcome, definition, len(x)))
            # Early rows keep lines short, and show that a slow model is alive.
            if len(rows) * len(rows[0]) > 100_000 or time.monotonic() - sent > 0.2:
                self._channel.send("rows", rows=rows)
                self._channel.flush()
                rows, sent = [], time.monotonic()
        if rows:
            self._channel.send("rows", rows=rows)

    def rule(self, request: _Message, problem: Problem, definition: Definition) -> None:
        holds = list(definition.domain.rules.values())[request["rule"]]
        self._channel.send("verdict", holds=bool(holds(_floats(request["x"]))))

    def random_solution(self, request: _Message, problem: Problem, definition: Definition) -> None:
        random = RandomStream(request["state"])
        self._channel.send("solution", x=_floats(problem.random_solution(random)), drawn=random._drawn)

    def exact(self, request: _Message, problem: Problem, definition: Definition) -> None:
        self._channel.send("exact", values=problem.exact(_floats(request["x"])))

    def objection(self, request: _Message, solver: Solver) -> None:
        self._channel.send("objection", reason=solver.objection(Task(request)))

    def solve(self, request: _Message, solver: Solver) -> None:
        search = Search(request, self._channel)
        try:
            solver.solve(search)
        except _BudgetSpent:
            pass
        self._channel.send("done", reason=search._reason)


def _end_with_testbed(channel: _Channel, testbed: int) -> None:
    """Ends this process, and those that it starts, when the testbed ends or is killed."""
    if sys.platform == "win32":
        import ctypes
        import threading

        def watch() -> None:
            synchronize, forever, kernel = 0x100000, -1, ctypes.windll.kernel32
            kernel.WaitForSingleObject(kernel.OpenProcess(synchronize, False, testbed), forever)
            os._exit(1)

        threading.Thread(target=watch, daemon=True).start()
    else:
        import select
        import signal

        # A process and not a thread, which native code that holds the interpreter's lock would block.
        if os.getpgrp() != os.getpid():
            os.setpgid(0, 0)
        plugin = os.getpid()
        if os.fork() == 0:
            for descriptor in (1, 2, channel._output.fileno()):
                os.close(descriptor)
            hangup = select.poll()
            hangup.register(channel.input, select.POLLHUP)
            while not hangup.poll(200) and os.getppid() == plugin:
                pass
            os.killpg(os.getpgrp(), signal.SIGKILL)


class _Inputs:
    """Notes the modules and data files that a plug-in reads to set itself up, so that its runs go stale with them."""

    _SYSTEM = ("/dev/", "/etc/", "/lib/", "/proc/", "/run/", "/sys/", "/usr/lib/", "/usr/share/", "/System/")

    def __init__(self) -> None:
        self.loaded: set[str] = set()
        self._folder = os.getcwd()
        self._read: set[str] | None = None
        self._written: set[str] = set()
        self._digest = functools.cache(_digest)
        sys.addaudithook(self._note)

    @contextlib.contextmanager
    def noting(self) -> Iterator[set[str]]:
        earlier = set(_module_files())
        read: set[str] = set()
        self._read = read
        try:
            yield read
        finally:
            self._read = None
            read.update(path for path in _module_files() if path not in earlier)

    def digest(self, files: set[str]) -> str:
        own = (path for path in (self.loaded | files) - self._written if not _is_installed(path))
        digests = {self._digest(path) for path in own if os.path.isfile(path)}
        return hashlib.sha256("".join(sorted(digests)).encode()).hexdigest()

    def _note(self, event: str, arguments: tuple[Any, ...]) -> None:
        if self._read is None or event not in ("open", "ctypes.dlopen", "sqlite3.connect"):
            return
        if isinstance(arguments[0], (str, bytes, os.PathLike)):
            path = os.path.abspath(os.fsdecode(arguments[0]))
            if event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR):
                self._written.add(path)
            elif self._is_data(path) and not _is_importing_package():
                self._read.add(path)

    def _is_data(self, path: str) -> bool:
        # Caches come and go, and they hide.
        parts = set(path.split(os.sep)) - set(self._folder.split(os.sep))
        return not path.startswith(self._SYSTEM) and not any(part.startswith((".", "__pycache__")) for part in parts)


def _is_importing_package() -> bool:
    """Says whether an installed package is being imported, which reads settings and caches of its own."""
    codes = (frame.f_code for frame, _ in traceback.walk_stack(sys._getframe()))
    return any(code.co_name == "<module>" and _is_installed(code.co_filename) for code in codes)


def _module_files() -> Iterable[str]:
    # Asking a lazy module for an attribute would load it.
    files = (inspect.getattr_static(module, "__file__", None) for module in list(sys.modules.values()))
    return (os.path.abspath(file) for file in files if isinstance(file, str))


def _is_installed(path: str) -> bool:
    # Reading all of those would take longer than importing them.
    library = os.path.dirname(os.__file__)
    homes = {library, os.path.join(os.path.dirname(library), "DLLs")}
    packages = {"site-packages", "dist-packages", "lib-dynload"}.intersection(path.split(os.sep))
    return bool(packages) or path.startswith(tuple(os.path.join(home, "") for home in homes))


def _digest(path: str) -> str:
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()


def _put_own_folder_first() -> None:
    """Lets the plug-in import what it would under `python script.py`, also in place of this module's imports."""
    sys.path.insert(0, os.getcwd())
    for name, module in list(sys.modules.items()):
        top = name.partition(".")[0]
        from_file = getattr(getattr(module, "__spec__", None), "has_location", False)
        if from_file and (os.path.isfile(top + ".py") or os.path.isfile(os.path.join(top, "__init__.py"))):
            del sys.modules[name]


def _load(file: str) -> list[type[Any]]:
    module = sys.modules["__plugin__"] = types.ModuleType("__plugin__")
    module.__file__ = os.path.abspath(file)
    _put_own_folder_first()
    with open(file, "rb") as source:
        exec(compile(source.read(), file, "exec", dont_inherit=True), vars(module))
    own = {
        name: value
        for name, value in vars(module).items()
        if inspect.isclass(value) and issubclass(value, (Problem, Solver)) and value.__module__ == module.__name__
    }
    stem = os.path.splitext(file)[0]
    return [own[stem]] if stem in own else [kind for kind in own.values() if not inspect.isabstract(kind)]


def _main(file: str, testbed: int) -> None:
    channel = _Channel()
    _end_with_testbed(channel, testbed)
    try:
        inputs = _Inputs()
        with inputs.noting() as inputs.loaded:
            kinds = _load(file)
        if len(kinds) > 1:
            channel.fail("it defines several problems or solvers; give the one to use the name of the file")
        if kinds:
            _Server(kinds[0], channel, inputs).serve()
        channel.ask("hello", protocol=_PROTOCOL, kind="nothing")
    except Exception as failure:
        frames = [frame for frame in traceback.extract_tb(failure.__traceback__) if frame.filename != "<simtestbed>"]
        *place, cause = traceback.format_exception_only(failure)
        channel.fail("".join([cause, *traceback.format_list(frames[-10:]), *place]).rstrip())
