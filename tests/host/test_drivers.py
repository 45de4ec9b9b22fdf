"""Drivers other than the usual one, and the trial that says what a driver can do."""

import json
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from gllight.lab.host import trial
from gllight.lab.host.process import MARK
from helpers import IMPORTS, ROOT, python

CASES = ROOT / "tests" / "cases"
BALL = """def display():
    glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); gluLookAt(0, 0, 4, 0, 0, 0, 0, 1, 0)
    gluSphere(gluNewQuadric(), 1, 40, 40)
"""


@pytest.fixture(autouse=True)
def own_verdicts(monkeypatch, tmp_path):
    """The verdicts are kept by the variables that choose a driver."""
    monkeypatch.setenv("MESA_NAME_OF_TEST", str(tmp_path))


def finding_ids(program, **variables):
    result = python("-m", "gllight", "check", program, "--json", **variables)
    assert result.returncode in (0, 1), result.stderr
    return {finding["id"] for finding in json.loads(result.stdout)}


def test_on_softpipe_a_demo_with_a_glu_shape_is_probed():
    Path("ball.py").write_text(IMPORTS + BALL)
    words = "probe", "ball.py", 50, 50, "--size", "100x100", "--json"
    found = json.loads(python("-m", "gllight", *words, GALLIUM_DRIVER="softpipe").stdout)
    assert min(found["actual"]) > 200
    assert np.allclose(found["predicted"], found["actual"], atol=2)


@pytest.mark.parametrize("name", ["mistakes/no_normals_arrays_right.c", "running/lamp_glut.py"])
def test_a_driver_that_fails_its_trial_draws_the_picture_and_leaves_it_unchecked(name):
    trial._keep("crashes")
    assert finding_ids(CASES / name) == {"unchecked"}
    assert python("-m", "gllight", "render", CASES / name, "-o", "a.png").returncode == 0
    assert np.asarray(Image.open("a.png")).max() > 100


def test_the_trial_outlives_a_crash_and_goes_on():
    assert outcomes_with("os.abort()") == {"geometry": "crashes", "lighting": trial.WORKS}


def test_the_trial_outlives_a_hang_and_keeps_its_verdict(monkeypatch):
    monkeypatch.setattr(trial, "_SECONDS_EACH", 1.0)
    assert outcomes_with("time.sleep(60)")["geometry"] == "hangs"
    assert not trial.can_reveal.__wrapped__()


def outcomes_with(fault):
    """The trial, of a process that does this in its geometry exercise."""
    text = f"""import os, sys, time
print("{MARK}started", flush=True)
for name in sys.argv[1:]:
    if name == "geometry": {fault}
    print("{MARK}{trial.WORKS}", flush=True)"""
    return trial.outcomes(["geometry", "lighting"], [sys.executable, "-c", text])


def test_info_tries_the_driver():
    facts = json.loads(python("-m", "gllight", "info", "--json", GALLIUM_DRIVER="softpipe").stdout)
    assert facts["renderer"] == "softpipe"
    assert facts["lighting"] == facts["shaders"] == facts["geometry"] == "works"
