"""Writes stores.zip: small files as h5py, zarr-python, tifffile and mrcfile save them.

Run it in its own folder, with those and hdf5plugin from conda-forge. The tests know the values.
"""

import os
import tempfile
import zipfile
from pathlib import Path

import h5py
import hdf5plugin
import mrcfile
import numcodecs
import numpy as np
import tifffile
import zarr
from zarr import codecs

z, y, x = np.indices((5, 37, 70))
VOLUME = (27 * ((37 * z + 11 * y + 3 * x) % 73)).astype("u2")
CHUNKS = (2, 16, 32)


def filters(file):
    plugins = {
        "gzip": dict(compression="gzip", shuffle=True, fletcher32=True),
        "lzf": dict(compression="lzf"),
        "lz4": hdf5plugin.LZ4(nbytes=1000),
        "zstd": hdf5plugin.Zstd(),
    }
    for name in "none", "lz4", "zstd":
        plugins["bitshuffle-" + name] = hdf5plugin.Bitshuffle(cname=name)
    for k, name in enumerate(["blosclz", "lz4", "lz4hc", "zlib", "zstd"]):
        plugins["blosc-" + name] = hdf5plugin.Blosc(cname=name, shuffle=k % 3)
    for name, options in plugins.items():
        chunks = (3, 37, 69) if "shuffle" in name else CHUNKS
        file.create_dataset(name, data=VOLUME, chunks=chunks, **options)


def layouts(file):
    for kind in ">u2", "i2", ">i4", "u4", "i8", "f2", ">f4", "f8":
        name = "type-" + kind.replace(">", "big-")
        file.create_dataset(name, data=VOLUME, dtype=kind, compression="gzip")
    file["contiguous"] = VOLUME
    file["soft"] = h5py.SoftLink("contiguous")
    file.create_dataset("plain-chunks", data=VOLUME, chunks=CHUNKS)
    file.create_dataset("single", data=VOLUME, chunks=VOLUME.shape, compression=1)
    greatest = {
        "roomy": (9, 70, 100),
        "growing": (None, 37, 70),
        "growing-rows": (7, None, 100),
        "growing-twice": (None, None, 70),
    }
    for name, most in greatest.items():
        options = dict(chunks=(1, 8, 32), maxshape=most, compression=1)
        file.create_dataset(name, data=VOLUME, **options)
    for name in "compact", "early":
        plist = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        if name == "compact":
            plist.set_layout(h5py.h5d.COMPACT)
        else:
            plist.set_chunk(CHUNKS)
            plist.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
        file.create_dataset(name, data=VOLUME, dcpl=plist)
    turned = file.create_dataset("labelled", data=VOLUME.T, compression=1)
    for axis, letter in zip(turned.dims, "xyz"):
        axis.label = letter


def oddities(file):
    options = dict(chunks=(1, 1, 2), maxshape=(None, 1, 2), fillvalue=-7)
    sparse = file.create_dataset("sparse", (140000, 1, 2), ">i2", **options)
    for plane in 1, 30, 300, 9000, 139999:
        sparse[plane] = plane % 1000
    file["voxel"] = VOLUME[:2, :3, :4]
    file["voxel"].attrs["element_size_um"] = [2, 0.5, 0.25]
    file.create_dataset("scaled", data=VOLUME[:2], scaleoffset=0)
    file["complex"] = np.zeros((2, 2, 2), "c8")
    layout = h5py.VirtualLayout((2, 3, 4), "u2")
    layout[:] = h5py.VirtualSource(file["voxel"])
    file.create_virtual_dataset("virtual", layout)
    file["ring"] = h5py.SoftLink("/ring")
    file["self"] = file["/"]
    file["remote"] = h5py.ExternalLink("https://example.invalid/a.h5", "/data")
    file["share"] = h5py.ExternalLink(r"\\example.invalid\a.h5", "/data")


# A disc of radius 5 and 0.05 a pixel, 3 to the right of the axis, in 3 rows of 24 bins.
ANGLES = np.arange(20) * 9.0
offset = np.arange(24) - 11.5 - 3 * np.cos(np.radians(ANGLES))[:, None, None]
chords = 2 * np.sqrt(np.maximum(25 - offset**2, 0)) * np.ones((3, 1))
VIEWS = np.rint(100 + 20000 * np.exp(-0.05 * chords)).astype("u2")
FLATS, DARKS = np.full((2, 3, 24), 20100, "u2"), np.full((2, 3, 24), 100, "u2")
FRAMES = np.concatenate([DARKS, FLATS[:1], 0 * FLATS[:1], VIEWS, FLATS[1:]])
KEYS = [2, 2, 1, 3] + [0] * 20 + [1]
EVERY_ANGLE = np.concatenate([[0] * 4, ANGLES, [180]])


def exchange(name, angles=ANGLES, unit="degrees", sinograms=False, written=20):
    with h5py.File(name, "w") as file:
        views = VIEWS.swapaxes(0, 1) if sinograms else VIEWS
        options = dict(chunks=(1, *views.shape[1:]), compression=1)
        data = file.create_dataset("exchange/data", views.shape, "u2", **options)
        data[:written] = views[:written]
        data.attrs["axes"] = "y:theta:x" if sinograms else "theta:y:x"
        file["exchange/data_white"], file["exchange/data_dark"] = FLATS, DARKS
        if angles is not None:
            file["exchange/theta"] = angles
            file["exchange/theta"].attrs["units"] = unit


def nxtomo(entry, keys=KEYS, frames=FRAMES, unit="um"):
    entry["definition"] = "NXtomo"
    detector = entry.create_group("instrument/detector")
    detector["data"], detector["image_key"] = frames, keys
    detector["x_pixel_size"], detector["x_rotation_axis_pixel_position"] = 2.0, 11.5
    detector["x_pixel_size"].attrs["units"] = unit
    entry["sample/rotation_angle"] = np.radians(EVERY_ANGLE)
    entry["sample/rotation_angle"].attrs["units"] = np.bytes_("rad")
    entry["data/data"] = h5py.SoftLink(detector.name + "/data")


def scans():
    exchange("exchange.h5")
    exchange("sinograms.h5", sinograms=True)
    exchange("radians.h5", np.radians(ANGLES), "")
    exchange("gradians.h5", unit="grad")
    exchange("no-angles.h5", None)
    exchange("few-angles.h5", ANGLES[:19])
    exchange("aborted.h5", written=17)
    with h5py.File("nxtomo.nxs", "w", libver="latest", userblock_size=512) as file:
        nxtomo(file.create_group("entry1/tomo_entry"))
    with h5py.File("entries.nxs", "w") as file:
        nxtomo(file.create_group("good"))
        nxtomo(file.create_group("short"), keys=KEYS[:-1])
        nxtomo(file.create_group("unitless"), unit="")
        nxtomo(file.create_group("aligned"))
        control = [2, 2, 1, 3] + [0] * 19 + [-1, 1]
        file["aligned/instrument/detector/image_key_control"] = control
    os.mkdir("raw")
    with h5py.File("raw/frames.h5", "w", libver="latest") as file:
        options = dict(chunks=(4, 2, 24), maxshape=(None, 3, 24), compression=1)
        file.create_dataset("frames", data=FRAMES, **options)
        file["theta"] = EVERY_ANGLE
    with h5py.File("master.nxs", "w") as file:
        moved = "/beamline/visit/raw/frames.h5"
        file["entry/camera/data"] = h5py.ExternalLink("raw/frames.h5", "frames")
        file["entry/camera/theta_value"] = h5py.ExternalLink(moved, "theta")
        file["entry/camera/theta_set"] = h5py.ExternalLink("gone.h5", "theta")
        file["entry/instrument/image_key/image_key"] = KEYS


def arrays():
    second = {
        "blosc": dict(compressors=numcodecs.Blosc("zstd", shuffle=2, blocksize=512)),
        "lz4": dict(compressors=numcodecs.LZ4(), order="F"),
        "gzip": dict(compressors=numcodecs.GZip(), filters=numcodecs.Shuffle(2)),
        "raw": dict(compressors=None),
    }
    group = zarr.open_group("second.zarr", mode="w", zarr_format=2)
    for name, options in second.items():
        data = VOLUME.astype(">u2")
        group.create_array(name, data=data, chunks=(3, 20, 70), **options)
    third = {
        "zstd": {},
        "sharded": dict(shards=(6, 20, 80), compressors=codecs.BloscCodec()),
        "turned": dict(filters=codecs.TransposeCodec(order=(2, 0, 1))),
        "big": dict(serializer=codecs.BytesCodec(endian="big")),
        "summed": dict(compressors=[codecs.GzipCodec(), codecs.Crc32cCodec()]),
        "dotted": dict(chunk_key_encoding=dict(name="v2", separator=".")),
    }
    group = zarr.open_group("third.zarr", mode="w", zarr_format=3)
    for name, options in third.items():
        data = VOLUME.astype("f4")
        group.create_array(name, data=data, chunks=(3, 20, 40), **options)
    options = dict(data=VOLUME[:1], zarr_format=2)
    zarr.create_array("bzip2.zarr", compressors=numcodecs.BZ2(), **options)


def ome(group, version):
    """Two time points and two channels of the volume, which differ by 1000 and 100."""
    data = VOLUME + np.array([[0, 100], [1000, 1100]], "u2")[..., None, None, None]
    group.create_array("0", data=data, chunks=(1, 2, 3, 37, 70))
    group.create_array("1", data=data[..., ::2, ::2], chunks=(2, 1, 5, 19, 35))
    units = "millisecond", None, "micrometer", "nanometer", "nanometer"
    axes = [
        dict(name=name, type=kind, **({"unit": unit} if unit else {}))
        for name, kind, unit in zip("tczyx", ["time", "channel"] + 3 * ["space"], units)
    ]

    def scale(*values):
        return dict(type="scale", scale=values)

    shift = dict(type="translation", translation=[0, 0, 0, 0, 1000])
    levels = [
        dict(path="0", coordinateTransformations=[scale(1, 1, 2, 500, 250), shift]),
        dict(path="1", coordinateTransformations=[scale(1, 1, 2, 1000, 500)]),
    ]
    common = [scale(40, 1, 1, 1, 1)]
    image = dict(axes=axes, datasets=levels, coordinateTransformations=common)
    if version == "0.4":
        group.attrs["multiscales"] = [dict(version=version, **image)]
    else:
        group.attrs["ome"] = dict(version=version, multiscales=[image])


def planes(*shape):
    """Planes of 3 x 4, in which a sample is 100 times the plane's number plus its place."""
    count = np.arange(np.prod(shape)).reshape(*shape, 1, 1)
    return (100 * count + np.arange(12).reshape(3, 4)).astype("u2")


def ome_xml(uuid, inside):
    sizes = 'SizeX="4" SizeY="3" SizeC="2" SizeZ="3" SizeT="1" PhysicalSizeX="2.5"'
    unit = 'PhysicalSizeXUnit="&#197;"'
    pixels = f'<Pixels DimensionOrder="XYCZT" Type="uint16" {sizes} {unit}>'
    return f'<OME UUID="{uuid}"><Image>{pixels}{inside}</Pixels></Image></OME>'


def tiffs():
    os.mkdir("tiff")
    grey = dict(photometric="minisblack")
    six = planes(6)
    tifffile.imwrite("tiff/truncated.tif", six, truncate=True, **grey)
    tifffile.imwrite("tiff/volumetric.tif", six, volumetric=True, **grey)
    tiled = dict(volumetric=True, tile=(4, 16, 16), compression="zlib", **grey)
    tifffile.imwrite("tiff/volumetric-tiles.tif", six, **tiled)
    swapped = planes(3, 2).swapaxes(0, 1)
    tifffile.imwrite("tiff/czyx.ome.tif", swapped, metadata=dict(axes="CZYX"), **grey)

    def data(plane, directory, inside=""):
        place = f'FirstC="{plane % 2}" FirstZ="{plane // 2}"'
        return f'<TiffData IFD="{directory}" {place}>{inside}</TiffData>'

    def write(name, pages, xml):
        tifffile.imwrite(name, pages, description=xml, metadata=None, **grey)

    order = [4, 0, 5, 2, 1, 3]
    places = "".join(data(plane, k) for k, plane in enumerate(order))
    write("tiff/shuffled.ome.tif", six[order], ome_xml("one", places))
    os.mkdir("tiff/set")
    links = [f'<UUID FileName="c{c}.ome.tif">id{c}</UUID>' for c in (0, 1)]
    places = "".join(data(plane, plane // 2, links[plane % 2]) for plane in range(6))
    for c in 0, 1:
        write(f"tiff/set/c{c}.ome.tif", six[c::2], ome_xml(f"id{c}", places))


def mrcs():
    """MRC's first row is the lowest. Tilt series run from -50 degrees in steps of 20.5."""
    os.mkdir("mrc")
    rising = planes(6)[:, ::-1]
    tilts = -50 + 20.5 * np.arange(6)

    def write(name, data=rising, extended=None, **fields):
        with mrcfile.new(f"mrc/{name}.mrc", np.ascontiguousarray(data)) as file:
            if extended is not None:
                file.set_extended_header(extended)
            for field, value in fields.items():
                file.header[field] = value

    def counts(nint, nreal):
        """IMOD keeps them at byte 128, in what the format leaves free."""
        return np.void(bytes(16) + np.array([nint, nreal], "<i2").tobytes() + bytes(64))

    write("plain", cella=(20, 15, 30))
    write("turned", rising.transpose(2, 0, 1), mapc=2, mapr=3, maps=1)
    write("wide", np.arange(70000, dtype="f4").reshape(1, -1) % 251)
    for kind in "FEI1", "FEI2":
        records = np.zeros(6, mrcfile.dtypes.get_ext_header_dtype(kind.encode()))
        records["Metadata size"] = records.itemsize
        records["Alpha tilt"], records["Pixel size X"] = tilts, 5e-10
        write(kind.lower(), extended=records, exttyp=kind.encode())
    records = np.zeros((6, 4), "<i2")
    records[:, 0] = 100 * tilts
    write("serialem", extended=records, exttyp=b"SERI", extra2=counts(8, 3))
    records = np.zeros((1024, 32), "<f4")
    records[:6, 0], records[:6, 11] = tilts, 5e-10
    write("old-fei", extended=records, extra2=counts(0, 32))


def main():
    target = Path("stores.zip").resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for libver in "earliest", "latest":
            with h5py.File(libver + ".h5", "w", libver=libver) as file:
                layouts(file)
        with h5py.File("filters.h5", "w") as file:
            filters(file)
        with h5py.File("odd.h5", "w", libver="latest") as file:
            oddities(file)
        scans()
        arrays()
        tiffs()
        mrcs()
        converted = zarr.open_group("old.ome.zarr", mode="w", zarr_format=2)
        converted.attrs["bioformats2raw.layout"] = 3
        converted.create_group("OME")
        ome(converted.create_group("0"), "0.4")
        ome(zarr.open_group("new.ome.zarr", mode="w"), "0.5")
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as out:
            for file in sorted(Path().rglob("*")):
                if file.is_file():
                    out.write(file)


main()
