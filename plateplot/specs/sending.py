"""The options of `send`."""

from dataclasses import dataclass

from plateplot.specs.options import REQUIRED, Spec, option
from plateplot.specs.values import FLAG, TEXT, number, whole

STROKE = whole(1, 100_000_000)


@dataclass(frozen=True, kw_only=True)
class Sending(Spec):
    """Check a file and send it to a GRBL, Marlin, Klipper or HPGL machine.

    On Ctrl-C, an error, an alarm, a reset or a lost cable it stops, makes the tool safe where it still can, and names
    the stroke to resume from.
    """

    port: str = option(REQUIRED, TEXT, "The serial port, such as /dev/ttyUSB0 or COM3. It is never guessed.")
    baud: int | None = option(None, whole(75, 4_000_000), "Default: the profile's.")
    frame: bool = option(False, FLAG, "Only trace the job's bounds, with the tool up and the laser off.")
    from_stroke: int = option(1, STROKE, "Resume from this stroke.")
    home: bool = option(False, FLAG, "Run the machine's homing cycle first.")
    timeout: float = option(10.0, number(0.1, 3600, "SECONDS"), "How long the controller may be silent.")
