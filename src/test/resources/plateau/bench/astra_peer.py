"""ASTRA's side of ProjectorBenchmark.

Arguments: image file, size, views, bins. For each line on standard input, which names
a projector, prints the seconds of one forward and one back projection and leaves the
sinogram beside the image. Files hold big-endian 32-bit floats.
"""

import sys
import time

import astra
import numpy as np

path = sys.argv[1]
size, views, bins = map(int, sys.argv[2:5])
volume = astra.create_vol_geom(size, size)
scan = astra.create_proj_geom("parallel", 1, bins, np.arange(views) * np.pi / views)
pixels = np.fromfile(path, ">f4").reshape(size, size)
image = astra.data2d.create("-vol", volume, pixels)
sinogram = astra.data2d.create("-sino", scan)
back = astra.data2d.create("-vol", volume)


def algorithm(name, projector, **data):
    config = astra.astra_dict(name)
    config.update(ProjectorId=projector, ProjectionDataId=sinogram, **data)
    return astra.algorithm.create(config)


print(astra.__version__, flush=True)
for line in sys.stdin:
    projector = astra.create_projector(line.strip(), scan, volume)
    forward = algorithm("FP", projector, VolumeDataId=image)
    backward = algorithm("BP", projector, ReconstructionDataId=back)
    start = time.perf_counter()
    astra.algorithm.run(forward)
    astra.algorithm.run(backward)
    seconds = time.perf_counter() - start
    astra.data2d.get(sinogram).astype(">f4").tofile(path + ".sinogram")
    print(seconds, flush=True)
