"""Rows as the kinds of workbook that we read and do not write."""

import io
from datetime import date
from html import escape
from zipfile import ZipFile

import xlwt

_ODF = "urn:oasis:names:tc:opendocument:xmlns"


def xls(rows, *, from_1904=False):
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    sheet, day = book.add_sheet("Liste"), xlwt.easyxf(num_format_str="DD.MM.YYYY")
    for line, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(line, column, cell, *([day] if isinstance(cell, date) else []))
    book.save(target := io.BytesIO())
    return target.getvalue()


def ods(rows, repeated=1):
    def cell_of(value):
        if isinstance(value, date):
            typed = f'office:value-type="date" office:date-value="{value}"'
        elif isinstance(value, int | float):
            typed = f'office:value-type="float" office:value="{value}"'
        else:
            typed = 'office:value-type="string"'
        return f"<table:table-cell {typed}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    start = f'<table:table-row table:number-rows-repeated="{repeated}">'
    body = "".join(f"{start}{''.join(map(cell_of, row))}</table:table-row>" for row in rows)
    spaces = " ".join(f'xmlns:{name}="{_ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    with ZipFile(target := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Liste">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return target.getvalue()


def html(rows):
    body = "".join(
        f"<tr>{''.join(f'<td>{escape(str(cell))}</td>' for cell in row)}</tr>" for row in rows
    )
    return f"<html><body><table>{body}</table></body></html>".encode()


def excel_xml(rows):
    def cell_of(value):
        kind = {date: "DateTime", int: "Number", float: "Number"}.get(type(value), "String")
        text = f"{value}T00:00:00.000" if kind == "DateTime" else escape(str(value))
        return f'<Cell><Data ss:Type="{kind}">{text}</Data></Cell>'

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    body = "".join(f"<Row>{''.join(map(cell_of, row))}</Row>" for row in rows)
    return (
        f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">'
        f'<Worksheet ss:Name="Liste"><Table>{body}</Table></Worksheet></Workbook>'
    ).encode()
