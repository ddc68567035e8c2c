"""The options of `send` and `jog`."""

from dataclasses import dataclass

from plateplot.specs.options import REQUIRED, Spec, option
from plateplot.specs.values import FLAG, TEXT, number, whole

STROKE = whole(1, 100_000_000)


@dataclass(frozen=True, kw_only=True)
class Port(Spec):
    """The serial line to a machine."""

    port: str = option(REQUIRED, TEXT, "The serial port, such as /dev/ttyUSB0 or COM3. It is never guessed.")
    baud: int | None = option(None, whole(75, 4_000_000), "Default: the profile's.")
    timeout: float = option(10.0, number(0.1, 3600, "SECONDS"), "How long the controller may be silent.")


@dataclass(frozen=True, kw_only=True)
class Sending(Port):
    """Check a file and send it to a GRBL, Marlin, Klipper or HPGL machine.

    It first compares the machine with the profile and the job, and asks before it moves if the zero may be lost or a
    setting disagrees. On Ctrl-C, a hang-up, an error, an alarm, a reset or a lost cable it stops, makes the tool safe
    where it still can, and names the stroke to resume from.
    """

    frame: bool = option(False, FLAG, "Only trace the job's bounds, with the tool up and the laser off.")
    from_stroke: int = option(1, STROKE, "Resume from this stroke.")
    home: bool = option(False, FLAG, "Run the machine's homing cycle first.")
    yes: bool = option(False, FLAG, "Go on where it would ask: you vouch for the zero and the settings.")


@dataclass(frozen=True, kw_only=True)
class Jogging(Port):
    """Move a GRBL, Marlin or Klipper machine by keys, try the pen, set the zero, and frame and send these files.

    All is done on one connection, so the board does not restart in between. Press ? for the keys.
    """

    from_stroke: int = option(1, STROKE, "The stroke of the first file from which the key r resumes.")
