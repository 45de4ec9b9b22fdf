"""The program's picture and the world view, and what the mouse does in them."""

from OpenGL import GL
from slimgui import imgui

from gllight.draw.overlay import Overlay, collecting
from gllight.draw.painting import paint
from gllight.lab.record.gl.isolation import isolated

from ..state.workspace import Workspace
from ..widgets import controls
from ..widgets.canvas import Canvas
from ..widgets.controls import LEFT, RIGHT, Box
from . import overlays
from .hand import Hand
from .moves import Lens
from .pointer import Pointer
from .stage import Stage
from .world import WorldView

_SCENE_SHARE = 0.46  # of the height, when the world view is below


class Pictures:
    def __init__(self, state: Workspace) -> None:
        self.state, self.world, self.hand = state, WorldView(), Hand(state)
        self._session, self._pointer = state.session, Pointer()
        self._world_shown: object = None

    @property
    def busy(self) -> bool:
        """Whether the mouse holds a light or the camera."""
        return self.hand.busy

    def cancel(self) -> None:
        """Let go, and put back what the grab changed."""
        self.hand.cancel()

    def draw(self, canvas: Canvas, area: Box) -> None:
        if self.state.session is not self._session:
            self._session = self.state.session
            self.world.reset()
            self.hand.let_go()
        if not self.state.inspector.show_world:
            self._scene(canvas, area)
        elif area.width > 1.4 * area.height:
            half = area.width // 2
            self._scene(canvas, area._replace(width=half))
            self._world(canvas, area._replace(x=area.x + half + 2, width=area.width - half - 2))
        else:
            upper = round(_SCENE_SHARE * area.height)
            self._scene(canvas, area._replace(height=upper))
            self._world(canvas, area._replace(y=area.y + upper + 2, height=area.height - upper - 2))

    def _scene(self, canvas: Canvas, box: Box) -> None:
        inspector, session = self.state.inspector, self.state.session
        if not session.is_demo and (frame := session.frames.frame()) and frame.window:
            box = box.fitted(frame.window.own_size)  # few programs mind their window's shape
        imgui.set_cursor_screen_pos((box.x, box.y))
        box = controls.reserve("scene", box.width, box.height)
        x, y = mouse = imgui.get_mouse_pos()
        shares = (x + 0.25 - box.x) / box.width, (y + 0.25 - box.y) / box.height
        if self.state.hands_over:
            self.state.events += self._pointer.events(shares, canvas.pixels_of(box))
        elif self.hand.carry() and box.holds(mouse):
            inspector.spot = shares
        elif imgui.is_item_clicked(RIGHT):
            inspector.spot = None
        if session.frames.update(self.state.request(canvas.pixels_of(box))):
            inspector.follow_spot(session)
            if inspector.probe or inspector.normals or inspector.wireframe:
                picture = session.frames.picture
                picture.bind(picture.size, picture.samples)
                with isolated():
                    self._decorate(picture.size)
                picture.finish()
        is_ours = not self.state.hands_over and self.hand.wants_stage()
        if is_ours and (frame := session.frames.frame()):
            stage = Stage.of(frame, (shares[0] * frame.size[0], (1 - shares[1]) * frame.size[1]))
            self.hand.reach("scene", stage, Lens(stage.projection, _pane_in(box, stage)))
            self.hand.scroll(stage, imgui.get_io().mouse_wheel)
        self.hand.show_held("scene")
        canvas.show(session.frames.picture, box)

    def _decorate(self, size: tuple[int, int]) -> None:
        inspector, frame = self.state.inspector, self.state.session.frames.frame()
        for draw in frame.draws if frame and (inspector.normals or inspector.wireframe) else ():
            GL.glViewport(*map(int, draw.state["glViewport"]))
            overlays.load(GL.GL_PROJECTION, draw.state["GL_PROJECTION"])
            overlays.surface_marks(draw, inspector.normals, inspector.wireframe)
        if inspector.probe and inspector.probe.hit:
            state = inspector.probe.hit.draw.state
            GL.glViewport(*map(int, state["glViewport"]))
            overlays.load(GL.GL_PROJECTION, state["GL_PROJECTION"])
            text = Overlay()
            with collecting(text):
                overlays.probe_marks(inspector.probe)
            paint(text, size)

    def _world(self, canvas: Canvas, box: Box) -> None:
        inspector, world, io = self.state.inspector, self.world, imgui.get_io()
        imgui.set_cursor_screen_pos((box.x, box.y))
        box = controls.reserve("world", box.width, box.height)
        turning = imgui.is_item_active() and not (imgui.is_item_activated() or self.hand.pressed)
        across, down = io.mouse_delta if turning else (0, 0)
        world.orbit(across, down, io.mouse_wheel * imgui.is_item_hovered())
        if imgui.is_item_hovered() and imgui.is_mouse_double_clicked(LEFT):
            world.reset()
        frame, probe = self.state.session.frames.frame(), inspector.probe
        point = (probe.x, frame.size[1] - probe.y) if probe and frame else None
        stage, size = Stage.of(frame, point) if frame else None, canvas.pixels_of(box)
        wanted = frame, size, world.yaw, world.pitch, world.zoom, inspector.tools
        if wanted != self._world_shown:
            self._world_shown = wanted
            world.draw(
                stage, size, self.state.samples, inspector.normals, inspector.wireframe, probe
            )
        if stage and self.hand.wants_stage():
            self.hand.reach("world", stage, Lens(world.projection, box))
        self.hand.show_held("world")
        canvas.show(world.target, box)

    def delete(self) -> None:
        self.world.target.delete()


def _pane_in(box: Box, stage: Stage) -> Box:
    """Where the stage's viewport is on the screen, if its frame fills `box`."""
    (left, bottom, width, height), size = stage.viewport, stage.frame.size
    across, down = box.width / size[0], box.height / size[1]
    top = size[1] - bottom - height
    return Box(box.x + left * across, box.y + top * down, width * across or 1, height * down or 1)
