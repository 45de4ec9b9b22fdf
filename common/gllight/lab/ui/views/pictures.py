"""The program's picture and the world view, and what the mouse does in them."""

from functools import partial

from OpenGL import GL
from slimgui import imgui

from gllight.lab.equation.live import LiveEquation
from gllight.lab.record.gl.isolation import isolated
from gllight.lab.record.record import Frame

from ..state.workspace import Workspace
from ..widgets import controls
from ..widgets.canvas import Canvas
from ..widgets.controls import LEFT, RIGHT, Box
from . import grips, overlays
from .equation import EquationView
from .fit import fitted
from .grabs import Orbit
from .hand import Hand
from .moves import Lens, Screen
from .pointer import Pointer
from .stage import Stage
from .world import WorldView

_SCENE_SHARE = 0.46  # of the height, when the world view is below


class Pictures:
    def __init__(self, state: Workspace) -> None:
        self.state, self.world, self.hand = state, WorldView(), Hand(state)
        self._session, self._pointer = state.session, Pointer()
        self._equation = EquationView(state)
        self._world_shown: object = None

    @property
    def equation(self) -> LiveEquation:
        return self.state.inspector.equation

    @property
    def busy(self) -> bool:
        """Whether the mouse holds a light, a point or the camera."""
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

    def draw_equation(self, canvas: Canvas, box: Box, least: float) -> None:
        """After `draw`. `least` is the smallest size of type, in the mouse's units."""
        self._equation.draw(canvas, box, least)

    def _scene(self, canvas: Canvas, box: Box) -> None:
        state, frames = self.state, self.state.session.frames
        box = fitted(state.session, box)
        imgui.set_cursor_screen_pos((box.x, box.y))
        box = controls.reserve("scene", box.width, box.height)
        self._take_clicks(box, canvas)
        is_new = frames.update(state.request(canvas.pixels_of(box)))
        frame = frames.frame()
        if is_new and frame:
            self._mark_surfaces(frame)
        canvas.show(self._equation.follow(is_new), box)
        if frame and not state.hands_over:
            self._offer_grips(frame, Screen(box, frame.size))

    def _take_clicks(self, box: Box, canvas: Canvas) -> None:
        state, mouse = self.state, imgui.get_mouse_pos()
        if state.hands_over:
            size = canvas.pixels_of(box)
            state.events += self._pointer.events(Screen(box, size).shares(mouse), size)
        elif self.hand.carry() and box.holds(mouse):
            frame = state.session.frames.frame()
            grips.put_point(state, frame, Screen(box, frame.size if frame else (1, 1)), mouse)
        elif imgui.is_item_clicked(RIGHT):
            state.inspector.spot = None

    def _mark_surfaces(self, frame: Frame) -> None:
        """Normals and wireframes go into the picture itself, as they need its depths."""
        inspector, picture = self.state.inspector, self.state.session.frames.picture
        if inspector.normals or inspector.wireframe:
            picture.bind(picture.size, picture.samples)
            with isolated():
                for draw in frame.draws:
                    GL.glViewport(*map(int, draw.state["glViewport"]))
                    overlays.load(GL.GL_PROJECTION, draw.state["GL_PROJECTION"])
                    overlays.surface_marks(draw, inspector.normals, inspector.wireframe)
            picture.finish()

    def _stage_of_point(self, frame: Frame) -> Stage:
        sighting = self.equation.sighting
        return Stage.of(frame, sighting.point if sighting else None)

    def _offer_grips(self, frame: Frame, screen: Screen) -> None:
        """The lights are those of the pane under the mouse, or else of the equation's point."""
        state, session = self.state, self.state.session
        if imgui.is_item_hovered():
            stage = Stage.of(frame, screen.point_at(imgui.get_mouse_pos()))
        else:
            stage = self._stage_of_point(frame)
        lens = screen.lens(stage.projection, stage.viewport)
        offered = list(grips.of_figure(state, frame, screen))
        if session.overlay.viewpoint:
            offered += grips.of_eye(session.document, stage, lens)
        offered += grips.of_lights(session.document, stage, lens)
        # A puzzle's picture has to keep its target's camera.
        orbit = None if state.puzzle else partial(Orbit.of, session, stage)
        self.hand.offer("scene", grips.distinct(offered, Box(*screen.box)), orbit)
        if orbit:
            self.hand.scroll(orbit, imgui.get_io().mouse_wheel)

    def _world(self, canvas: Canvas, box: Box) -> None:
        state, inspector, world, io = self.state, self.state.inspector, self.world, imgui.get_io()
        imgui.set_cursor_screen_pos((box.x, box.y))
        box = controls.reserve("world", box.width, box.height)
        turning = imgui.is_item_active() and not (imgui.is_item_activated() or self.hand.pressed)
        across, down = io.mouse_delta if turning else (0, 0)
        world.orbit(across, down, io.mouse_wheel * imgui.is_item_hovered())
        if imgui.is_item_hovered() and imgui.is_mouse_double_clicked(LEFT):
            world.reset()
        frame, size = state.session.frames.frame(), canvas.pixels_of(box)
        stage, probe = self._stage_of_point(frame) if frame else None, self.equation.probe
        pose = world.yaw, world.pitch, world.zoom
        wanted = frame, size, pose, inspector.tools, self.equation.edition
        if wanted != self._world_shown:
            self._world_shown = wanted
            world.draw(stage, size, state.samples, inspector.normals, inspector.wireframe, probe)
        if stage:
            document, lens = state.session.document, Lens(world.projection, box)
            offered = [*grips.of_lights(document, stage, lens)]
            self.hand.offer("world", grips.distinct(offered, box))
        canvas.show(world.target, box)

    def delete(self) -> None:
        self.world.target.delete()
        self._equation.delete()
