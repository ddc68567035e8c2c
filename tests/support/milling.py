"""Random programs for LinuxCNC that have no fault, with arcs in all planes, canned cycles and parameters."""

import cmath
import random

PLANES = {17: "XYZ", 18: "ZXY", 19: "YZX"}
OFFSETS = {"X": "I", "Y": "J", "Z": "K"}
CYCLES = {73: "Q", 81: "", 82: "P", 83: "Q", 84: "", 85: "", 86: "P", 89: "P"}


class Milling:
    """It leaves out every word that it may, so that each line counts on earlier ones. Lengths are held in mm."""

    def __init__(self, seed, shifts=False):
        self.random = random.Random(seed)
        self.lines = ["G21 G90", "M3", "S9000", "F600", "G0 Z12"]
        self.at = {"X": 0, "Y": 0, "Z": 12}
        self.zero = dict.fromkeys("XYZ", 0)
        self.modes = {"unit": 21, "distance": 90, "centers": 91.1, "plane": 17, "retract": 99, "motion": 0}
        self.parameters = 0
        for _ in range(self.random.randint(2, 5)):
            self.set("unit", self.random.choice([21, 21, 20]))
            self.set("distance", self.random.choice([90, 91]))
            self.move(0, X=self.random.uniform(70, 170), Y=self.random.uniform(70, 170))
            if shifts and self.random.random() < 0.4:
                self.shift()
            self.random.choice([self.cut, self.drill])()
            self.move(0, Z=12)
        self.lines.append("M2")

    @property
    def text(self):
        return "\n".join([*self.lines, ""])

    def set(self, mode, code):
        if self.modes[mode] != code:
            self.modes[mode] = code
            self.lines.append(f"G{code}")

    def number(self, length):
        """Plain, or by way of a parameter that an earlier line sets."""
        value = length / (25.4 if self.modes["unit"] == 20 else 1)
        if self.random.random() < 0.85:
            return f"{value:.6f}"
        self.parameters += 1
        name = self.random.choice(["#{}", "#{}00", "#<step {}>", "#<_all{}>"]).format(self.parameters)
        self.lines.insert(self.random.randint(1, len(self.lines)), f"{name} = {value / 2:.8f}")
        return self.random.choice(["[{0} * 2]", "[{0} + {0}]", "-[{0} / cos[120]]"]).format(name)

    def coordinate(self, axis, place, start):
        return self.number(place - (start if self.modes["distance"] == 91 else self.zero[axis]))

    def move(self, motion, *others, **end):
        words = [] if motion == self.modes["motion"] else [f"G{motion}"]
        words += [axis + self.coordinate(axis, place, self.at[axis]) for axis, place in end.items()]
        self.lines.append(" ".join([*words, *others]))
        self.modes["motion"] = motion
        self.at |= end

    def shift(self):
        axis = self.random.choice("XYZ")
        self.zero[axis] = self.random.uniform(100, 300)
        command = self.random.choice(["G92", "G10 L20 P0"])
        self.lines.append(f"{command} {axis}{self.number(self.at[axis] - self.zero[axis])}")

    def cut(self):
        self.move(1, Z=-1)
        for _ in range(self.random.randint(1, 3)):
            if self.random.random() < 0.3:
                self.move(1, X=self.at["X"] + self.random.uniform(-9, 9))
            else:
                self.arc()

    def arc(self):
        chance = self.random
        self.set("plane", chance.choice(list(PLANES)))
        self.set("centers", chance.choice([90.1, 91.1]))
        first, second, third = PLANES[self.modes["plane"]]
        sense = chance.choice([-1, 1])
        spoke = cmath.rect(chance.uniform(1, 3), chance.uniform(0, 6))
        sweep = chance.choice([chance.uniform(0.3, 2.5), chance.uniform(3.8, 6)])
        center = complex(self.at[first], self.at[second]) - spoke
        end = center + spoke * cmath.exp(1j * sense * sweep)
        if chance.random() < 0.3:
            words = [f"R{self.number(abs(spoke) if sweep < 3 else -abs(spoke))}"]
        else:
            is_absolute = self.modes["centers"] == 90.1
            offset = center - complex(self.zero[first], self.zero[second]) if is_absolute else -spoke
            words = [OFFSETS[first] + self.number(offset.real), OFFSETS[second] + self.number(offset.imag)]
        if chance.random() < 0.2:
            words.append(f"P{chance.randint(1, 3)}")
        rise = {third: self.at[third] - chance.uniform(0, 1)} if chance.random() < 0.4 else {}
        self.move(3 if sense > 0 else 2, *words, **{first: end.real, second: end.imag}, **rise)

    def drill(self):
        chance = self.random
        self.set("plane", 17)
        start = self.at["Z"]
        for _ in range(chance.randint(1, 2)):
            code = chance.choice(list(CYCLES))
            for hole in range(chance.randint(1, 3)):
                self.set("retract", chance.choice([98, 99]))
                words = []
                if not hole or chance.random() < 0.3:
                    top = chance.uniform(3, 14)
                    bottom = chance.uniform(-6, -1)
                    words = ["R" + self.coordinate("Z", top, start), "Z" + self.coordinate("Z", bottom, top)]
                    words += [letter + self.number(chance.uniform(1, 4)) for letter in CYCLES[code]]
                repeats = chance.choice([1, 1, 1, 3])
                step = chance.uniform(-3, 3)
                self.move(code, *words, *([f"L{repeats}"] if repeats > 1 else []), X=self.at["X"] + step)
                if self.modes["distance"] == 91:
                    self.at["X"] += step * (repeats - 1)
                self.at["Z"] = max(start, top) if self.modes["retract"] == 98 else top
        if chance.random() < 0.5:
            self.set("motion", 80)
