"""How the parts lie on each other, and the list of all that the instrument is made of.

Every part is cut from stock of one thickness. The limb is glued up from the mater and as many spacers as there are
plates, the universal one included. So the womb holds all the plates and the rete, and the rete's face is flush with the
limb's: the rule lies on both.
"""

from typing import Any, NamedTuple

from plateplot.drawing import FACT_DECIMALS
from plateplot.plates.astrolabe.body import Body
from plateplot.plates.astrolabe.site import latitude_text
from plateplot.plates.astrolabe.throne import pin_diameter

PINS = 2
SIGHTS = 2
WASHERS = 2


class Item(NamedTuple):
    """A row of the parts list."""

    name: str
    quantity: int
    description: str
    is_bought: bool = False
    diameter: float = 0.0
    length: float = 0.0
    """Both are in mm, and only for a screw or a pin."""

    def as_json(self) -> dict[str, Any]:
        about = {"name": self.name, "count": self.quantity, "description": self.description, "bought": self.is_bought}
        if not self.length:
            return about
        return about | {"diameter_mm": self.diameter, "length_mm": round(self.length, FACT_DECIMALS)}


def spacer_names(body: Body) -> list[str]:
    """From the back up."""
    count = len(body.sites) + 1
    return [f"spacer-{number}" for number in range(1, count + 1)]


def levels(body: Body) -> dict[str, int]:
    """For each part, how many sheets its lower face lies above the back's engraved face."""
    limb = [*spacer_names(body), "mater"]
    womb = ["universal", *reversed(body.sites), "rete"]
    stack = {"alidade": -1, "back": 0}
    for names in (limb, womb):
        stack |= {name: level for level, name in enumerate(names, 1)}
    return stack | {"rule": len(limb) + 1}


def _bought(body: Body) -> list[Item]:
    fastening = body.fastening
    thickness = body.spec.thickness
    level = levels(body)
    screw_length = fastening.screw_length((level["rule"] - level["alidade"] + 1) * thickness)
    screw = f"{fastening.name} × {screw_length:g} mm, with its head at the back"
    pin_length = (level["mater"] + 1) * thickness
    pin = f"{pin_diameter(body):g} × {pin_length:g} mm, glued through the throne"
    return [
        Item("screw", 1, screw, True, fastening.diameter, screw_length),
        Item("washer", WASHERS, f"{fastening.name}, under the head and under the nut", True),
        Item("lock nut", 1, f"{fastening.name}, loose enough for the rete to turn", True),
        Item("pin", PINS, pin, True, pin_diameter(body), pin_length),
    ]


def parts_list(body: Body) -> list[Item]:
    """What is cut, from the front to the back, and then what is bought."""
    plates = [
        Item(name, 1, "for " + ", ".join(filter(None, [site.name(body.spec.language), latitude_text(site)])))
        for name, site in body.sites.items()
    ]
    rete = "on clear sheet" if body.spec.rete == "clear" else "fretwork"
    return [
        Item("rule", 1, "lies on the rete and the limb"),
        Item("rete", 1, f"{rete}; turns on the top plate"),
        *plates,
        Item("universal", 1, "a plate for all latitudes"),
        Item("mater", 1, "the face of the limb; glued on the spacers"),
        Item("spacer", len(spacer_names(body)), "glued on the back's plain side"),
        Item("back", 1, "engraved side down"),
        Item("alidade", 1, "turns on the back"),
        Item("sight", SIGHTS, "cut with the alidade; glued into its slots"),
        *_bought(body),
    ]


def as_note(body: Body) -> str:
    """The parts list as a table, for the report."""
    items = parts_list(body)
    name_width = max(len(item.name) for item in items)
    rows = []
    headings = {False: f"parts to cut from {body.spec.thickness:g} mm stock:", True: "parts to buy:"}
    for is_bought, heading in headings.items():
        rows.append(heading)
        chosen = [item for item in items if item.is_bought == is_bought]
        rows += [f"  {item.quantity:2} {item.name:{name_width}}  {item.description}" for item in chosen]
    return "\n".join(rows)


def as_facts(body: Body) -> dict[str, Any]:
    thickness = body.spec.thickness
    stack = [
        {
            "part": name,
            "from_mm": round(level * thickness, FACT_DECIMALS),
            "to_mm": round((level + 1) * thickness, FACT_DECIMALS),
        }
        for name, level in sorted(levels(body).items(), key=lambda pair: pair[1])
    ]
    items = [item.as_json() for item in parts_list(body)]
    return {"thickness_mm": float(thickness), "parts_list": items, "stack": stack}
