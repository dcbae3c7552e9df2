"""Writes the made-up samples in this folder with NumPy, SciPy and h5py, so that no reader is judged by its own writer.

Each holds 3 nodes by 20 frames, where node n (from 0) at frame f is 100 n + f^2 mod 17.
"""
import zlib

import h5py
import numpy as np
import scipy.io
import scipy.sparse

X = 100.0 * np.arange(3)[:, None] + np.arange(20) ** 2 % 17


def cells(*items):
    array = np.empty((1, len(items)), dtype=object)
    for index, item in enumerate(items):
        array[0, index] = item
    return array


def numpy_files():
    np.save("rows.npy", X)
    np.save("fortran-big-endian.npy", np.asfortranarray(X.T.astype(">i2")))
    np.save("cube.npy", np.stack([-X, X]).astype("<f4"))
    np.save("objects.npy", cells(X, "text"), allow_pickle=True)


def version_5():
    structs = np.array([[(-X,), (X,)]], dtype=[("tc", object)])
    scipy.io.savemat("v5.mat", {
        "x": X.astype("int16"), "data": {"trial": cells(-X, X), "fs": 2.0, "name": "rat"}, "subjects": structs,
        "cube": np.stack([-X, X], axis=2), "sparse": scipy.sparse.csc_matrix(X), "complex": X * 1j,
        "units": cells(np.array([100.0, 150.0, 2500.0]), np.array([1200.0]), np.zeros(0)),
    }, do_compression=True)
    scipy.io.savemat("v5-plain.mat", {"result": {"tr": 2.0, "time": np.arange(20.0), "tc": X, "note": cells("a", "b")}})


def version_73():
    def put(group, name, values, kind="double", **storage):
        dataset = group.create_dataset(name, data=np.transpose(values), **storage)
        if kind:
            dataset.attrs["MATLAB_class"] = np.bytes_(kind)
        return dataset

    with h5py.File("v73.mat", "w", userblock_size=512) as file:
        contents = file.create_group("#refs#")
        both = np.array([[put(contents, "a", -X).ref, put(contents, "b", X).ref]], dtype=h5py.ref_dtype)
        put(file, "x", X, chunks=(7, 2), compression="gzip")
        put(file.create_group("data"), "trial", both, "cell")
        put(file["data"], "name", np.array([[114, 97, 116]], dtype="u2"), "char")
        put(file.create_group("subjects"), "tc", both, None)
        put(file, "cube", np.stack([-X, X], axis=2))
    with open("v73.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def nwb():
    with h5py.File("series.nwb", "w") as file:
        file.attrs["nwb_version"] = "2.6.0"
        lfp = file.create_group("acquisition/lfp")
        data = lfp.create_dataset("data", data=X.T.astype("i2"), chunks=(8, 3), compression="gzip", shuffle=True)
        data.attrs.update(unit="volts", conversion=0.5, offset=1.0)
        lfp["channel_conversion"] = [1.0, 2.0, 4.0]
        lfp.create_dataset("starting_time", data=5.0).attrs["rate"] = np.float32(250)
        cells_group = file.create_group("processing/ophys/Fluorescence/cells")
        cells_group["data"] = X.T
        cells_group["timestamps"] = 3 + np.delete(np.arange(22), [5, 6]) / 30
        neuropil = file.create_group("processing/ophys/Fluorescence/neuropil")
        neuropil["data"] = X[1]
        neuropil["timestamps"] = h5py.SoftLink(cells_group["timestamps"].name)
        file["acquisition/elsewhere"] = h5py.ExternalLink("v73.mat", "/")


def hostile():
    with h5py.File("absurd.h5", "w") as file:
        file.create_dataset("x", shape=(2 ** 40, 3), dtype="f8", chunks=(20, 3))[:20] = X.T
    with h5py.File("bomb.h5", "w") as file:
        dataset = file.create_dataset("x", shape=(20, 3), dtype="f8", chunks=(20, 3), compression="gzip")
        dataset.id.write_direct_chunk((0, 0), zlib.compress(bytes(4_000_000)))


for write in (numpy_files, version_5, version_73, nwb, hostile):
    write()
