"""Prints what Neo reads from an Open Ephys folder, as JSON. A missing sample becomes null."""
import json
import sys

import neo
import numpy

reader = neo.rawio.OpenEphysBinaryRawIO(sys.argv[1])
reader.parse_header()
streams = {}
for index, (name, stream_id) in enumerate(reader.header["signal_streams"]):
    channels = reader.header["signal_channels"]
    channels = channels[channels["stream_id"] == stream_id]
    counts = reader.get_analogsignal_chunk(stream_index=index)
    values = reader.rescale_signal_raw_to_float(counts, dtype="float64", stream_index=index)
    streams[name.split(".")[-1]] = {
        "rate": float(channels["sampling_rate"][0]),
        "names": channels["name"].tolist(),
        "units": channels["units"].tolist(),
        "steps": channels["gain"].tolist(),
        "frames": numpy.where(counts == -32768, None, values).tolist(),
    }

segment = neo.io.OpenEphysBinaryIO(sys.argv[1]).read_segment()
events = {
    each.name: {"times": each.times.magnitude.tolist(), "labels": each.labels.tolist()}
    for each in list(segment.events) + list(segment.epochs)
}
json.dump({"streams": streams, "events": events}, sys.stdout)
