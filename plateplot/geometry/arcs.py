"""Formulas for arcs held by their ends and their bulge, tan(sweep / 4), positive anticlockwise.

A line is an arc with no bulge. Only `center` divides by the bulge, so a nearly straight arc loses no digits.
"""

import numpy as np

from plateplot.geometry.arrays import Array

TINY = 1e-150


def unit(vector: Array) -> Array:
    """The direction of each vector; east for one of no length."""
    size = np.abs(vector)
    return np.where(size > 0, vector / np.maximum(size, TINY), 1)


def dot(first: Array, second: Array) -> Array:
    return first.real * second.real + first.imag * second.imag


def cross(first: Array, second: Array) -> Array:
    return first.real * second.imag - first.imag * second.real


def sweep(bulge: Array) -> Array:
    return 4 * np.arctan(bulge)


def length(start: Array, end: Array, bulge: Array) -> Array:
    result = np.abs(end - start)
    curved = np.flatnonzero(bulge)
    result[curved] /= np.sinc(sweep(bulge[curved]) / (2 * np.pi))
    return result


def curvature(start: Array, end: Array, bulge: Array) -> Array:
    return 4 * bulge / ((1 + bulge**2) * np.maximum(np.abs(end - start), 1e-12))


def center(start: Array, end: Array, bulge: Array) -> Array:
    return (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)


def sag(start: Array, end: Array, bulge: Array) -> Array:
    return np.abs(bulge * (end - start)) / 2


def tangents(start: Array, end: Array, bulge: Array) -> tuple[Array, Array]:
    """The direction of travel at the start and at the end."""
    heading, half_sweep = unit(end - start), (1 + 1j * bulge) / (1 - 1j * bulge)
    return heading * half_sweep.conjugate(), heading * half_sweep


def point_at(start: Array, end: Array, bulge: Array, fraction: Array) -> Array:
    share = fraction.astype(complex)
    curved = np.flatnonzero(bulge)
    half, part = sweep(bulge[curved]) / 2, fraction[curved]
    share[curved] *= np.sinc(part * half / np.pi) / np.sinc(half / np.pi) * np.exp(1j * (part - 1) * half)
    return np.where(fraction == 1, end, start + (end - start) * share)


def bulge_through(start: Array, between: Array, end: Array) -> Array:
    return np.tan(np.angle((end - between) * np.conjugate(between - start)) / 2)


def foot(point: Array, start: Array, end: Array) -> Array:
    """How far along each straight edge, from 0 to 1, its nearest place to the point lies."""
    chord = end - start
    return np.clip(dot(point - start, chord) / np.maximum(dot(chord, chord), TINY), 0, 1)


def distance_to_line(point: Array, start: Array, end: Array) -> Array:
    return np.abs(start + (end - start) * foot(point, start, end) - point)


def distance(point: Array, start: Array, end: Array, bulge: Array) -> Array:
    """From each point to its arc, of at most half a circle."""
    leaving, arriving = tangents(start, end, bulge)
    bend = curvature(start, end, bulge)
    local = (point - start) * leaving.conjugate()
    radial = (bend * dot(local, local) - 2 * local.imag) / (np.abs(bend * local - 1j) + 1)
    beside = (local.real >= 0) & (dot(point - end, arriving) <= 0)
    return np.where(beside, np.abs(radial), np.minimum(np.abs(local), np.abs(point - end)))


def chords_needed(start: Array, end: Array, bulge: Array, tolerance: Array | float) -> Array:
    """The fewest equal chords that stay within the tolerance of each arc."""
    depth = np.clip(tolerance * np.abs(curvature(start, end, bulge)) / 2, TINY, 0.5)
    return np.maximum(np.ceil(np.abs(sweep(bulge)) / (4 * np.arcsin(np.sqrt(depth)))), 1).astype(int)
