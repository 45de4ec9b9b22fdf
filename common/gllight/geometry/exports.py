"""Tidying a model file's bytes, as exporters write them, into what trimesh reads correctly."""

import codecs
import re


def tidy(data: bytes, kind: str) -> bytes:
    """The file without what trips the parsers: byte-order marks, and names outside ASCII."""
    if kind in ("obj", "gltf") and data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    if kind == "stl" and len(data) == 84 + 50 * int.from_bytes(data[80:84], "little"):
        return data  # binary, whatever its header says
    data = data.removeprefix(codecs.BOM_UTF8)
    if kind == "stl" and (b"\0" in data or b"endsolid" not in data[-1000:].lower()):
        raise ValueError("it is cut short, or is not an STL file")
    if kind in ("gltf", "glb"):
        return data
    text_end = max(data.find(b"end_header"), 0) if kind == "ply" else len(data)
    data = data[:text_end].translate(bytes(range(128)) + b"_" * 128) + data[text_end:]
    return _plain_obj(data) if kind == "obj" else data


def _plain_obj(data: bytes) -> bytes:
    """An OBJ file's geometry alone, with every index counted from the start of the file.

    trimesh counts negative indices from the end of the file, where the format counts them from
    the line that they stand on; and it passes over a line that is cut short.
    """
    counts = {b"v": 0, b"vn": 0}
    kept = []
    # A backslash joins lines; but in Shift JIS one can also be the end of a name.
    lines = re.sub(rb"\\(?<=[\s\d]\\)\r?\n", b" ", data).rstrip().splitlines()
    for line in lines:
        keyword, *fields = line.partition(b"#")[0].split() or [b""]
        if keyword in (b"v", b"vn", b"f") and len(fields) < 3:
            if keyword == b"f" and line is not lines[-1]:
                continue  # a degenerate face, not the place where the file breaks off
            raise ValueError(f"it is cut short at '{line[:40].decode().strip()}'")
        if keyword in counts:
            counts[keyword] += 1
            kept.append(b" ".join([keyword, *fields[:3]]))
        elif keyword == b"f":
            if b"-" in line or b"/" in line:
                fields = [_obj_corner(field, counts[b"v"], counts[b"vn"]) for field in fields]
            kept.append(b" ".join([keyword, *fields]))
    text = b"\n".join(kept) + b"\n"
    faces = (line for line in kept if line.startswith(b"f"))
    if (counts[b"vn"] or b"//" in text) and any(f.count(b"//") != f.count(b" ") for f in faces):
        text = re.sub(rb"//\d+|vn .*\n", b"", text)  # some faces lack normals: compute them all
    return text


def _obj_corner(field: bytes, positions: int, normals: int) -> bytes:
    position, _, normal = (field + b"//").split(b"/")[:3]
    pairs = [(int(i), count) for i, count in ((position, positions), (normal, normals)) if i]
    if any(i == 0 or i < -count for i, count in pairs):
        raise ValueError("a face names a vertex that does not exist")
    return b"//".join(b"%d" % (i if i > 0 else count + 1 + i) for i, count in pairs)
