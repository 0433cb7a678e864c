"""read_touchstone.py FILE: prints each row as scikit-rf reads it: GHz, ohms, then |S11| and |S21|."""
import contextlib
import json
import sys

import numpy

numpy.complex = complex  # scikit-rf 0.15 uses an alias that NumPy has since dropped
with contextlib.redirect_stdout(sys.stderr):
    import skrf

network = skrf.Network(sys.argv[1])
print(json.dumps(numpy.c_[network.f / 1e9, network.z0[:, 0].real, abs(network.s[:, :, 0])].tolist()))
