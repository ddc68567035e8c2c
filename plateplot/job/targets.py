"""Which machine each output is for."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from plateplot.controllers import controller_for
from plateplot.errors import InputError
from plateplot.job.formats import USUAL_MACHINES, language_of, suffix_of
from plateplot.job.machines import has_controller, load_machine
from plateplot.job.saving import place_of
from plateplot.machine.profiles import PAGE
from plateplot.pictures import picture_format
from plateplot.specs.choices import MachineLanguage
from plateplot.specs.profile import Machine


@dataclass(frozen=True)
class Target:
    path: Path
    machine: Machine

    @property
    def runs(self) -> bool:
        """Whether the file goes to the machine, rather than showing what it will do."""
        return self.machine is not PAGE and language_of(self.path) == self.machine.language

    @property
    def follows_the_tool(self) -> bool:
        """Whether it holds the machine's own toolpath, rather than the lines as drawn."""
        if self.machine is PAGE:
            return False
        return self.runs or picture_format(suffix_of(self.path)).is_preview


def suffix_for(machine: Machine) -> str:
    """That of the file that the machine reads."""
    return controller_for(machine).suffix if has_controller(machine) else ".svg"


def targets_for(outputs: Sequence[Path], machines: Sequence[Machine], warnings: list[str]) -> list[Target]:
    """Files that run come first. Pictures show the first machine."""
    if not outputs:
        raise InputError("name a file to write with -o, such as -o plate.gcode or -o plate.svg")
    if len({place_of(path) for path in outputs}) < len(outputs):
        raise InputError("one file is named twice among the outputs")
    by_language = _machines_by_language(outputs, machines, warnings)
    lead = next(iter(by_language.values()), PAGE)
    targets = []
    for path in outputs:
        language = language_of(path)
        machine = by_language.get(language, lead) if language else lead
        targets.append(Target(path, machine))
    return sorted(targets, key=lambda target: (not target.runs, target.machine is not lead))


def _machines_by_language(
    outputs: Sequence[Path], machines: Sequence[Machine], warnings: list[str]
) -> dict[MachineLanguage, Machine]:
    """Those that were named, and then the usual one for each program that none of them reads."""
    languages = [language_of(path) for path in outputs]
    by_language = {machine.language: machine for machine in machines}
    if len(by_language) < len(machines):
        raise InputError("two machines read the same format: give one, and run the job again for the other")
    none_is_used = not any(machine.language in languages for machine in machines)
    for path, language in zip(outputs, languages):
        if language not in USUAL_MACHINES or language in by_language:
            continue
        if machines and none_is_used:
            named = machines[0]
            raise InputError(
                f"{named.name} cannot read {path.name}: write a {suffix_for(named)} file, or choose another -m"
            )
        by_language[language] = load_machine(USUAL_MACHINES[language])
        if machines:
            warnings.append(f"{path.name} is for {USUAL_MACHINES[language]}, as no machine that reads it was named")
    return by_language
