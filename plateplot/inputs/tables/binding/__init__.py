"""Which columns of the file make up each value.

A value has a main column, and may have others for its minutes, its seconds, its sign and its unit. Those are known by
their headings, such as `RAm` or `lat_ref`, or by a bare heading such as `min` and their place beside the main one.
"""

from plateplot.inputs.tables.binding.bindings import Binding, Bindings
from plateplot.inputs.tables.binding.main_columns import bind_mains
from plateplot.inputs.tables.binding.signs import bind_signs
from plateplot.inputs.tables.binding.sixtieths import bind_sixtieths
from plateplot.inputs.tables.binding.survey import surveyed
from plateplot.inputs.tables.binding.units import bind_units
from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.layout.grid import Layout


def bind(layout: Layout, subject: Subject) -> dict[str, Binding]:
    """By their keys, the values that the table has."""
    bindings = Bindings(layout, surveyed(layout, subject))
    bind_mains(bindings, subject)
    bind_sixtieths(bindings)
    bind_signs(bindings)
    bind_units(bindings)
    return bindings.by_key
