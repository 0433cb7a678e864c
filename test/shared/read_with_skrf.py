"""Prints, as JSON, what scikit-rf reads from each Touchstone file, as written and against 50 ohms."""
import contextlib
import json
import sys

import numpy

# scikit-rf 0.15 uses an alias that NumPy has since dropped.
numpy.complex = complex
with contextlib.redirect_stdout(sys.stderr):
    import skrf


def pair(value):
    return {"re": value.real, "im": value.imag}


def points(network, matrices):
    return [
        {
            "frequencyGhz": hertz / 1e9,
            "referenceOhms": [pair(z) for z in ohms],
            **{f"s{i + 1}{j + 1}": pair(s[i, j]) for i in range(2) for j in range(2)},
        }
        for hertz, ohms, s in zip(network.f, network.z0, matrices)
    ]


def read(path):
    network = skrf.Network(path)
    at_50 = network.s
    if (network.z0 != 50).any():
        at_50 = skrf.network.renormalize_s(network.s, network.z0.copy(), 50, s_def="traveling")
    return {"raw": points(network, network.s), "at50": points(network, at_50)}


print(json.dumps([read(path) for path in sys.argv[1:]]))
