"""A sketch as one group of DrawingML shapes: freeforms, ellipses and text boxes."""

from functools import cache
from html import escape

from calcs.core.workings.symbols import pieces
from calcs.makers import sketch
from calcs.sketching.figures import HEIGHT, WIDTH, Box, Circle, Figure, Fill, Label, Path
from workbook.xlsx.drawings import DRAWING_NAMESPACES

GROUP_NAME = "conveycalc sketch"  # by which the audit tells it from a user's shapes
FIRST_FORMAT_WITH_SKETCHES = 2
_EMU_PER_PX, _PT_PER_PX = 9525, 0.75
_MARGIN_PX = 4  # keeps the sketch inside its line, and so on one printed page
_GROUP_ID = 100  # above those of the charts in the same drawing
_ALIGNMENTS = {"left": "l", "centre": "ctr", "right": "r"}


def _solid(colour: Fill) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour.value}"/></a:solidFill>'


def _preset(name: str) -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst/></a:prstGeom>'


def _room_for(label: Label) -> Box:
    """Return a box wider than the text, so that no font wraps it, and inside the frame, which sizes the group."""
    x, y = label.at
    width = (label.box.right - label.box.left) * 1.4 + 2 * label.size
    half = min(width / 2, x - 1, WIDTH - 1 - x)
    sides = {"left": (x, min(x + width, WIDTH - 1)), "centre": (x - half, x + half), "right": (max(x - width, 1), x)}
    left, right = sides[label.align]
    half_height = min(label.size * 0.75, y - 1, HEIGHT - 1 - y)
    return Box(left, y - half_height, right, y + half_height)


class _Shapes:
    def __init__(self, scale: float) -> None:
        self._scale = scale

    def emu(self, px: float) -> int:
        return round(px * self._scale * _EMU_PER_PX)

    def _size(self, box: Box) -> tuple[int, int]:
        return max(1, self.emu(box.right - box.left)), max(1, self.emu(box.bottom - box.top))

    def _place(self, box: Box) -> str:
        width, height = self._size(box)
        corner = f'<a:off x="{self.emu(box.left)}" y="{self.emu(box.top)}"/>'
        return f'<a:xfrm>{corner}<a:ext cx="{width}" cy="{height}"/></a:xfrm>'

    def _freeform(self, path: Path) -> str:
        box, moves = path.box, []
        for run in path.runs:
            for number, (x, y) in enumerate(run):
                move = "a:lnTo" if number else "a:moveTo"
                moves.append(f'<{move}><a:pt x="{self.emu(x - box.left)}" y="{self.emu(y - box.top)}"/></{move}>')
        width, height = self._size(box)
        return (
            '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst>'
            f'<a:path w="{width}" h="{height}">{"".join(moves)}{"<a:close/>" if path.fill else ""}</a:path>'
            "</a:pathLst></a:custGeom>"
        )

    def _outline(self, figure: Path | Circle) -> str:
        geometry = self._freeform(figure) if isinstance(figure, Path) else _preset("ellipse")
        pen = figure.pen
        dashes = '<a:prstDash val="dash"/>' if pen.dashed else ""
        return (
            f"<xdr:spPr>{self._place(figure.box)}{geometry}{_solid(figure.fill) if figure.fill else '<a:noFill/>'}"
            f'<a:ln w="{self.emu(pen.width)}">{_solid(pen.colour)}{dashes}<a:round/></a:ln></xdr:spPr>'
        )

    def _text(self, label: Label) -> str:
        size_pt = round(label.size * self._scale * _PT_PER_PX * 2) / 2
        runs = "".join(
            f'<a:r><a:rPr lang="en-GB" sz="{size_pt * 100:.0f}" b="{label.bold:d}" '
            f'baseline="{-25000 if piece.is_subscript else 0}">{_solid(label.colour)}<a:latin typeface="Calibri"/>'
            f"</a:rPr><a:t>{escape(piece.text)}</a:t></a:r>"
            for piece in pieces(label.text)
        )
        return (
            f"<xdr:spPr>{self._place(_room_for(label))}{_preset('rect')}<a:noFill/><a:ln><a:noFill/></a:ln></xdr:spPr>"
            '<xdr:txBody><a:bodyPr vertOverflow="overflow" horzOverflow="overflow" wrap="square" '
            'lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></a:bodyPr><a:lstStyle/>'
            f'<a:p><a:pPr algn="{_ALIGNMENTS[label.align]}"/>{runs}</a:p></xdr:txBody>'
        )

    def shape(self, figure: Figure, number: int) -> str:
        if isinstance(figure, Label):
            name, kind, body = "Label", '<xdr:cNvSpPr txBox="1"/>', self._text(figure)
        else:
            name, kind, body = "Outline", "<xdr:cNvSpPr/>", self._outline(figure)
        identity = f'<xdr:cNvPr id="{_GROUP_ID + number}" name="{name} {number}"/>'
        return f'<xdr:sp macro="" textlink=""><xdr:nvSpPr>{identity}{kind}</xdr:nvSpPr>{body}</xdr:sp>'


@cache
def sketch_anchor(method_name: str, row: int, width_px: float, height_pt: float) -> bytes:
    """Return the sketch as DrawingML, fitted to this room from a row's start. It moves with the row, unscaled."""
    drawn = sketch(method_name)
    shapes = _Shapes(min((width_px - 2 * _MARGIN_PX) / WIDTH, (height_pt / _PT_PER_PX - _MARGIN_PX) / HEIGHT))
    frame = drawn.figures[0].box
    size = f'cx="{shapes.emu(frame.right - frame.left)}" cy="{shapes.emu(frame.bottom - frame.top)}"'
    corner = f'x="{shapes.emu(frame.left)}" y="{shapes.emu(frame.top)}"'
    margin = _MARGIN_PX * _EMU_PER_PX
    members = "".join(shapes.shape(figure, number) for number, figure in enumerate(drawn.figures, 1))
    return (
        f"<xdr:oneCellAnchor {DRAWING_NAMESPACES}><xdr:from><xdr:col>0</xdr:col><xdr:colOff>{margin}</xdr:colOff>"
        f"<xdr:row>{row - 1}</xdr:row><xdr:rowOff>{margin}</xdr:rowOff></xdr:from><xdr:ext {size}/>"
        f'<xdr:grpSp><xdr:nvGrpSpPr><xdr:cNvPr id="{_GROUP_ID}" name="{GROUP_NAME}" '
        f'descr="{escape(drawn.description)}"/><xdr:cNvGrpSpPr><a:grpSpLocks noChangeAspect="1"/></xdr:cNvGrpSpPr>'
        f"</xdr:nvGrpSpPr><xdr:grpSpPr><a:xfrm><a:off {corner}/><a:ext {size}/><a:chOff {corner}/><a:chExt {size}/>"
        f"</a:xfrm></xdr:grpSpPr>{members}</xdr:grpSp><xdr:clientData/></xdr:oneCellAnchor>"
    ).encode()
