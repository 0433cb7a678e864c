"""The static impedance of a thick microstrip under a lid, by finite differences on half of its cross-section.

Usage: covered_strip.py EPS_R HEIGHT_MM COPPER_MM WIDTH_MM LID_MM
"""
import sys

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

eps_r, height, copper, width, lid = map(float, sys.argv[1:])
ramp = np.linspace(0, 1, 40)
xs = np.unique(np.r_[width / 2 * ramp, width / 2 + 12 * height * ramp**3].round(9))
zs = np.unique(np.r_[height * (1 - ramp**2), height + copper * ramp[::13], height + copper + (lid - copper) * ramp**2].round(9))
x, z = (each.ravel() for each in np.meshgrid(xs, zs, indexing="ij"))
on_strip = (x < width / 2 + 1e-8) & (z > height - 1e-8) & (z < height + copper + 1e-8)
is_free = ~on_strip & (z > 0) & (z < zs[-1])


def stiffness_and_mass(lines, weights=1):
    steps = np.diff(lines)
    difference = sparse.diags([-1, 1], [0, 1], shape=(len(steps), len(lines)))
    return difference.T @ sparse.diags(weights / steps) @ difference, sparse.diags(abs(difference).T @ (weights * steps) / 2)


def capacitance(substrate):
    """In units of the permittivity of free space, from the field's energy at one volt."""
    (x_stiff, x_mass), (z_stiff, z_mass) = stiffness_and_mass(xs), stiffness_and_mass(zs, np.where(zs[1:] < height + 1e-8, substrate, 1))
    laplace = (sparse.kron(x_stiff, z_mass) + sparse.kron(x_mass, z_stiff)).tocsr()
    volts = on_strip.astype(float)
    volts[is_free] = spsolve(laplace[is_free][:, is_free], -laplace[is_free] @ volts)
    return 2 * volts @ laplace @ volts


print(376.73 / np.sqrt(capacitance(eps_r) * capacitance(1)))
