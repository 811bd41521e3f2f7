"""The rivals' side of the benchmark.

Each line on standard input is a file of big-endian doubles, a job and its arguments.
The job's output replaces the file, and its seconds are printed.
"""

import sys
import time

import astra
import numpy as np
import ruptures


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


class Scan:
    """ASTRA's objects for a scan of a square: a half turn, or a fan's share of a turn."""

    def __init__(
        self, projector, size, views, bins, image=0, sinogram=0, source=0, turns=1
    ):
        volume = astra.create_vol_geom(size, size)
        angles = np.arange(views) * np.pi / views
        geometry = astra.create_proj_geom("parallel", 1, bins, angles)
        if source:
            angles = 2 * turns * angles
            geometry = astra.create_proj_geom("fanflat", 1, bins, angles, source, 0)
        self.projector = astra.create_projector(projector, geometry, volume)
        self.image = astra.data2d.create("-vol", volume, image)
        self.sinogram = astra.data2d.create("-sino", geometry, sinogram)

    def seconds(self, name, image_key, iterations=1, **options):
        config = astra.astra_dict(name)
        config.update(ProjectorId=self.projector, ProjectionDataId=self.sinogram)
        config.update({image_key: self.image, "option": options})
        algorithm = astra.algorithm.create(config)
        return timed(lambda: astra.algorithm.run(algorithm, iterations))[0]


def project(values, projector, *sizes):
    size, views, bins, *source = map(int, sizes)
    scan = Scan(projector, size, views, bins, values.reshape(size, size), 0, *source)
    seconds = scan.seconds("FP", "VolumeDataId")
    seconds += scan.seconds("BP", "ReconstructionDataId")
    return seconds, astra.data2d.get(scan.sinogram)


def fan(*arguments):
    """In seconds of the processor, of which ASTRA uses one."""
    start = time.process_time()
    sinogram = project(*arguments)[1]
    return time.process_time() - start, sinogram


def sirt(values, *sizes):
    size, views, bins = map(int, sizes)
    scan = Scan("linear", size, views, bins, sinogram=values.reshape(views, bins))
    seconds = scan.seconds("SIRT", "ReconstructionDataId", 200, MinConstraint=0.0)
    return seconds, astra.data2d.get(scan.image)


def arc(values, *sizes):
    """SIRT of a fan's views, half a degree apart."""
    size, views, bins, source = map(int, sizes)
    sinogram = values.reshape(views, bins)
    scan = Scan("line_fanflat", size, views, bins, 0, sinogram, source, views / 720)
    seconds = scan.seconds("SIRT", "ReconstructionDataId", 200, MinConstraint=0.0)
    return seconds, astra.data2d.get(scan.image)


def pelt(values, jump_cost):
    """ruptures counts whole squares, so its penalty is twice the jump cost."""
    search = ruptures.KernelCPD(kernel="linear", min_size=1)
    seconds, ends = timed(lambda: search.fit(values).predict(pen=2 * float(jump_cost)))
    parts = np.split(values, ends[:-1])
    return seconds, np.concatenate([np.full(len(part), part.mean()) for part in parts])


for line in sys.stdin:
    path, job, *arguments = line.split()
    jobs = {"project": project, "fan": fan, "sirt": sirt, "arc": arc, "pelt": pelt}
    seconds, output = jobs[job](np.fromfile(path, ">f8").astype(float), *arguments)
    output.astype(">f8").tofile(path)
    print(seconds, flush=True)
