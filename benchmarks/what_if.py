"""Times the headroom and the fixes of every example, and holds the slowest against a limit in seconds."""

import statistics
from collections.abc import Mapping
from functools import partial

import calcs
from benchmarks.timing import seconds
from calcs.methods import Method, Verdict

WORK = "headroom and fixes of the slowest example"
_MOST_SECONDS = 2
_MOST_TURNS = 3
# The chain's examples lack these, and without a PASS there would be no headroom to time. They are made up.
_READINGS = {"force_at_speed": 1200, "force_at_length": 1200, "motor_derating": 0.95}


def _headroom_and_fixes(method: Method, inputs: Mapping[str, object]) -> None:
    """Work out both for a duty. One that does not pass also gets the headroom after its best fix."""
    fixes = method.fixes(inputs)
    method.headroom({**inputs, **fixes[0].changes} if fixes else inputs)


def measured(runs: int) -> str:
    """Return the table's row for the example whose median time is longest."""
    times = []
    for method in map(calcs.method, calcs.method_names()):
        readings = {name: reading for name, reading in _READINGS.items() if name in method.inputs}
        for example in method.examples:
            duties = [example.inputs]
            if readings and method.evaluate(example.inputs).verdict is not Verdict.PASS:
                duties.append({**example.inputs, **readings})
            for duty in duties:
                work = partial(_headroom_and_fixes, method, duty)
                times.append((statistics.median(seconds(work) for _ in range(min(runs, _MOST_TURNS))), example.name))
    longest, name = max(times)
    is_met = "yes" if longest < _MOST_SECONDS else "**no**"
    return f"| {WORK}, `{name}` | {longest:.3g} s | | | | under {_MOST_SECONDS} s | {is_met} |"
