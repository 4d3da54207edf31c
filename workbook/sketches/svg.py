"""A sketch as inline SVG. It has no ids, styles or script, so a page may hold any number of them."""

from html import escape

from calcs.core.workings.symbols import pieces
from calcs.makers import sketch
from calcs.methods import Method
from calcs.sketching.figures import HEIGHT, SUBSCRIPT_SCALE, WIDTH, Circle, Figure, Label, Path

_FONTS = "Calibri, Carlito, Arial, Helvetica, sans-serif"
_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_BASELINE, _SUBSCRIPT_DROP = 0.32, 0.22  # of the type size, below a label's middle and below its baseline


def _paint(figure: Path | Circle) -> str:
    pen = figure.pen
    fill = f"#{figure.fill.value}" if figure.fill else "none"
    dashes = ' stroke-dasharray="4 3"' if pen.dashed else ""
    return f'fill="{fill}" stroke="#{pen.colour.value}" stroke-width="{pen.width:g}"{dashes}'


def _text(label: Label) -> str:
    spans, lowered_by = [], 0.0
    for piece in pieces(label.text):  # by dy, since Firefox ignores baseline-shift
        drop = label.size * _SUBSCRIPT_DROP if piece.is_subscript else 0
        size = f' font-size="{label.size * SUBSCRIPT_SCALE:g}"' if piece.is_subscript else ""
        spans.append(f'<tspan dy="{drop - lowered_by:g}"{size}>{escape(piece.text)}</tspan>')
        lowered_by = drop
    weight = ' font-weight="bold"' if label.bold else ""
    return (
        f'<text x="{label.at.x:g}" y="{label.at.y + label.size * _BASELINE:g}" font-size="{label.size}"{weight} '
        f'text-anchor="{_ANCHORS[label.align]}" fill="#{label.colour.value}">{"".join(spans)}</text>'
    )


def _element(figure: Figure) -> str:
    if isinstance(figure, Label):
        return _text(figure)
    if isinstance(figure, Circle):
        return f'<circle cx="{figure.centre.x:g}" cy="{figure.centre.y:g}" r="{figure.radius:g}" {_paint(figure)}/>'
    runs = "".join("M" + "L".join(f"{x:g} {y:g}" for x, y in run) for run in figure.runs)
    return f'<path d="{runs}{"Z" if figure.fill else ""}" {_paint(figure)}/>'


def sketch_svg(method: Method) -> str:
    """Return the method's sketch as SVG. It takes the width of whatever holds it, and keeps its proportions."""
    drawn = sketch(method.name)
    return (
        f'<svg class="sketch" role="img" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="{_FONTS}" stroke-linejoin="round">'
        f"<title>{escape(drawn.description)}</title>{''.join(map(_element, drawn.figures))}</svg>"
    )
