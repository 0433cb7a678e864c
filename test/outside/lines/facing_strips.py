"""Capacitance in pF/mm between two thin strips on a slab's two faces, by the method of moments.

Usage: facing_strips.py EPS_R HEIGHT_MM TOP_MM BOTTOM_MM
"""
import sys

import numpy as np

PULSES, IMAGES, EPS0_PF_PER_MM = 60, 40, 8.854e-3

eps_r, height, *widths = map(float, sys.argv[1:])
edges = [width / 2 * np.sin(np.linspace(-np.pi / 2, np.pi / 2, PULSES + 1)) for width in widths]
start, end = np.concatenate([e[:-1] for e in edges]), np.concatenate([e[1:] for e in edges])
centre = (start + end)[:, None] / 2
on_top = np.arange(2 * PULSES) < PULSES


def potential(depth):
    """At each pulse's centre, from a unit charge spread over each pulse's image at this depth."""
    def integral(x):
        return x * np.log(np.hypot(x, depth) + 1e-300) - x + (depth * np.arctan(x / depth) if depth else 0)
    return (integral(start - centre) - integral(end - centre)) / (end - start)


k = (eps_r - 1) / (eps_r + 1)
same_face = potential(0) + sum((1 + k) * k ** (2 * m - 1) * potential(2 * m * height) for m in range(1, IMAGES))
far_face = sum((1 + k) * k ** (2 * m) * potential((2 * m + 1) * height) for m in range(IMAGES))
green = np.where(on_top[:, None] == on_top, same_face, far_face) / (np.pi * (1 + eps_r))
# The last unknown is the common potential, and the last equation makes the total charge zero.
ones = np.ones((2 * PULSES, 1))
charges = np.linalg.solve(np.block([[green, ones], [ones.T, 0]]), np.append(on_top, 0))
print(EPS0_PF_PER_MM * charges[:PULSES].sum())
