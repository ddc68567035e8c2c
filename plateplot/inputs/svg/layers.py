"""Which groups of an SVG are its layers, or else which colours.

A group at the top is a layer, named by its Inkscape label, its id or its number. But many programs wrap the whole
drawing in a group or two, and then the layers are looked for inside.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from plateplot.errors import first_few
from plateplot.inputs.findings import Findings
from plateplot.inputs.svg import colors
from plateplot.inputs.svg.colors import Rgb
from plateplot.inputs.svg.document import INKSCAPE, Document, Element
from plateplot.inputs.svg.source import Unplottable
from plateplot.inputs.svg.wishes import Wishes
from plateplot.specs.layer_names import rejoined

LOOSE_LAYER = "drawing"
"""The layer of shapes that are in no group."""
NOT_FOR_PLOTTING = "%"
"""AxiDraw's mark, at the start of a layer's name."""

_NAME_OF_MARKS = re.compile("engrav|etch|score|mark|draw", re.IGNORECASE)
_HOLDERS = ("g", "a", "switch", "svg")


def listing(names: Iterable[str]) -> str:
    """The first few, for a message."""
    return first_few([repr(name) for name in dict.fromkeys(names)])


def _name_of(group: Element) -> str:
    return group.get(f"{INKSCAPE}label") or group.get("id") or ""


def is_named_cut(element: Element) -> bool:
    """`outline` and `holes` are cuts too, but they are also what people call the parts of a picture."""
    return _name_of(element).lower() == "cut"


def _is_marked_as_layer(group: Element) -> bool:
    return group.get(f"{INKSCAPE}groupmode") == "layer"


class _Within(NamedTuple):
    """What holds inside a group."""

    layer: str
    is_settled: bool
    """Whether that layer is to stay whole."""
    is_nameless: bool
    """Whether neither the group nor any round it has a name."""


class Layers:
    def __init__(self, document: Document, wishes: Wishes) -> None:
        self._document = document
        self._wishes = wishes
        self._children = self._group_tree()
        """The groups in the root and in each group. Each comes after its parent."""
        self._parents = {child: holder for holder, children in self._children.items() for child in children}
        _, *self._groups = self._children
        names = [_name_of(group) for group in self._groups]
        self.named = {name for listed in wishes.listed for name in rejoined(listed, names)}
        """The layers that the user has named."""
        self._only = rejoined(wishes.only, names)
        self.openers: dict[Element, str | None] = {document.root: LOOSE_LAYER}
        """The name of each element that opens a layer, or None if it is left out."""
        self._cuts_within: list[str] = []
        self._marks_within: list[str] = []
        self._skipped: list[str] = []
        self._open_top_groups()
        self._open_inner_groups()

    @property
    def names(self) -> list[str]:
        """All that the user may name, though some may hold no lines."""
        opened = [name for name in self.openers.values() if name not in (None, LOOSE_LAYER)]
        return [*filter(None, opened), *self._skipped]

    def report(self, findings: Findings) -> None:
        if self._skipped:
            names = listing(self._skipped)
            findings.warn(f"left out for the % that AxiDraw skips: the layer {names}; name it in --layers to draw it")
        if self._cuts_within:
            findings.warn(
                f"the group {listing(self._cuts_within)} lies within another layer and is not cut: "
                f"give --operation {self._cuts_within[0]}=cut if it should be"
            )
        if self._marks_within:
            findings.warn(
                f"the group {listing(self._marks_within)} lies within a cut and is cut too: "
                f"give --operation {self._marks_within[0]}=engrave if it should not be"
            )

    def layer_of(self, element: Element, outer: str, is_copy: bool) -> str | None:
        """The layer of an element that is met within the layer `outer`, or None if it is left out.

        A copy belongs to the layer that it lies in, or to its original's if it lies in none.
        """
        if element in self.openers:
            own = self.openers[element]
            if own is None or not is_copy or outer == LOOSE_LAYER:
                return own
        is_stray_cut = is_named_cut(element) and not self._wishes.is_cut(outer)
        if is_stray_cut and (is_copy or element not in self._children):
            name = _name_of(element)
            if outer == LOOSE_LAYER or name in self.named:
                return name
            self._document.warn(
                f"not cut, as it lies in another layer: give --operation {name}=cut if it should be", element
            )
        return outer

    def tell_of_hidden(self, element: Element) -> None:
        name = self.openers.get(element)
        if name and (name in self.named or self._wishes.is_cut(name)):
            self._document.warn("left out: {} layer that is hidden, though it is a cut or was asked for", element)
        else:
            self._document.note("left out: {} hidden group or shape", element)

    def _is_meant_as_cut(self, group: Element) -> bool:
        name = _name_of(group)
        return self._wishes.is_cut(name) and (is_named_cut(group) or name in self.named)

    def _group_tree(self) -> dict[Element, list[Element]]:
        tree = {}
        pending = [self._document.root]
        while pending:
            holder = pending.pop()
            tree[holder] = [child for child in holder if self._document.name_of(child) in _HOLDERS]
            pending += reversed(tree[holder])
        return tree

    def _wraps_layers(self, holder: Element) -> bool:
        """Whether the only group of its level is there just to hold the layers, perhaps through others like it."""
        is_nameless = True
        while True:
            if _is_marked_as_layer(holder) or self._wishes.is_cut(_name_of(holder)):
                return False
            is_nameless = is_nameless and not _name_of(holder)
            children = self._children[holder]
            names = list(filter(None, map(_name_of, children)))
            if (is_nameless and names) or any(map(self._is_meant_as_cut, children)):
                return True
            if len(children) != 1:
                return False
            (holder,) = children

    def _open_top_groups(self) -> None:
        tops = self._children[self._document.root]
        groups = [top for top in tops if self._document.name_of(top) == "g"]
        for number, group in enumerate(groups, 1):
            self.openers[group] = _name_of(group) or f"layer{number}"
        # Each wrapper that is passed holds what `_wraps_layers` found, so only a named one needs a new look.
        is_known_wrapper = False
        while len(tops) == 1 and self._layer_of(tops[0]) not in self.named:
            (wrapper,) = tops
            if not (is_known_wrapper and not _name_of(wrapper)) and not self._wraps_layers(wrapper):
                break
            is_known_wrapper = True
            tops = self._children[wrapper]
            self.openers |= {group: _name_of(group) for group in tops if _name_of(group)}
            if len(tops) == 1 and _is_marked_as_layer(tops[0]):
                break

    def _layer_of(self, top: Element) -> str | None:
        """Of a group at the top, or in a wrapper. None if it has no layer of its own."""
        is_at_the_top = self._parents[top] is self._document.root
        return self.openers.get(top, LOOSE_LAYER if is_at_the_top else None)

    def _open_inner_groups(self) -> None:
        """Inkscape's layers in plain groups, cuts in nameless groups or as sublayers, and any that the user names."""
        is_cut = self._wishes.is_cut
        wanted = self.named - set(self.openers.values())
        within = {self._document.root: _Within(LOOSE_LAYER, is_settled=False, is_nameless=True)}
        for group in self._groups:
            outer = within[self._parents[group]]
            name = _name_of(group)
            is_layer = _is_marked_as_layer(group)
            is_stray_cut = is_cut(name) and not is_cut(outer.layer)
            if is_stray_cut and outer.layer not in self._only:
                opens = outer.is_nameless or (is_layer and (self._is_meant_as_cut(group) or not outer.is_settled))
            else:
                opens = is_layer and not outer.is_settled
            if name and (opens or name in wanted):
                self.openers[group] = name
            elif is_stray_cut and group not in self.openers:
                self._cuts_within.append(name)
            elif is_cut(outer.layer) and _NAME_OF_MARKS.match(name) and group not in self.openers:
                self._marks_within.append(name)
            layer = self.openers.get(group) or outer.layer
            is_settled = outer.is_settled or is_layer or is_cut(layer) or layer in self.named
            within[group] = _Within(layer, is_settled, outer.is_nameless and not name)
            self._skip_if_marked(group)

    def _skip_if_marked(self, group: Element) -> None:
        name = _name_of(group)
        is_layer = _is_marked_as_layer(group) or group in self.openers
        if is_layer and name.lstrip().startswith(NOT_FOR_PLOTTING) and name not in self._only:
            self.openers[group] = None
            self._skipped.append(name)


def by_color(
    layers: Layers, drawn: Sequence[str], found: Iterable[Rgb], wishes: Wishes, findings: Findings
) -> dict[Rgb, str] | None:
    """The name of each colour's layer, if the drawing is parted by colour. A colour is named as the user spells it.

    That is done on request, and also where the user names only colours of a drawing that has no layers to lose.
    """
    names = dict.fromkeys(found, "")
    unknown = sorted(layers.named if wishes.by_color else layers.named - {*layers.names, *drawn})
    spelt = {rgb: name for name in unknown if (rgb := colors.rgb_named(name)) and rgb in names}
    cuts = [name for name in drawn if wishes.is_cut(name)]
    if not wishes.by_color:
        if not spelt:
            if any(map(colors.rgb_named, unknown)):
                findings.warn(f"its colours are {listing(map(colors.name_of, names))}")
            return None
        if len(drawn) > 1 or cuts or layers.named & set(drawn):
            name, *_ = spelt.values()
            raise Unplottable(
                f"{name!r} is one of its colours and no layer: give --by-color, or choose from {listing(drawn)}"
            )
    named = {rgb: spelt.get(rgb) or colors.name_of(rgb) for rgb in names}
    findings.note(f"the layers are the colours: {listing(named.values())}")
    lost = [name for name in cuts if name not in named.values()]
    if lost and not any(map(wishes.is_cut, named.values())):
        findings.warn(
            f"--by-color takes apart the layer {listing(lost)}, so nothing is cut: give --operation COLOUR=cut"
        )
    return named
