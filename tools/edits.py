"""How long an added call takes to reach the picture of a student's program."""

import subprocess
import sys
import time
from pathlib import Path

from .robot import Robot, open_window

_WAITS = 2, 10, 30  # seconds of playing, after which an edit is made
_BALLS = """from OpenGL.GL import *
from OpenGL.GLUT import *
turn = 0
def paint():
    global turn
    turn += SPEED
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    for i in range(100):
        glLoadIdentity()
        glRotatef(turn, 0, 0, 1)
        glTranslatef(i % 10 * 0.18 - 0.8, i // 10 * 0.18 - 0.8, 0)
        glutSolidSphere(0.08, 24, 24)
    glutSwapBuffers()
glutInit()
glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH)
glutInitWindowSize(400, 400)
glutCreateWindow(b"balls")
glEnable(GL_LIGHTING)
glEnable(GL_LIGHT0)
glutIdleFunc(paint)
glutDisplayFunc(paint)
glutMainLoop()
"""


def edits(folder: Path) -> None:
    """Each edit is set beside a cold `render` of the same text."""
    texts = {
        "still.c": (Path(__file__).parents[1] / "tests/cases/running/slow_edit.c").read_text(),
        "still.py": _BALLS.replace("SPEED", "0"),
        "turning.py": _BALLS.replace("SPEED", "1"),
    }
    for name, text in texts.items():
        (folder / name).write_text(text)
        robot, played = open_window(folder / name), 0
        robot.rest()
        for seconds in _WAITS:
            added = f"glClearColor(0, 0, {seconds / 50}, 1); glEnable(GL_LIGHTING)"
            edited = text.replace("glEnable(GL_LIGHTING)", added)
            edit = _play_and_edit(robot, seconds - played, edited)
            render = _cold_render(folder / f"cold-{seconds}-{name}", edited)
            print(f"{name} after {seconds} s: {edit:.2f} s, {edit / render:.2f} of a cold render")
            played = seconds
        robot.app.close()


def _play_and_edit(robot: Robot, seconds: float, text: str) -> float:
    """Gives the seconds from the edit to its picture."""
    session, start = robot.state.session, time.perf_counter() + seconds
    session.playhead.paused = False
    robot.until(lambda: time.perf_counter() > start, 60)
    session.document.write(text)
    version = session.frames.version
    robot.until(lambda: session.frames.version != version)
    session.playhead.paused = True
    return time.perf_counter() - start


def _cold_render(path: Path, text: str) -> float:
    """`path` is a new name, so that C is compiled."""
    path.write_text(text)
    command = "-m", "gllight", "render", str(path), "-o", str(path.with_suffix(".png"))
    start = time.perf_counter()
    subprocess.run([sys.executable, *command], check=True, capture_output=True)
    return time.perf_counter() - start
