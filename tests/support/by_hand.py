"""Works out a shown line as a reader would, from its text alone. It shares no code with what writes the line."""

import math
import re
from xml.etree import ElementTree

FUNCTIONS = {
    "round up": lambda x: math.ceil(x - 1e-9),
    "round": lambda x: math.floor(x + 0.5),
    "min": min,
    "max": max,
    "atan": lambda x: math.degrees(math.atan(x)),
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
}
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NUMBER = r"\d+(?:\.\d+)?(?:E[+-]\d+)?"


class Reader:
    def __init__(self, line, symbols):
        self.rest = line
        self.symbols = {**symbols, "π": math.pi}

    def take(self, pattern):
        found = re.match(rf"\s*({pattern})", self.rest)
        if found:
            self.rest = self.rest[found.end() :]
        return found and found[1]

    def closed(self, value, bracket=r"\)"):
        assert self.take(bracket), f"no closing bracket before {self.rest!r}"
        return value

    def sum(self):
        value = -self.product() if self.take("[−-]") else self.product()  # a minus sign nowhere else
        while operator := self.take("[+−]"):
            value += self.product() if operator == "+" else -self.product()
        return value

    def product(self):
        value = self.power()
        while operator := self.take("[·/]"):
            value = value * self.power() if operator == "·" else value / self.power()
        return value

    def power(self):
        value = self.atom()
        if raised := self.take(f"[{RAISED}]+"):
            return value ** int("".join(str(RAISED.index(each)) for each in raised))
        return value ** self.atom() if self.take(r"\^") else value

    def atom(self):
        if name := self.take(rf"(?:{'|'.join(FUNCTIONS)})(?=\()"):
            self.take(r"\(")
            arguments = [self.sum()]
            while self.take(";"):
                arguments.append(self.sum())
            return self.closed(FUNCTIONS[name](*arguments))
        if symbol := self.take("|".join(map(re.escape, sorted(self.symbols, key=len, reverse=True)))):
            return self.symbols[symbol]
        if number := self.take(NUMBER):
            self.take("°")
            return float(number)
        if self.take("√"):
            return math.sqrt(self.atom())
        if self.take(r"\|"):
            return self.closed(abs(self.sum()), r"\|")
        assert self.take(r"\("), f"no number or known symbol at {self.rest!r}"
        return self.closed(self.sum())


def worked_out(line, symbols=None):
    reader = Reader(line, symbols or {})
    value = reader.sum()
    assert not reader.rest.strip(), f"{reader.rest!r} is left over in {line!r}"
    return value


def _linear(element):
    parts = [_linear(each) for each in element]
    match element.tag:
        case "mfrac":
            return "(({}) / ({}))".format(*parts)
        case "msqrt":
            return f"√({''.join(parts)})"
        case "msub":
            return "{}_{}".format(*parts)
        case "msup":
            return parts[0] + "".join(RAISED[int(digit)] for digit in parts[1])
        case "mo" if element.text in "+−·=":
            return f" {element.text} "
        case "mi" | "mn" | "mo" | "mtext":
            return element.text.replace("\u00a0", " ")
    assert element.tag in ("line", "math", "mrow"), element.tag
    return "".join(parts)


def as_one_line(markup):
    """MathML as text that `worked_out` reads. Every subscript follows a _."""
    return _linear(ElementTree.fromstring(f"<line>{markup}</line>"))


def as_in_markup(symbol):
    """m₀ is m_0."""
    return re.sub("(?<![_,₀-₉])(?=[₀-₉])", "_", symbol).translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
