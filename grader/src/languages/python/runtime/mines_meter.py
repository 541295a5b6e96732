"""Counts the steps of a call, and ends the process when it passes a limit.

Ending the process, rather than raising, leaves nothing for `except:` to catch.
The modules that serve calls import as little as they can, since they start often.
"""

from __future__ import annotations

import posix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, NoReturn

CHANNEL = 3
MOST_CELLS = 32_000_000
MOST_OUTPUT = 16_000_000
STEPS_PER_SIGN_OF_LIFE = 100_000
# The library handles about this many cells in the time of one step.
CELLS_PER_STEP = 64

fuel = 0  # Steps before the next look at the budget.
reserve = 0  # The rest of the budget.
granted = 0  # The budget, plus the library work that is counted but not charged.
allocated = 0
printed = 0


def start(budget: int) -> None:
    global fuel, reserve, granted, allocated, printed
    fuel = min(budget, STEPS_PER_SIGN_OF_LIFE)
    reserve, granted = budget - fuel, budget
    allocated = printed = 0


def steps() -> int:
    return granted - reserve - fuel


def send(line: str) -> None:
    pending = (line + "\n").encode(errors="replace")
    while pending:
        pending = pending[posix.write(CHANNEL, pending) :]


def stop(why: str) -> NoReturn:
    send(f"{why} {steps()}")
    posix._exit(0)


def refill() -> None:
    global fuel, reserve
    left = reserve + fuel
    if left < 0:
        stop("no_end")
    send("alive")
    fuel = min(left, STEPS_PER_SIGN_OF_LIFE)
    reserve = left - fuel


def tick() -> bool:
    """One step. It gives True, so that it can stand in a condition."""
    global fuel
    fuel -= 1
    if fuel < 0:
        refill()
    return True


def work(cells: int) -> None:
    """Library work: all of it counts towards the cost, but little against the budget."""
    global fuel, granted
    if cells > 0:
        charged = 1 + cells // CELLS_PER_STEP
        granted += cells - charged
        fuel -= charged
        if fuel < 0:
            refill()


def allocate(cells: int) -> None:
    global allocated
    allocated += max(cells, 0)
    if allocated > MOST_CELLS:
        stop("memory")
    work(cells)


def metered(items: Iterable[Any]) -> Iterator[Any]:
    """The same items, at one step each."""
    return (item for item in items if tick())


class Sink:
    """Stands for the standard output and error."""

    def write(self, text: str) -> int:
        global printed
        printed += len(text)
        if printed > MOST_OUTPUT:
            stop("output")
        return len(text)

    def flush(self) -> None:
        pass
