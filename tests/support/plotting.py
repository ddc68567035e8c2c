"""Random HPGL that has no fault on A4 paper."""

import random

WINDOWED = "IP1000,500,6000,6500;SC-10,490,0,300"
"""The scale under which windows are tried, since hp2xx clips wrongly after some of the others, and from a
window's very edge."""
SCALES = {
    "SC": (1, 1),
    WINDOWED: (10, 20),
    "IP500,500,6500,6500;SC0,600,0,600;IP700,600;SC0,600,0,600": (10, 10),
    "IP0,0,7000,6000;SC0,300,0,300,1": (20, 20),
    "IP0,0,6000,7000;SC0,300,0,300,1,0,0": (20, 20),
    "IP200,300,900,900;SC-5,40,0,25,2": (40, 25),
}
"""With the size of a user unit along X and Y."""


def encoded(number, base):
    """As PE writes it."""
    number = 2 * abs(number) + (1 if number < 0 else 0)
    digits = ""
    while number >= base:
        number, digit = divmod(number, base)
        digits += chr(63 + digit)
    return digits + chr(number + (191 if base == 64 else 95))


class Plotting:
    """Each of its strokes is a list of instructions that starts with the pen up and ends so."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.strokes = [self.stroke() for _ in range(self.random.randint(2, 5))]

    @property
    def instructions(self):
        return ["IN", "SP1", *(instruction for stroke in self.strokes for instruction in stroke)]

    @property
    def text(self):
        return "".join(f"{instruction};\n" for instruction in self.instructions)

    def pair(self, x, y):
        return f"{round(x / self.size[0])},{round(y / self.size[1])}"

    def step(self):
        return self.pair(*(self.random.choice([-1, 1]) * self.random.uniform(200, 450) for _ in "xy"))

    def point(self):
        return self.pair(self.random.uniform(2700, 3700), self.random.uniform(2700, 3700))

    def stroke(self):
        chance = self.random
        scale = chance.choice([*SCALES, WINDOWED])
        self.size = SCALES[scale]
        radius = round(chance.uniform(200, 500) / max(self.size))
        sweep = chance.choice([-1, 1]) * 5 * chance.randint(2, 70)
        base = chance.choice([32, 64])
        polyline = "".join(encoded(round(chance.uniform(-300, 300) / max(self.size)), base) for _ in range(6))
        lines = [
            [f"PD{self.point()},{self.point()}"],
            ["PR", f"PD{self.step()},{self.step()}"],
        ]
        others = [
            ["PD", f"AR{self.step()},{sweep}"],
            ["PD", f"AA{self.point()},{sweep},2.5"],
            [f"CI{radius}"],
            [f"EA{self.point()}"],
            [f"ER{self.step()}"],
            ["PM0", f"PD{self.point()},{self.point()}", "PM2", "PU", "EP"],
            [f"PE{'7' if base == 32 else ''}{polyline}"],
        ]
        start = [*scale.split(";"), "PA", f"PU{self.point()}"]
        if scale == WINDOWED and chance.random() < 0.7:
            return [*start, "IW290.5,130.5,380.5,170.5", *chance.choice(lines), "PU", "DF"]
        return [*start, *chance.choice(lines + others), "PU"]
