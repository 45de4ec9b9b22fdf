"""Rules about single calls."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from gllight.lab.glspec import COLORS, LIMITS, MISSING_W, explain_error, name_of
from gllight.lab.record.losses import PROJECTIONS
from gllight.lab.record.record import Call

from ..evidence import Evidence
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import BEFORE, DELETE, REPLACE, Edit, Fix, numbers

_INVALID_ENUM, _INVALID_VALUE, _INVALID_OPERATION, _STACK_UNDERFLOW = 0x500, 0x501, 0x502, 0x504
_TAKES = {
    "Light": "give one of GL_LIGHT0 to 7, then a light's property, such as GL_POSITION",
    "Material": "give a face, such as GL_FRONT, then a material's property, such as GL_DIFFUSE",
    "MatrixMode": "give GL_MODELVIEW or GL_PROJECTION",
    "TexParameter": "GL_TEXTURE_MAG_FILTER, for one, takes only GL_NEAREST or GL_LINEAR",
}


def _padded(call: Call) -> list[Edit]:
    """The call with its array made up to four numbers, of which the last is 1."""
    start = 1 if call.op == "LightModel" else 2
    words = [f"${i}" for i in range(len(call.args))] + ["0"] * 3
    names, values = ", ".join(words[:start]), ", ".join(words[start : start + 3])
    return [Edit(REPLACE, call, f"gl{call.op}fv({names}, [{values}, 1])")]


def short_position(evidence: Evidence) -> Iterator[Mistake]:
    for call in evidence.calls("Light"):
        if call.is_short_position:
            yield Mistake(PROBLEM, call, MISSING_W.rstrip("."), _padded(call))


def short_color(evidence: Evidence) -> Iterator[Mistake]:
    for call in evidence.calls("Light", "Material", "LightModel"):
        start = 1 if call.op == "LightModel" else 2
        name, count = name_of(call.args[start - 1]), len(call.args) - start
        if name in COLORS and count < 4 and not call.error:
            message = f"{name} has {count} elements and OpenGL reads four, past the array's end"
            fix = _padded(call)
            if not call.name.endswith("v"):
                message = f"{name} takes an array of four, and {call.name} gives one number"
                fix = [fix[0]._replace(code=str(fix[0].code).replace(", 0", f", ${start}"))]
            yield Mistake(PROBLEM, call, message, fix, cause=call.op)


def _are_doubles(floats: ArrayLike) -> bool:
    """A double reads as two floats: one that is 0 or wild, then one that is 0 or about 2."""
    sizes = np.abs(np.nan_to_num(np.ravel(floats)[:600], nan=np.inf))
    low, high = sizes[::2], sizes[1::2]
    in_pairs = ((low < 1e-3) | (low > 1e3)).all() and ((high == 0) | (abs(high - 2.5) < 1.5)).all()
    huge, tiny = sizes > 1e7, (sizes > 0) & (sizes < 1e-20)
    return bool((in_pairs and (high % 0.5).any()) or min(huge.mean(), tiny.mean()) > 0.02)


def wrong_type(evidence: Evidence) -> Iterator[Mistake]:
    message = "this array seems to hold doubles, and OpenGL reads it as floats"
    for call in evidence.calls("Light", "Material"):
        is_float = call.name.endswith("fv") and evidence.listings[call.file].is_c
        if is_float and call.args[5:] and call.args[5] and _are_doubles(call.args[2:]):
            yield Mistake(PROBLEM, call, message, "declare it as GLfloat", evidence.lit)
    for draw in evidence.fixed_function:
        pointer = draw.state.set_by("glVertexPointer")
        is_array = draw.call.name.startswith(("glDraw", "glMultiDraw"))
        if pointer and is_array and draw.mesh and draw.has_faces:
            advice = "make it of GLfloat, or in NumPy of float32; or say GL_DOUBLE"
            if _are_doubles(draw.mesh.positions):
                yield Mistake(PROBLEM, pointer, message, advice, [draw], "vertices")


def _nearest_allowed(call: Call) -> list[Edit]:
    """The call with its value brought into range; none if it is in range or has none."""
    if call.op == "Frustum" and call.args[4] <= 0 < call.args[1] - call.args[0]:
        near = numbers(min(call.args[1] - call.args[0], call.args[5] / 2))
        return [Edit(REPLACE, call, f"glFrustum($0, $1, $2, $3, {near}, $5)")]
    limit = LIMITS.get(name_of(call.args[1])) if len(call.args) == 3 else None
    if limit is None or limit.allows(call.args[2]):
        return []
    value = min(max(limit.low, call.args[2]), limit.high)
    return [Edit(REPLACE, call, f"gl{call.op}f($0, {limit.what}, {value:g})")]


def _open_block(evidence: Evidence, call: Call) -> Call | None:
    """The glBegin that has had no glEnd by the time of this call."""
    marks = [c for c in evidence.calls("Begin", "End") if c.order < call.order and not c.error]
    return marks[-1] if marks and marks[-1].op == "Begin" else None


def _joined(evidence: Evidence) -> Iterator[Mistake]:
    """Constants that are joined wrongly. By chance, the result may be one that raises no error."""
    for call in {call[:4]: call for call in evidence.calls("Enable", "Clear")}.values():
        sites = evidence.listings[call.file].sites(call)
        words = "".join(sites[0].arguments) if len(sites) == 1 else ""
        if call.op == "Enable" and re.fullmatch(r"([\w.]*GL_\w+ *[|&+]+ *)+[\w.]*GL_\w+", words):
            code = "; ".join(f"glEnable({name})" for name in re.findall(r"\bGL_\w+", words))
            message = "glEnable takes one constant at a time, so these are not all switched on"
        elif call.op == "Clear" and words and (call.error or not call.args[0]):
            code = "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)"
            message = "glClear takes GL_..._BUFFER_BITs joined by |, so nothing is cleared"
        else:
            continue
        fix = [Edit(REPLACE, call, code)]
        yield Mistake(PROBLEM, call, message, fix, evidence.frame.draws, call.op)


def invalid_value(evidence: Evidence) -> Iterator[Mistake]:
    frame = evidence.frame
    if frame.window and frame.window.core:
        return
    if begin := frame.open_begin:  # every call after it fails, and for this one reason
        message = "glBegin has no glEnd, so nothing after it is drawn"
        later = [call for call in frame.calls if call.error and call.op != "Unrecorded"]
        later += evidence.written(r"glFlush|glutSwapBuffers|glfwSwapBuffers|swap_buffers|flip")
        later = [call for call in later if call.file == begin.file and call.line > begin.line]
        ending = [Edit(BEFORE, min(later, key=lambda call: call.line), "glEnd()")] if later else []
        yield Mistake(
            PROBLEM, begin, message, ending or "call glEnd after its last vertex", frame.draws
        )
        return
    # Inside glBegin or a display list the error comes later, at glEnd or glCallList.
    ranges = {call.order: _nearest_allowed(call) for call in evidence.calls("Light", "Material")}
    yield from (joined := list(_joined(evidence)))
    explained, seen, unended = any(ranges.values()), {it.call[2:4] for it in joined}, set()
    for call in frame.calls:
        error = call.error or _INVALID_VALUE * bool(ranges.get(call.order))
        if not error or (explained and error == _INVALID_VALUE and call.op in ("End", "CallList")):
            continue
        if call[2:4] in seen or (call.op == "CallList" and not call.args[0]):  # a model to come
            continue
        seen.add(call[2:4])
        name = "a call just before this one" if call.op == "Unrecorded" else call.name
        cause = message = explain_error(name, error, call.args).rstrip(".")
        fix: Fix = _nearest_allowed(call) if call.op in ("Light", "Material", "Frustum") else []
        fix = fix or _TAKES.get(call.op, "look the call up in OpenGL's reference pages")
        if error == _INVALID_OPERATION and (begin := _open_block(evidence, call)):
            cause = "inside glBegin"
            message = f"{name} is inside the glBegin of line {begin.line}, where it has no effect"
            if begin.order in unended:
                fix = []
            elif any(
                c.error and _open_block(evidence, c) == begin for c in evidence.calls("Begin")
            ):
                unended.add(begin.order)
                message, fix = f"{message}: a glEnd is missing", [Edit(BEFORE, call, "glEnd()")]
            elif call.op != "Unrecorded":
                fix = [Edit(BEFORE, begin, call)]
        elif error == _STACK_UNDERFLOW and call.op != "Unrecorded":
            fix = [Edit(DELETE, call)]
        # An unknown call may be asking for an extension that only this driver lacks.
        level = NOTE if call.op == "Unrecorded" and error == _INVALID_ENUM else PROBLEM
        yield Mistake(level, call, message, fix, frame.draws * (call.op in PROJECTIONS), cause)


def unchecked(evidence: Evidence) -> Iterator[Mistake]:
    for draw in evidence.frame.draws:
        if draw.state["shader"]:
            yield Mistake(NOTE, draw.call, "a shader draws this, so its lighting is unchecked", "")
        elif draw.lit and not draw.mesh:
            reason = f"the driver will not reveal what {draw.call.name} draws, so it is unchecked"
            yield Mistake(NOTE, draw.call, reason, "", cause="hidden")
