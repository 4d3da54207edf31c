"""The material's whole weight on arms and mounts. The catalog counts only its coupled share."""

from calcs.methods import Limit, Scope
from calcs.methods.words import Condition, Number, Words, join, larger

MOST_OF_THE_RATING = 1.25


def check_whole_weight(
    scope: Scope,
    load_n: Number,
    rated_n: Number,
    advice: Words,
    *,
    applies: Condition = True,
    label: str = "Load with the whole material",
) -> Number:
    """Check the load on one arm or mount with all the material lying on the machine.

    Return how far that is beyond the limit, as a share of it: 0 where the limit is kept.
    """
    limit = Limit(label, load_n, "≤", MOST_OF_THE_RATING * rated_n, "N").with_reserve()
    fault = f"The material's whole weight loads the part to more than {100 * MOST_OF_THE_RATING:g} % of its rating. "
    scope.check(limit.where(applies).ours("whole-weight", join(fault, advice)))
    return larger(limit.utilisation_of(limit.value, limit.limit) - 1, 0)
