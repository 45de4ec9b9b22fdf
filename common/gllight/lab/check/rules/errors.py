"""The rule about calls that OpenGL refuses: which argument is wrong, and what was likely meant."""

import difflib
import re
from collections.abc import Iterator
from typing import NamedTuple

from gllight.lab.glspec import (
    COLORS,
    CONSTANTS,
    LENGTHS,
    LIGHTS,
    LIMITS,
    PRIMITIVES,
    explain_error,
    name_of,
)
from gllight.lab.record.losses import PROJECTIONS
from gllight.lab.record.record import Call

from ..edits import AMEND, BEFORE, DELETE, REPLACE, Edit, Fix, Rewrite, amend
from ..evidence import Evidence
from ..finding import NOTE, PROBLEM, Mistake
from ..picture import line_of
from .calls import grey_array

_INVALID_ENUM, _INVALID_VALUE = CONSTANTS["GL_INVALID_ENUM"], CONSTANTS["GL_INVALID_VALUE"]
_INVALID_OPERATION = CONSTANTS["GL_INVALID_OPERATION"]
_STACK_OVERFLOW, _STACK_UNDERFLOW = CONSTANTS["GL_STACK_OVERFLOW"], CONSTANTS["GL_STACK_UNDERFLOW"]
_ALIKE = 0.6  # difflib's measure of two names, without their GL_
_MOST_LISTED = 6
_SWAPS = r"glFlush|glutSwapBuffers|glfwSwapBuffers|swap_buffers|flip"


def _names(words: str) -> tuple[str, ...]:
    return tuple(f"GL_{word}" for word in words.split())


_FACES, _TEXTURES = _names("FRONT BACK FRONT_AND_BACK"), _names("TEXTURE_2D TEXTURE_1D TEXTURE_3D")
_TRACKED = _names("AMBIENT_AND_DIFFUSE AMBIENT DIFFUSE SPECULAR EMISSION")
_COMPARISONS = _names("LESS LEQUAL EQUAL GREATER GEQUAL NOTEQUAL ALWAYS NEVER")
_FACTORS = _names(
    "SRC_ALPHA ONE_MINUS_SRC_ALPHA ONE ZERO SRC_COLOR ONE_MINUS_SRC_COLOR DST_ALPHA "
    "ONE_MINUS_DST_ALPHA DST_COLOR ONE_MINUS_DST_COLOR"
)
_SWITCHES = LIGHTS + _names(
    "LIGHTING DEPTH_TEST NORMALIZE RESCALE_NORMAL COLOR_MATERIAL CULL_FACE BLEND FOG TEXTURE_2D "
    "ALPHA_TEST STENCIL_TEST SCISSOR_TEST AUTO_NORMAL"
)
_ARRAYS = _names("VERTEX_ARRAY NORMAL_ARRAY COLOR_ARRAY TEXTURE_COORD_ARRAY")
# The constants that coursework gives each call, by argument. The usual ones come first.
_TAKES: dict[str, tuple[tuple[str, ...], ...]] = {
    "glShadeModel": (_names("SMOOTH FLAT"),),
    "glLightModel": (_names("LIGHT_MODEL_AMBIENT LIGHT_MODEL_TWO_SIDE LIGHT_MODEL_LOCAL_VIEWER"),),
    "glEnable": (_SWITCHES,),
    "glDisable": (_SWITCHES,),
    "glEnableClientState": (_ARRAYS,),
    "glDisableClientState": (_ARRAYS,),
    "glLight": (
        LIGHTS,
        _names(
            "POSITION DIFFUSE AMBIENT SPECULAR SPOT_DIRECTION SPOT_CUTOFF SPOT_EXPONENT "
            "CONSTANT_ATTENUATION LINEAR_ATTENUATION QUADRATIC_ATTENUATION"
        ),
    ),
    "glMaterial": (_FACES, (*_TRACKED, "GL_SHININESS")),
    "glColorMaterial": (_FACES, _TRACKED),
    "glBegin": (tuple(PRIMITIVES),),
    "glDrawArrays": (tuple(PRIMITIVES),),
    "glDrawElements": (tuple(PRIMITIVES), (), _names("UNSIGNED_INT UNSIGNED_SHORT UNSIGNED_BYTE")),
    "glNormalPointer": (_names("FLOAT DOUBLE INT SHORT BYTE"),),
    "glFrontFace": (_names("CCW CW"),),
    "glCullFace": (_names("BACK FRONT FRONT_AND_BACK"),),
    "glPolygonMode": (_FACES[::-1], _names("FILL LINE POINT")),
    "glMatrixMode": (_names("MODELVIEW PROJECTION TEXTURE"),),
    "glDepthFunc": (_COMPARISONS,),
    "glAlphaFunc": (_COMPARISONS,),
    "glBlendFunc": (_FACTORS, _FACTORS),
    "glNewList": ((), _names("COMPILE COMPILE_AND_EXECUTE")),
    "glBindTexture": (_TEXTURES,),
    "glTexParameter": (
        _TEXTURES,
        _names("TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_WRAP_S TEXTURE_WRAP_T"),
        _names("LINEAR NEAREST REPEAT CLAMP CLAMP_TO_EDGE"),
    ),
    "glTexEnv": (
        _names("TEXTURE_ENV"),
        _names("TEXTURE_ENV_MODE TEXTURE_ENV_COLOR"),
        _names("MODULATE REPLACE DECAL BLEND ADD"),
    ),
    "glTexGen": (
        _names("S T R Q"),
        _names("TEXTURE_GEN_MODE OBJECT_PLANE EYE_PLANE"),
        _names("SPHERE_MAP OBJECT_LINEAR EYE_LINEAR"),
    ),
    "glFog": (
        _names("FOG_MODE FOG_DENSITY FOG_START FOG_END FOG_COLOR"),
        _names("LINEAR EXP EXP2"),
    ),
    "glHint": (
        _names(
            "PERSPECTIVE_CORRECTION_HINT LINE_SMOOTH_HINT POINT_SMOOTH_HINT POLYGON_SMOOTH_HINT "
            "FOG_HINT"
        ),
        _names("NICEST FASTEST DONT_CARE"),
    ),
    "glPixelStore": (_names("UNPACK_ALIGNMENT PACK_ALIGNMENT UNPACK_ROW_LENGTH"),),
}
# Constants that are given to the wrong call, and the line that was meant.
_MEANT = {
    ("glEnable", "GL_SMOOTH"): "glShadeModel($0)",
    ("glEnable", "GL_FLAT"): "glShadeModel($0)",
    ("glEnable", "GL_LIGHT_MODEL_TWO_SIDE"): "glLightModeli($0, GL_TRUE)",
    ("glEnable", "GL_LIGHT_MODEL_LOCAL_VIEWER"): "glLightModeli($0, GL_TRUE)",
    ("glLight", "GL_LIGHT_MODEL_AMBIENT"): "glLightModelfv($1, $*)",
    ("glLight", "GL_SHININESS"): "glMaterialf(GL_FRONT, $1, $2)",
    ("glLight", "GL_EMISSION"): "glMaterialfv(GL_FRONT, $1, $*)",
    ("glLight", "GL_AMBIENT_AND_DIFFUSE"): "glLightfv($0, GL_DIFFUSE, $*)",
}
# For a value that is out of range: its place among the call's numbers, and one that will do.
_IN_RANGE = {"glLineWidth": (0, 1), "glPointSize": (0, 1), "glPixelStore": (1, 1)}


class _Cause(NamedTuple):
    message: str
    fix: Fix
    group: str = ""  # calls of one group make one finding; by default, those with one message


def invalid_value(evidence: Evidence) -> Iterator[Mistake]:
    frame = evidence.frame
    if frame.window and frame.window.core:
        return
    if frame.open_begin:  # every call after it fails, and for this one reason
        yield _never_ended(evidence, frame.open_begin)
        return
    joined = list(_joined(evidence))
    yield from joined
    seen, unended = {line_of(mistake.call) for mistake in joined}, set[int]()
    for call in _failures(evidence):
        error = call.error
        if line_of(call) in seen:
            continue
        seen.add(line_of(call))
        begin = _open_block(evidence, call) if error == _INVALID_OPERATION else None
        cause = (
            _inside(evidence, call, begin, unended) if begin else _refusal(evidence, call, error)
        )
        # An unknown call may be asking for an extension that only this driver lacks.
        may_be_fine = call.op == "Unrecorded" and error == _INVALID_ENUM and not _is_edit(cause.fix)
        spoilt = frame.draws if call.op in PROJECTIONS else []
        level, group = NOTE if may_be_fine else PROBLEM, cause.group or cause.message
        yield Mistake(level, call, cause.message, cause.fix, spoilt, group)


def _is_edit(fix: Fix) -> bool:
    return bool(fix) and not isinstance(fix, str)


def _failures(evidence: Evidence) -> Iterator[Call]:
    """The calls that fail, apart from those that only echo another's failure."""
    refused_begin = False
    for call in evidence.frame.calls:
        is_echo = refused_begin and call.op == "End"  # it has no block to end
        is_model_to_come = call.op == "CallList" and not call.args[0]
        if call.op in ("Begin", "End"):
            refused_begin = call.error == _INVALID_ENUM
        if call.error and not is_echo and not is_model_to_come:
            yield call


def _never_ended(evidence: Evidence, begin: Call) -> Mistake:
    frame = evidence.frame
    later = [call for call in frame.calls if call.error and call.op != "Unrecorded"]
    later += evidence.written(_SWAPS)
    later = [call for call in later if call.file == begin.file and call.line > begin.line]
    fix: Fix = "call glEnd after its last vertex"
    if later:
        fix = [Edit(BEFORE, min(later, key=lambda call: call.line), "glEnd()")]
    message = "glBegin has no glEnd, so nothing after it is drawn"
    return Mistake(PROBLEM, begin, message, fix, frame.draws)


def _joined(evidence: Evidence) -> Iterator[Mistake]:
    """Constants that are joined wrongly. By chance, the result may be one that raises no error."""
    calls = {(line_of(call), call.args): call for call in evidence.calls("Enable", "Clear")}
    for call in calls.values():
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


def _open_block(evidence: Evidence, call: Call) -> Call | None:
    """The glBegin that has had no glEnd by the time of this call."""
    marks = [c for c in evidence.calls("Begin", "End") if c.order < call.order and not c.error]
    return marks[-1] if marks and marks[-1].op == "Begin" else None


def _inside(evidence: Evidence, call: Call, begin: Call, unended: set[int]) -> _Cause:
    """A call between glBegin and glEnd. `unended` gathers the blocks that have had their fix."""
    message = f"{_name(call)} is inside the glBegin of line {begin.line}, where it has no effect"
    fix: Fix = [Edit(BEFORE, begin, call)]
    if begin.order in unended:
        fix = []
    elif any(it.error and _open_block(evidence, it) == begin for it in evidence.calls("Begin")):
        unended.add(begin.order)
        message, fix = f"{message}: a glEnd is missing", [Edit(BEFORE, call, "glEnd()")]
    elif not evidence.site(call):
        fix = "move it to before the glBegin, or after the glEnd"
    return _Cause(message, fix, "inside glBegin")


def _name(call: Call) -> str:
    return "a library's call just before this line" if call.name == "unrecorded" else call.name


def _family(call: Call) -> str:
    """Such as glLight for glLightfv."""
    return call.name if call.name in _TAKES else re.sub(r"[fid]v?$", "", call.name)


def _refusal(evidence: Evidence, call: Call, error: int) -> _Cause:
    if error == _INVALID_ENUM and (cause := _wrong_constant(evidence, call)):
        return cause
    if call.op == "End" and error == _INVALID_OPERATION:
        return _Cause("this glEnd has no glBegin before it", [Edit(DELETE, call)])
    message = explain_error(_name(call), error, call.args).rstrip(".")
    if error == _STACK_UNDERFLOW and evidence.site(call):
        return _Cause(message, [Edit(DELETE, call)])
    if error == _STACK_OVERFLOW:
        return _Cause(message, "pop as often as you push, before the drawing function returns")
    if error == _INVALID_VALUE and (edits := _nearest_allowed(call)):
        return _Cause(message, edits)
    if call.op in ("CallList", "End") or not call.args:
        return _Cause(message, "")
    given = ", ".join(f"{value:g}" for value in call.args)
    return _Cause(f"{message}; it is given ({given})", "")


def _nearest_allowed(call: Call) -> list[Edit]:
    """The call with its value brought into range; none if it is in range or has none."""
    if call.op == "Frustum":
        left, right, _, _, near, far = call.args
        return [amend(call, 4, min(right - left, far / 2))] if near <= 0 < right - left else []
    if _family(call) in _IN_RANGE:
        return [amend(call, *_IN_RANGE[_family(call)])]
    limit = LIMITS.get(name_of(call.args[1])) if len(call.args) == 3 else None
    if limit is None or limit.allows(call.args[2]):
        return []
    nearest = min(max(limit.low, call.args[2]), limit.high)
    return [amend(call, 2, nearest, advice=f"keep the value in range where it is set: {limit}")]


def _wrong_constant(evidence: Evidence, call: Call) -> _Cause | None:
    """The first argument that the call does not take, and the likeliest one that it does."""
    site, takes = evidence.site(call), _TAKES.get(_family(call), ())
    if not site:
        return None
    words = [word.rpartition(".")[2] for word in site.arguments]
    given = [
        word if re.fullmatch(r"GL\w+", word) else name_of(value)
        for word, value in zip(words, call.args)
    ]
    wrong = [i for i, (name, fit) in enumerate(zip(given, takes)) if fit and name not in fit]
    wrong = [i for i in wrong if i < 2 or words[i].startswith("GL")]  # the third may be a number
    if not wrong:
        return _needs_an_array(call)
    place = wrong[0]
    name, span, allowed = given[place], site.spans[place], takes[place]
    shown = (
        words[place] if words[place] == name or words[place].isdigit() else f"{span.text} ({name})"
    )
    refusal = f"{call.name} does not take {shown}"
    if len(takes) > 1:
        refusal += f" as its {('first', 'second', 'third')[place]} argument"
    if code := _MEANT.get((_family(call), name)):
        return _Cause(f"{refusal}, so the call does nothing", [Edit(REPLACE, call, code)])
    if wrong[:2] == [0, 1] and given[1] in takes[0] and given[0] in takes[1]:
        first, second = site.spans[:2]
        swapped = Rewrite(first.start, second.end, f"{second.text}, {first.text}")
        return _Cause(f"{refusal}: the first two are swapped", [Edit(AMEND, call, swapped)])
    if allowed == LIGHTS and not words[place].startswith("GL") and 0 <= call.args[0] < len(LIGHTS):
        named = Rewrite(span.start, span.end, f"{_prefix(evidence, call)}GL_LIGHT0 + {span.text}")
        return _Cause(f"{refusal}: lights are counted from GL_LIGHT0", [Edit(AMEND, call, named)])
    likely = _likeliest(name, allowed)
    if not likely or words[place] != name:
        choice = ", ".join(allowed[:_MOST_LISTED]) + (", ..." if allowed[_MOST_LISTED:] else "")
        return _Cause(f"{refusal}, so the call does nothing", f"give it one of {choice}")
    mended = Rewrite(span.start, span.end, span.text.replace(name, likely))
    return _Cause(f"{refusal}; did you mean {likely}?", [Edit(AMEND, call, mended)])


def _prefix(evidence: Evidence, call: Call) -> str:
    """The module's name that the program writes before OpenGL's constants, with its dot."""
    found = re.search(r"((?:\w+\.)*)GL_LIGHT", evidence.listings[call.file].code)
    return found[1] if found else ""


def _likeliest(name: str, allowed: tuple[str, ...]) -> str | None:
    """One whose name is like it; or the usual one, if a call has only a few to choose from."""
    stems = {it.removeprefix("GL_"): it for it in allowed}
    stem = re.sub(r"^GL\w{0,2}?_", "", name)
    within = [it for it in stems if it.startswith(stem) or stem.startswith(it) or it.endswith(stem)]
    if alike := difflib.get_close_matches(stem, within or stems, 1, 0 if within else _ALIKE):
        return stems[alike[0]]
    return allowed[0] if len(allowed) <= len(_FACES) or allowed == LIGHTS else None


def _needs_an_array(call: Call) -> _Cause | None:
    """Such as glLightf for a colour, which has four numbers."""
    names = [name_of(value) for value in call.args[:-1]]
    if not names or names[-1] not in LENGTHS or call.name.endswith("v"):
        return None
    message = f"{names[-1]} takes an array, and {call.name} gives it one number"
    if names[-1] in COLORS and call.op in ("Light", "Material", "LightModel"):
        return _Cause(message, [grey_array(call)])
    return _Cause(message, f"call {call.name}v, with an array of {LENGTHS[names[-1]]} numbers")
