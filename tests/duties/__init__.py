"""Duties that the tests of the verdicts' rules run on. Each maker's module has these names, for its own methods.

SOUND: for each method, fully entered duties that pass.
TYPICAL: plausible sizes for inputs that the examples leave blank.
HEAVIER: (method, check, input, factor). Scaling the input by the factor makes the duty heavier for that check.
REMEDIES: (method, changes to its first sound duty that fail a check, that check, words of the remedy, following it).
CASES: duties with their right answers.
"""

from tests.duties import reserve, ringspann, rosta_crank, rosta_free, varioflow

_MODULES = (ringspann, rosta_crank, rosta_free, varioflow)
SOUND = {name: duties for module in _MODULES for name, duties in module.SOUND.items()}
TYPICAL = {name: module.TYPICAL for module in _MODULES for name in module.SOUND}
HEAVIER = [case for module in _MODULES for case in module.HEAVIER]
REMEDIES = [case for module in _MODULES for case in module.REMEDIES]
CASES = [case for module in (*_MODULES, reserve) for case in module.CASES]
