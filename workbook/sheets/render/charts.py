"""What floats above a sheet's cells: the method's chart, drawn live from hidden cells, and its sketch."""

from openpyxl.chart import BarChart, LineChart, Reference, ScatterChart, Series
from openpyxl.chart.legend import Legend
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series as ChartSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.worksheet.worksheet import Worksheet

from calcs.core.workings.symbols import with_subscripts
from calcs.methods.model import Chart
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.plan.layout import CHART_LINE, SKETCH_HEIGHT_PT, SKETCH_LINE, plan_for, series_line
from workbook.sheets.plan.lines import WIDTH, Plan
from workbook.sheets.render.drawing import COLUMN_WIDTH
from workbook.sheets.render.styles import RULE
from workbook.sketches.shapes import sketch_anchor

SERIES_COLOURS = ("2F5597", "C00000", "E08A00")
_LINE_WIDTH_EMU = 22_000
_CHARACTER_WIDTH_PX = 7


def _title(text: str, size_pt: int) -> Title:
    look = CharacterProperties(sz=size_pt * 100, b=size_pt > 10)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=look), r=[RegularTextRun(rPr=look, t=with_subscripts(text))])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)


def _as_line(series: ChartSeries, number: int, points: int) -> None:
    line = series.graphicalProperties.line
    line.solidFill, line.width, series.smooth = SERIES_COLOURS[number], _LINE_WIDTH_EMU, False
    line.dashStyle = "dash" if number == 1 else None  # the second series is the limit
    colour = GraphicalProperties(solidFill=SERIES_COLOURS[number])
    series.marker = Marker(symbol="circle" if points == 1 else "none", size=10, spPr=colour)


def add_chart(sheet: Worksheet, plan: Plan, declared: Chart) -> None:
    rows = plan.as_written.rows
    bars = declared.style == "bars"
    chart = BarChart() if bars else ScatterChart(scatterStyle="lineMarker")
    limits = LineChart()
    for number, (name, points, _) in enumerate(declared.series):
        first, last = rows[series_line(number, 0)], rows[series_line(number, len(points) - 1)]
        xs, ys = (Reference(sheet, min_col=column, min_row=first, max_row=last) for column in (1, 2))
        title = with_subscripts(name)
        series = Series(ys, title=title) if bars else Series(ys, xs, title=title)
        target = limits if bars and number else chart
        target.series.append(series)
        if target is chart and bars:
            series.graphicalProperties.solidFill = SERIES_COLOURS[0]
        else:
            _as_line(series, number, len(points))
        if bars:
            target.set_categories(xs)
    if bars:
        chart += limits
    chart.title = _title(declared.title, 12)
    chart.legend = Legend(legendPos="b")
    chart.visible_cells_only = chart.varyColors = chart.roundedCorners = False
    chart.x_axis.axPos, chart.y_axis.axPos = "b", "l"
    for axis, label in ((chart.x_axis, declared.x_label), (chart.y_axis, declared.y_label)):
        axis.delete = False
        axis.title = _title(label, 10) if label else None
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=RULE))
    chart.y_axis.scaling.min = 0
    row = rows[CHART_LINE]
    anchor = TwoCellAnchor(_from=AnchorMarker(col=0, row=row - 1), to=AnchorMarker(col=WIDTH, row=row))
    sheet.add_chart(chart, anchor)  # type: ignore[arg-type]


def placed_sketch(calculation: Calculation) -> bytes:
    """Return the sketch's anchor, for the sheet's drawing part."""
    row = plan_for(calculation.method, calculation.example).as_written.rows[SKETCH_LINE]
    return sketch_anchor(calculation.method.name, row, WIDTH * COLUMN_WIDTH * _CHARACTER_WIDTH_PX, SKETCH_HEIGHT_PT)
