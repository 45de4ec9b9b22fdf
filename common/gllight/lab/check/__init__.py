"""The checker: it follows a recorded frame down the pipeline, to where the picture goes wrong."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ..record.record import Call, Frame
from .evidence import Evidence
from .finding import NOTE, PROBLEM, Finding, Mistake, Place
from .fixes import Fixer
from .listing import Listings
from .rules import calls, colors, lights, normals, sampling, sides, switches, textures, view, window

# Each id's rule, and the demo that teaches the point. The order matters: what one rule has
# explained, those below it leave alone.
RULES = {
    # Does anything reach the window?
    "core-profile": (window.core_profile, "pipeline"),
    "no-context": (window.no_context, "pipeline"),
    "invalid-value": (calls.invalid_value, "opengl_lighting"),
    "no-swap": (window.no_swap, "pipeline"),
    "array-not-enabled": (window.array_not_enabled, "pipeline"),
    "wrong-type": (calls.wrong_type, "pipeline"),
    "near-plane": (window.near_plane, "pipeline"),
    "depth-not-cleared": (window.depth_not_cleared, "pipeline"),
    "no-projection": (view.no_projection, "pipeline"),
    "out-of-view": (view.out_of_view, "pipeline"),
    "no-depth-test": (window.no_depth_test, "pipeline"),
    # Is the right thing lit?
    "lighting-off": (switches.lighting_off, "lit_unlit"),
    "lit-overlay": (switches.lit_overlay, "lit_unlit"),
    "no-light-enabled": (switches.no_light_enabled, "opengl_lighting"),
    "black-light": (switches.black_light, "multiple_lights"),
    # Which way does each surface face?
    "zero-normals": (normals.zero_normals, "face_normals"),
    "late-normal": (normals.late_normal, "vertex_normals"),
    "no-normals": (normals.no_normals, "face_normals"),
    "winding": (sides.winding, "two_sided"),
    "discarded": (view.discarded, "pipeline"),
    "inward-normals": (sides.inward_normals, "face_normals"),
    "lit-from-behind": (sides.lit_from_behind, "two_sided"),
    "light-inside": (sides.light_inside, "materials"),
    "color-range": (colors.color_range, "materials"),
    "unnormalized-normals": (normals.unnormalized_normals, "normalize"),
    # What comes after lighting?
    "texture-off": (textures.texture_off, "pipeline"),
    "texture-left-on": (textures.texture_left_on, "pipeline"),
    "texture-on-black": (textures.texture_on_black, "pipeline"),
    "texture-replaces": (textures.texture_replaces, "pipeline"),
    "texture-incomplete": (textures.texture_incomplete, "pipeline"),
    "fog-hides": (textures.fog_hides, "pipeline"),
    # Which term of the equation is too small, or too large?
    "directional-attenuation": (lights.directional_attenuation, "attenuation"),
    "coarse-mesh": (sampling.coarse_mesh, "spotlight"),
    "grey-diffuse": (switches.grey_diffuse, "materials"),
    "black-color": (colors.black_color, "phong_terms"),
    "light-misses": (lights.light_misses, "light_types"),
    "saturated-ambient": (colors.saturated_ambient, "ambient"),
    "washed-out": (colors.washed_out, "coefficient_grid"),
    "black-window": (window.black_window, "pipeline"),
    # What is wrong, though it leaves a picture?
    "color-ignored": (switches.color_ignored, "materials"),
    "material-overridden": (switches.material_overridden, "materials"),
    "short-position": (calls.short_position, "light_types"),
    "short-color": (calls.short_color, "materials"),
    "light-before-camera": (lights.light_before_camera, "rotate_object"),
    "light-turns-with-object": (lights.light_turns_with_object, "rotate_object"),
    "camera-in-projection": (view.camera_in_projection, "pipeline"),
    "unchecked": (calls.unchecked, ""),
}


def check(frame: Frame, texts: Mapping[str, str] | None = None) -> list[Finding]:
    """One finding for each cause: problems first, then by how much of the picture they spoil.

    `texts` has the program's files by name, the main one first; any other is read when needed.
    """
    findings = []
    with np.errstate(all="ignore"):
        evidence = Evidence(frame, Listings(texts or {}))
        for name, (rule, demo) in RULES.items():
            causes: dict[str, list[Mistake]] = defaultdict(list)
            for mistake in list(rule(evidence)):
                causes[mistake.cause].append(mistake)
                for thing in mistake.spoils:
                    evidence.explained.setdefault(thing, name)
            findings += [_finding(name, demo, mistakes, evidence) for mistakes in causes.values()]
    findings = [finding for finding in findings if not _is_meant(finding, evidence.listings)]
    return sorted(findings, key=lambda f: (f.level != PROBLEM, -f.share, f.file, f.line))


def fixed(finding: Finding, text: str) -> str | None:
    """`text` with the fix made; None if that takes a person, or `text` is not what was checked."""
    return finding.patch.new if finding.patch and finding.patch.old == text else None


def _finding(name: str, demo: str, mistakes: list[Mistake], evidence: Evidence) -> Finding:
    def ordinal(call: Call) -> int:
        return sum(c[:4] == call[:4] and c.order < call.order for c in evidence.frame.calls)

    mistakes.sort(key=lambda mistake: mistake.level != PROBLEM)
    level, call, message, *_ = mistakes[0]
    level = NOTE if _only_in_some_panes(mistakes, evidence) else level
    others = {Place(m.call.file, m.call.line) for m in mistakes} - {Place(call.file, call.line)}
    fixer = Fixer(evidence.listings, ordinal)
    fix = fixer.merged([mistake.fix for mistake in mistakes])
    words, places = fixer.words(fix, call.file), tuple(sorted(others))
    share = evidence.picture.share([thing for mistake in mistakes for thing in mistake.spoils])
    return Finding(
        name, level, *call[2:4], message, words, demo, places, round(share, 3), fixer.patch(fix)
    )


def _is_meant(finding: Finding, listings: Listings) -> bool:
    places = [(finding.file, finding.line), *finding.other_places]
    return any((finding.id, line) in listings[file].meant for file, line in places)


def _only_in_some_panes(mistakes: list[Mistake], evidence: Evidence) -> bool:
    """A split picture with the mistake in some panes only is showing wrong beside right."""
    wrong = {thing.state["glViewport"] for mistake in mistakes for thing in mistake.spoils}
    return bool(wrong) and wrong < {draw.state["glViewport"] for draw in evidence.lit}
