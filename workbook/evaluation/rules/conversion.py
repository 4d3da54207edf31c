"""The units of CONVERT. The engine knows few of them, so it is handed Excel's factor to multiply by."""

from typing import NamedTuple

from workbook.evaluation.rules.guards import ON_NOISE, Arguments, Ask, require
from workbook.evaluation.values import ValueOrArray

_FOOT_M, _INCH_M, _YARD_M = 0.3048, 0.0254, 0.9144
_PREFIXES = {"G": 1e9, "M": 1e6, "k": 1e3, "h": 1e2, "d": 1e-1, "c": 1e-2, "m": 1e-3, "u": 1e-6}
_TEMPERATURES = ("C", "cel", "F", "fah", "K", "kel")


def _powers(exponent: int) -> dict[str, float]:
    lengths = {"m": 1.0, "in": _INCH_M, "ft": _FOOT_M, "yd": _YARD_M}
    return {f"{name}{exponent} {name}^{exponent}": size**exponent for name, size in lengths.items()}


# Each size is what Excel stores for one of that unit, under each of its names.
_SIZES: dict[str, dict[str, float]] = {
    "mass": {
        "g": 1,
        "lbm": 453.59237,
        "ozm": 28.349523125,
        "sg": 14593.902937206363,
        "cwt shweight": 45359.237,
        "uk_cwt lcwt": 50802.34544,
        "stone": 6350.29318,
        "ton": 907184.74,
        "uk_ton LTON brton": 1016046.9088,
    },
    "length": {"m": 1, "in": _INCH_M, "ft": _FOOT_M, "yd": _YARD_M, "mi": 1609.344, "Nmi": 1852},
    "area": _powers(2),
    "volume": {
        **_powers(3),
        "l L lt": 0.001,
        "gal": 0.003785411784,
        "uk_gal": 0.00454609,
        "barrel": 0.158987294928,
        "bushel": 0.03523907016688,
    },
    "time": {"s sec": 1, "mn min": 60, "hr": 3600, "d day": 86400, "yr": 31557600},
    "speed": {"m/s m/sec": 1, "m/h m/hr": 1 / 3600, "mph": 0.44704, "kn": 1852 / 3600},
    "force": {"N": 1, "lbf": 4.4482216152605, "pond": 0.00980665, "dyn dy": 1e-5},
    "pressure": {"Pa p": 1, "atm at": 101325, "mmHg": 133.322, "psi": 6894.757293168362, "Torr": 101325 / 760},
    "energy": {
        "J": 1,
        "Wh wh": 3600,
        "cal": 4.1868,
        "flb": 1.3558179483314003,
        "BTU btu": 1055.05585262,
        "HPh hh": 2684519.537696173,
    },
    "power": {"W w": 1, "HP h": 745.6998715822702, "PS": 735.49875},
}
_TAKE_PREFIXES = "g m m2 m^2 m3 m^3 l L lt m/s m/sec m/h m/hr N pond Pa J Wh wh cal W w"


class _Unit(NamedTuple):
    quantity: str
    size: float


def _units() -> dict[str, _Unit]:
    plain = {
        name: _Unit(quantity, size)
        for quantity, sizes in _SIZES.items()
        for names, size in sizes.items()
        for name in names.split()
    }
    prefixed: dict[str, _Unit] = {}
    for name in _TAKE_PREFIXES.split():
        quantity, size = plain[name]
        exponent = {"area": 2, "volume": 3}[quantity] if name[-1].isdigit() else 1
        prefixed |= {prefix + name: _Unit(quantity, size * times**exponent) for prefix, times in _PREFIXES.items()}
    return prefixed | plain


_UNITS = _units()


def convert(arguments: Arguments, ask: Ask) -> ValueOrArray:
    """Have the engine work out CONVERT, or refuse units that are not listed or do not fit."""
    number, source, target = arguments
    if source in _TEMPERATURES and target in _TEMPERATURES:
        result = ask("CONVERT", arguments)
        # The way through kelvin leaves noise, which is all there is of a result near 0.
        require(isinstance(result, float) and (result == 0 or abs(result) > 1e-3), ON_NOISE)
        return result
    for name in (source, target):
        require(name in _UNITS, f'converts the unit "{name}", which is not evaluated here')
    old, new = _UNITS[str(source)], _UNITS[str(target)]
    require(old.quantity == new.quantity, f"converts {old.quantity} into {new.quantity}")
    return ask("PRODUCT", [number, old.size / new.size])
