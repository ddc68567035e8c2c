import datetime as dt
import zipfile
from pathlib import Path

import openpyxl
import pytest

from plateplot import InputError
from plateplot.inputs.tables.layout import sheets
from tests.support.tables import about, places, stars

TWO = about((46.9, 7.4), (-23.5, -46.6))


@pytest.mark.parametrize(
    "table",
    [
        "# name lat lon\nBern 46.9 7.4\nSão Paulo -23.5 -46.6\n",
        "#name,lat,lon\nBern,46.9,7.4\nSão Paulo,-23.5,-46.6\n",
        "# name, lat, lon\nBern\t46.9\t7.4\nSão Paulo\t-23.5\t-46.6\n",
        "#,name,lat,lon\n1,Bern,46.9,7.4\n2,São Paulo,-23.5,-46.6\n",
        '# lon, lat of my "towns\n' + "# more\n" * 100 + "name,lat,lon\nBern,46.9,7.4\n# a, b\nSão Paulo,-23.5,-46.6\n",
        "// one\n% two\nname lat lon\nBern 46.9 7.4 # home\n; three\nSão Paulo -23.5 -46.6\n",
        "name,lat,lon\n,deg,deg\n-----,-----,-----\nBern,46.9,7.4\nSão Paulo,-23.5,-46.6\n",
        "# name lat lon\n# deg deg\nBern 46.9 7.4\nSão Paulo -23.5 -46.6\n",
        "| name | lat | lon |\n|---|--:|--:|\n| Bern | 46.9 | 7.4 |\n| São Paulo | -23.5 | -46.6 |\n",
        "name\tlat\tlon\n15s\t16s\t16s\nBern\t46.9\t7.4\nSão Paulo\t-23.5\t-46.6\n",
        'lat lon name\n"1" 46.9 7.4 "Bern"\n"2" -23.5 -46.6 "São Paulo"\n',
        "name       height  lat      lon\nBern               46 54 N  7 24 E\nSão Paulo  760     23 30 S  46 36 W\n",
        'name,lat,lon,note\nBern,46.9,7.4,"one\n# two"\nSão Paulo,-23.5,-46.6,\n',
    ],
)
def test_comments_units_and_rules_are_told_from_data(table):
    read = places(table)
    assert read.values == TWO
    assert read.names == ["Bern", "São Paulo"]
    assert not read.findings.warnings


def test_a_hash_is_a_column_only_over_numbered_rows():
    assert places("# lat lon\n1 46.9 7.4\n2 -23.5 -46.6\n").values == TWO
    with pytest.raises(InputError, match="3 cells"):
        places("# lat lon\n46 7 540\n47 8 400\n")


def test_a_row_that_begins_with_a_hash_is_data_or_is_counted():
    read = places("name,lat,lon\n#1 Camp,46.9,7.4\n#Old,1,2\nEnd,-23.5,-46.6\n")
    assert read.values == TWO
    assert "left out: 1" in read.findings.warnings[0]
    assert places("colour,lat,lon\n#ff0000,46.9,7.4\n#aa0000,-23.5,-46.6\n").values == TWO


def test_a_comment_that_would_change_the_values_is_warned_of():
    assert "'positive west'" in places("# longitudes are positive west\nlat,lon\n42,71\n").findings.warnings[0]


def workbook(**rows_by_sheet):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in rows_by_sheet.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    book.save("book.xlsx")
    return Path("book.xlsx")


def opendocument(rows):
    """Each cell is its attributes and its text."""
    office = "urn:oasis:names:tc:opendocument:xmlns"
    names = " ".join(f'xmlns:{name}="{office}:{name}:1.0"' for name in ("office", "table", "text"))
    cell = "<table:table-cell office:value-type={}><text:p>{}</text:p></table:table-cell>"
    body = "".join(f"<table:table-row>{''.join(cell.format(*each) for each in row)}</table:table-row>" for row in rows)
    with zipfile.ZipFile("book.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {names}><office:body><office:spreadsheet><table:table table:name="A">{body}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return Path("book.ods")


def test_the_first_sheet_with_the_columns_is_read_unless_another_is_chosen():
    towns = [["My towns"], [], [None, "name", "lat", "lon"], [None, "Bern", 46.9, 7.4], [None, 7, "23°30′S", -46.6]]
    path = saved(workbook(Notes=[["Read me"]], Towns=towns, Huts=[["lat", "lon"], [1, 2]]))
    read = places(path)
    assert read.values == TWO
    assert read.names == ["Bern", "7"]
    assert "'Towns' is read, and not 'Notes', 'Huts'" in read.findings.warnings[0]
    assert places(path, worksheet="huts").values == about((1, 2))
    with pytest.raises(InputError, match="unknown sheet"):
        places(path, worksheet="Peaks")


def test_an_angle_that_a_spreadsheet_took_for_a_time_is_read_as_typed():
    book = workbook(
        Stars=[["ra", "dec"], [dt.time(5, 35, 17), dt.timedelta(hours=46, minutes=30)], ["1:00", -5.5 / 24]]
    )
    book.active["B3"].number_format = '[h]"°"mm"′"'
    assert stars(saved(book)).values[:, :2] == about((83.8208, 46.5), (15, -5.5))

    header = [('"string"', "ra"), ('"string"', "dec")]
    times = [('"time" office:time-value="PT05H35M17S"', ""), ('"time" office:time-value="-PT46H30M00S"', "")]
    numbers = [('"string"', "1h"), ('"float" office:value="-5.5"', "-6")]
    assert stars(opendocument([header, times, numbers])).values[:, :2] == about((83.8208, -46.5), (15, -5.5))


def test_a_bad_row_has_its_number_in_the_sheet():
    with pytest.raises(InputError, match="row 4: latitude"):
        places(saved(workbook(A=[[], ["lat", "lon"], [1, 2], [95, 2]])))


@pytest.mark.parametrize("corner", ["Z1000000", "CA1000000", "XFD1048576"])
def test_a_stray_cell_in_a_far_corner_is_refused(corner):
    book = workbook(A=[["lat", "lon"], [1, 2]])
    book.active[corner] = 1
    with pytest.raises(InputError, match="delete any stray ones"):
        places(saved(book))


def test_a_damaged_or_swelling_workbook_is_refused():
    path = saved(workbook(A=[["lat", "lon"], [1, 2]]))
    path.write_bytes(path.read_bytes()[:2000])
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        places(path)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101_000_000))
    with pytest.raises(InputError, match="unzips to 101 MB"):
        places(path)


def test_rows_are_counted_before_they_are_parsed():
    with pytest.raises(InputError, match="5,000,001 rows and the limit is 5,000,000"):
        places(b"lat,lon\n" + b"x\n" * (sheets.MOST_ROWS + 1))


def test_a_second_table_is_not_read_by_the_first_ones_columns():
    read = places("name,lat,lon\nA,42,71\n\nname,lon,lat\nB,8,47\n", skip_bad_rows=True)
    assert read.values == about((42, 71))
    assert "another table begins at row 4" in read.findings.warnings[0]


def test_a_cell_merged_down_holds_for_each_row():
    book = workbook(A=[["lat", "lon", "EW"], [1, 2, "W"], [3, 4]])
    book.active.merge_cells("C2:C3")
    assert places(saved(book)).values == about((1, -2), (3, -4))


@pytest.mark.parametrize(("shown", "warnings"), [('0.00"°W"', 1), ("mm:ss.0", 1), ('0.0"°E";0.0"°W"', 0), ("0.00", 0)])
def test_a_format_that_shows_another_value_is_warned_of(shown, warnings):
    book = workbook(A=[["lat", "lon"], [1, 0.02]])
    book.active["B2"].number_format = shown
    assert len(places(saved(book)).findings.warnings) == warnings
