"""compare_gerbers.py JOBS: prints, for each job, the mm² in which two Gerbers differ as gerbv draws them.

JOBS is a JSON list. A job holds two layers, each a `path` and the `xMm` and `yMm` of the window's
lower left corner in that file, and the window's `lengthMm`, `widthMm` and `pixelMm`.
A picture of one colour is an error, unless the job has `mayBePlain`.
"""
import json
import subprocess
import sys

import numpy as np
from PIL import Image


def drawn(layer, job):
    picture = layer["path"] + ".png"
    origin = f"-O{layer['xMm'] / 25.4:.5f}x{layer['yMm'] / 25.4:.5f}"  # gerbv takes 20 characters
    size = f"-W{job['lengthMm'] / 25.4:.5f}x{job['widthMm'] / 25.4:.5f}"
    style = ["-x", "png", "-B0", f"-D{25.4 / job['pixelMm']:.0f}", "-b#000000", "-f#FFFFFFFF"]
    subprocess.run(["gerbv", *style, origin, size, "-o", picture, layer["path"]], check=True, capture_output=True)
    image = np.array(Image.open(picture).convert("L")) > 127
    assert job["mayBePlain"] or image.any() and not image.all(), f"{layer['path']} shows nothing"
    return image


def difference_mm2(job):
    """An edge may round to either of two pixels, so a difference counts once it is two pixels wide."""
    one, other = (drawn(layer, job) for layer in job["layers"])
    wrong = one ^ other
    return float((wrong[1:, 1:] & wrong[1:, :-1] & wrong[:-1, 1:] & wrong[:-1, :-1]).sum() * job["pixelMm"] ** 2)


print(json.dumps([difference_mm2(job) for job in json.loads(sys.argv[1])]))
