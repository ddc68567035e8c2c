"""Changing a bit in a job's pause, and setting Z0 anew for one of another length."""

from plateplot.controllers.feeder import JoggingFeeder
from plateplot.controllers.link import Declined, Stopped
from plateplot.controllers.position import Position
from plateplot.workshop.connection import Connection, ReadKey, User
from plateplot.workshop.nudging import NUDGING_KEYS, Nudger

KEYS = f"""\
{NUDGING_KEYS}
  z           the tip is on the stock: set Z0, and go on
  q           stop the job"""


def change_bit(prompt: str, connection: Connection, feeder: JoggingFeeder, read_key: ReadKey) -> None:
    """A slip of the finger must not start the spindle, so any other answer brings the question back."""
    answer = None
    while answer not in ("", "z", "q"):
        typed = connection.user.ask(f"{prompt} (or any bit, and type z to set Z0 anew; q stops)")
        answer = str(typed).strip().lower()
    if answer == "q":
        raise KeyboardInterrupt
    if answer == "z":
        _touch_off(connection, feeder, read_key)


def _touch_off(connection: Connection, feeder: JoggingFeeder, read_key: ReadKey) -> None:
    """The tool goes back to where the job left it. A longer bit rises no further than before, as the travel may end."""
    parked = _position(feeder)
    _bring_tip_down(connection.user, feeder, read_key)
    touching = _position(feeder)
    feeder.set_zero("Z")
    connection.warn("Z0 is now that of this bit: set it again before you use another")
    way_back = parked - touching
    height = max(min(parked.z, way_back.z), feeder.machine.engraver.safe_height)
    feeder.move_by(Position(z=height))
    feeder.move_by(Position(way_back.x, way_back.y))


def _bring_tip_down(user: User, feeder: JoggingFeeder, read_key: ReadKey) -> None:
    nudger = Nudger(feeder)
    user.show(KEYS)
    while True:
        user.show_status(nudger.status())
        key = read_key()
        if key == "z":
            return
        if key == "q":
            raise KeyboardInterrupt
        try:
            nudger.heed(key)
        except Declined as refusal:
            user.show(str(refusal))


def _position(feeder: JoggingFeeder) -> Position:
    position = feeder.position()
    if position is None:
        raise Stopped("the controller does not tell its position, so the job could not go on from where it paused")
    return position
