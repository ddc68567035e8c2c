import pytest

from plateplot import InputError
from tests.support.tables import about, attitudes


@pytest.mark.parametrize(
    "table",
    [
        "# strike dip\n210 40",
        "strike dip\nN30E 40 NW",
        "strike,dip,quadrant\n30,40,NW",
        "strike,dip,Dip Quad\n30,40,W",
        "strike,dip,dip direction\n30,40,NW",
        "strike,dip,dip_direction\n30,40,west",
        "strike,dip,direction\n30,40,300",
        "strike,strike quadrant,dip,dip quadrant\n30,NE,40,NW",
        "Strike (LHR),Dip\n30,40",
        "Strike (RHR),Dip Angle\n210,40",
        "Strike/Dip\n210/40",
        "strike/dip\nN30E/40NW",
        "Dip/Dip Direction\n40/300",
        "dip,direction\n40,300",
        "Strikes,Dips\n210,40",
        "sense,strike,dip,dip_card\nN,30,40,W",
        "Strike,Dip,Sense\n210,40,N",
        "Azimuth,Dip,Dip direction\n30,40,W",
        "Azimut;Pendage\n30;40 W",
        "Azimuth,Dip\n300,40NW",
        "Azimuth (RHR),Dip\n210,40",
        "structure,azi,inc\nS1,300,40",
        "type,azimuth,dip\nFault with striae,300,40",
        "azimuth,dip\n300,40",
        "Dip (degrees),Dip dir. (degrees)\n40,300",
        "direction;pendage;sens\nN30;40;NO",
        "dirección,buzamiento\nN210E,40",
        "Fallrichtung (gon);Fallwinkel (gon)\n333,333;44,444",
        "strike,dip (%)\n210,83.91",
        "strike,dip,units\n233.333,44.444,gon",
        "lat,NS,lon,EW,strike,dip,unit,overturned\n1,S,2,E,210,40,Kgr,N",
        "dip,dipAzimuth,strike,declination\n40,300,210,0.0",
    ],
)
def test_a_plane_as_geologists_write_it(table):
    read = attitudes(table)
    assert read.values == about((300, 40))
    assert not len(read.lines)
    assert not read.findings.warnings


def test_a_bearing_and_a_dip_in_one_cell_are_not_parted_like_a_position():
    assert attitudes("name,strike/dip\nA,N30W 40\n").values == about((60, 40))


@pytest.mark.parametrize(
    "table",
    [
        "trend/plunge\n150->25",
        "plunge/trend\n25/150",
        "bearing,plunge\nS30E,25",
        "trend,plunge\n330,25 SE",
        "dec,inc\n330,-25",
        "type,azimuth,dip\nlineation,150,25",
        "Struct_Type,azimuth,dip\ncleavage lineation,150,25",
        "strike/trend,dip/plunge,structure\n150,25,fold axis",
    ],
)
def test_a_line_as_geologists_write_it(table):
    read = attitudes(table)
    assert read.lines == about((150, 25))
    assert not len(read.values)


@pytest.mark.parametrize(
    ("table", "trend"),
    [
        ("strike,dip,rake\n30,40,60", 83),
        ("dip direction,dip,pitch\n120,40,60", 83),
        ("strike,dip,rake\n30,40,120", 157),
        ("strike,dip,rake\n30,40,60 SW", 157),
        ("strike,dip,rake,rake dir\n30,40,60,S", 157),
        ("strike,dip,rake\n210,40 SE,60", 157),
        ("strike,dip,rake\n30,40,-60", 83),
        ("Strike,Dip,Dip dir,Rake,Direction\n30,40,E,60,S", 157),
        ("Strike,Dip,Dip direction,Rake,Strike direction\n30,40,E,60,S", 157),
        ("strike,dip,dec,inc\n30,40,83,33.83", 83),
        ("strike,dip,rake,Mw\n30,40,60,5.1", 157),
    ],
)
def test_a_rake_gives_a_line_in_its_plane(table, trend):
    """sin(plunge) = sin(rake) sin(dip), and tan(trend − strike) = tan(rake) cos(dip)."""
    read = attitudes(table)
    assert read.values == about((120, 40))
    assert read.lines == about((trend, 33.83), within=0.01)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("strike,quadrant,dip\n30,NW,40", "strike or with the dip"),
        ("rake,quadrant,dip,strike\n60,NW,40,30", "rake or with the dip"),
        ("Strike,Dip,Rake,Direction\n163,86,3,N", "rake or with the dip"),
        ("Dip direction,Dip\n30,40SW", "not toward the side"),
        ("strike,dip\n30,40-50", "not an angle"),
        ("strike,dip,Mag. declination\n30,40,12", "correction="),
        ("Azimuth (0=E),dip\n30,40", "from east"),
        ("strike,dip,facing\n30,40,NW", '--columns "dip quarter=facing"'),
        ("strike,dip,convention\n30,40,LHR", "not read row by row"),
        ("strike/trend,dip/plunge\n30,40", "which rows are lines"),
        ("strike,dip,trend (mils),plunge\n1,2,3,4", "cannot be the trend"),
        ("strike,dip\n30,40 NO", "Ost or Ouest"),
        ("strike,dip,trend\n30,40,100", "trend and plunge"),
        ("a,b\n30,40", "--columns"),
    ],
)
def test_what_is_in_doubt_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        attitudes(table)


def test_the_user_says_whether_a_declination_is_in_the_bearings():
    table = "strike,dip,declination\n210,40,5 W\n"
    with pytest.raises(InputError, match="correction=declination"):
        attitudes(table)
    assert attitudes(table, ignore_columns="declination").values == about((300, 40))
    assert attitudes(table, columns="correction=declination").values == about((295, 40))


@pytest.mark.parametrize(
    ("table", "warning"),
    [("strike (magnetic),dip\n210,40", "magnetic north"), ("strike,dip,dipdir\n100,40,300", "not square")],
)
def test_what_is_taken_on_trust_is_warned_of(table, warning):
    read = attitudes(table)
    assert read.values == about((300, 40))
    assert warning in read.findings.warnings[0]


def test_a_declination_headed_west_is_taken_off():
    assert attitudes("strike,dip,Decl (W)\n210,40,5\n", columns="correction=Decl (W)").values == about((295, 40))


def test_rows_that_lack_the_side_which_others_have_are_counted():
    read = attitudes("strike,dip,quadrant\n30,40,NW\n32,42,\n10,90,\n")
    assert "dip has no letters, while others have: 1" in read.findings.warnings[0]
