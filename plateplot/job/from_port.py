"""A machine profile from the settings of a GRBL that is plugged in."""

from plateplot.controllers import controller_for
from plateplot.controllers.controller import Controller
from plateplot.controllers.grbl import Grbl
from plateplot.controllers.grbl.dialogue import Dialogue
from plateplot.controllers.grbl.profile import likely_base, profile_text
from plateplot.controllers.link import Link, Stopped
from plateplot.errors import InputError, JobError
from plateplot.job.machines import has_controller, load_machine
from plateplot.specs.profile import Serial
from plateplot.specs.sending import Port


def profile_from(port: Port, base_name: str | None) -> str:
    """The text of a profile with the settings of the GRBL on this port. It extends a shipped one."""
    if base_name and not isinstance(_controller_of(base_name), Grbl):
        raise InputError(f"{base_name} is no profile for GRBL: name one such as grbl-laser, or none")
    serial = load_machine(base_name).serial if base_name else Serial()
    baud = port.baud or serial.baud
    link = Link(port.port, baud, handshake=None)
    grbl = Dialogue(link, serial.buffer, port.timeout)
    try:
        grbl.open()
    except Stopped as cause:
        raise JobError(str(cause)) from None
    finally:
        link.close(discard=False)
    if not grbl.state.settings:
        raise JobError("the controller lists no settings for $$: start from `plateplot machines grbl-pen` instead")
    base_name = base_name or likely_base(grbl.state)
    return profile_text(grbl.state, base_name, load_machine(base_name), baud)


def _controller_of(name: str) -> Controller | None:
    machine = load_machine(name)
    return controller_for(machine) if has_controller(machine) else None
