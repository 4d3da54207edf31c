"""Text as the report sets it: figures, subscripts, and reasons in the trade's words. A user's text is only escaped."""

import datetime
import re
from functools import cached_property

from markupsafe import Markup

from calcs.core.expr import Cell, walk
from calcs.core.kinds import is_blank, quoted
from calcs.core.symbols import pieces
from calcs.methods import Result
from workbook.audit.findings import shown

_NAME = r"[a-z][a-z0-9_]*(?:\.[0-9]+)?"
# A name such as "speed" is also a word. So it counts only where a reason has its subject, or names a partner.
_NAME_IN_A_REASON = re.compile(
    rf"(?:^|(?<=: )){_NAME}(?= (?:[a-z]+s|cannot|must) )"
    rf"|(?:(?<=with )|(?<=without )|(?<= or )|(?<=cell of )){_NAME}(?=;|$| or | is deleted)"
    rf"|(?<![\w!'.])(?=[a-z0-9]+_){_NAME}(?![\w!'(])"
)


def figure(value: object, digits: int | None = None) -> str:
    if is_blank(value):
        return ""
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if not isinstance(value, float):
        return shown(value)
    if abs(value) >= 1e12:
        return f"{value:.6g}"
    form = f",.{digits}f" if digits is not None else ",.6g" if abs(value) < 1e6 else ",.0f"
    return format(value, form).replace(",", "\u202f")


def _with_subscripts(text: str, element: str) -> Markup:
    return Markup().join(Markup(element).format(each.text) if each.is_subscript else each.text for each in pieces(text))


def ours(text: str) -> Markup:
    """A text of ours, with its subscripts. A user's text must never come here."""
    return _with_subscripts(text, "<sub>{}</sub>")


def ours_in_svg(text: str) -> Markup:
    return _with_subscripts(text, '<tspan dy="3" font-size="75%">{}</tspan><tspan dy="-3">\u200b</tspan>')


class Wording:
    """The words for one calculation, whose errors name inputs and arguments as a program does."""

    def __init__(self, result: Result) -> None:
        self._result = result

    @cached_property
    def labels(self) -> dict[str, str]:
        """Of the inputs, the steps, and the arguments of the equations behind them."""
        method = self._result.method
        nodes = walk(method.result_cells, lambda node: (node.expr,) if isinstance(node, Cell) else node.args)
        equations = dict.fromkeys(node.detail for node in nodes if node.op == "call")
        labels = {each.name: each.kind.label for equation in equations for each in equation.parameters}
        labels |= {name: each.kind.label for name, each in method.steps.items()}
        labels |= {name: each.kind.label for name, each in method.inputs.items()}
        if table := method.table:
            labels[table.grid.name] = table.grid.title
            for column in table.grid.columns:
                label = column.label.removeprefix("or ")
                label = labels[column.name] = label[:1].upper() + label[1:]
                if column.public:
                    rows = range(1, len(table.grid.rows) + 1)
                    labels |= {f"{column.name}.{row}": f"{label} of {table.noun} {row}" for row in rows}
        return labels

    def reason(self, text: str) -> Markup:
        """What it quotes of the user's entries stays as it was typed."""
        entries = sorted({quoted(each) for each in self._result.entries.values() if isinstance(each, str)}, key=len)
        parts = re.split(f"({'|'.join(map(re.escape, reversed(entries)))})", text) if entries else [text]
        return Markup().join(part if place % 2 else self._in_labels(part) for place, part in enumerate(parts))

    def _in_labels(self, text: str) -> Markup:
        def label(match: re.Match[str]) -> str:
            return f"“{self.labels[match[0]]}”" if match[0] in self.labels else match[0]

        return ours(_NAME_IN_A_REASON.sub(label, text))

    def trusted(self, text: str) -> Markup:
        """Of "name = value, from cells", only the name is ours."""
        name, equals, rest = text.partition(" = ")
        return ours(self.labels.get(name, name)) + equals + rest
