"""h5py's side of the benchmark, which is spoken to as peers.py is."""

import sys
import time

import h5py
import hdf5plugin
import numpy as np

VIEWS, ROWS, BINS = 60, 256, 1024
FRAME = (1, ROWS, BINS)
STORAGE = {
    "contiguous": {},
    "frames": dict(chunks=FRAME),
    "frames-gzip": dict(chunks=FRAME, compression="gzip", shuffle=True),
    "frames-lzf": dict(chunks=FRAME, compression="lzf", shuffle=True),
    "frames-bitshuffle-lz4": dict(chunks=FRAME, **hdf5plugin.Bitshuffle()),
    "frames-blosc-zstd": dict(chunks=FRAME, **hdf5plugin.Blosc("zstd")),
    "cubes-gzip": dict(chunks=(32, 64, 64), compression="gzip"),
}


def write(name, storage):
    """Counts behind a ball."""
    y, x = np.ogrid[-1 : 1 : ROWS * 1j, -1 : 1 : BINS * 1j]
    mean = 4000 * np.exp(-np.sqrt(np.maximum(0.8 - x**2 - y**2, 0)))
    counts = np.random.default_rng(1).poisson(mean, (20, ROWS, BINS)).astype("u2")
    with h5py.File(name, "w") as file:
        data = np.tile(counts, (VIEWS // 20, 1, 1))
        file.create_dataset("exchange/data", data=data, **STORAGE[storage])
    return [ROWS]


def read(name, rows, bands):
    """The last sample of each band, all of which are read as 32-bit floats."""
    rows = int(rows)
    with h5py.File(name) as file:
        data = file["exchange/data"]
        return [
            data[:, k * rows : (k + 1) * rows].astype("f4")[-1, -1, -1]
            for k in range(int(bands))
        ]


for line in sys.stdin:
    path, job, *arguments = line.split()
    start, runs = time.process_time(), 0
    while runs == 0 or (job == "read" and time.process_time() - start < 0.3):
        output = {"write": write, "read": read}[job](*arguments)
        runs += 1
    seconds = (time.process_time() - start) / runs
    np.array(output, ">f8").tofile(path)
    print(seconds, flush=True)
