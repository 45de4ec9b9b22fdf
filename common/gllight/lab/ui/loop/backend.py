"""Dear ImGui on GLFW and OpenGL 2.1. slimgui's own backend needs GLSL 3.30, which macOS lacks."""

import time
from ctypes import c_void_p
from typing import Any

import glfw
from OpenGL import GL
from OpenGL.raw.GL.VERSION import GL_1_1 as raw
from slimgui import imgui

from .window import Window

_KEYS = {  # those that a text field uses
    getattr(glfw, f"KEY_{name}"): getattr(imgui.Key, f"KEY_{other or name}")
    for name, _, other in (
        entry.partition(":")
        for entry in (
            *("LEFT:LEFT_ARROW", "RIGHT:RIGHT_ARROW", "KP_ENTER:KEYPAD_ENTER", "HOME", "END"),
            *("DELETE", "BACKSPACE", "ENTER", "ESCAPE", "A", "C", "V", "X"),
        )
    )
}
_MODIFIERS = {
    imgui.Key.MOD_CTRL: (glfw.KEY_LEFT_CONTROL, glfw.KEY_RIGHT_CONTROL),
    imgui.Key.MOD_SHIFT: (glfw.KEY_LEFT_SHIFT, glfw.KEY_RIGHT_SHIFT),
    imgui.Key.MOD_SUPER: (glfw.KEY_LEFT_SUPER, glfw.KEY_RIGHT_SUPER),
}
_CURSORS = {
    imgui.MouseCursor.TEXT_INPUT: glfw.IBEAM_CURSOR,
    imgui.MouseCursor.RESIZE_EW: glfw.HRESIZE_CURSOR,
    imgui.MouseCursor.RESIZE_NS: glfw.VRESIZE_CURSOR,
    imgui.MouseCursor.HAND: glfw.HAND_CURSOR,
}


class Backend:
    def __init__(self, window: Window) -> None:
        self._window, self._context = window, imgui.create_context()
        imgui.set_current_context(self._context)
        self.io = imgui.get_io()
        self.io.ini_filename = None
        self.io.config_input_text_cursor_blink = False  # blinking would need frames while idle
        self.io.backend_flags |= imgui.BackendFlags.RENDERER_HAS_TEXTURES
        self._cursors = {key: glfw.create_standard_cursor(shape) for key, shape in _CURSORS.items()}
        self._cursor: object = None
        self._textures: set[int] = set()
        self._time = time.perf_counter()
        self.queued = 0  # ImGui takes in about one press or release a frame
        self._behind = False

    def on_event(self, name: str, *details: Any) -> None:
        io, handle = self.io, self._window.handle
        if name in ("key", "mouse_button"):
            self.queued += 1
            for modifier, keys in _MODIFIERS.items():
                io.add_key_event(modifier, any(glfw.get_key(handle, key) for key in keys))
        if name == "key" and details[0] in _KEYS:
            io.add_key_event(_KEYS[details[0]], details[2] != glfw.RELEASE)
        elif name == "char":
            io.add_input_character(details[0])
        elif name == "cursor_pos":
            io.add_mouse_pos_event(*details)
        elif name == "cursor_enter" and not io.mouse_down[0]:
            outside = (-imgui.FLT_MAX,) * 2
            io.add_mouse_pos_event(*(glfw.get_cursor_pos(handle) if details[0] else outside))
        elif name == "mouse_button" and details[0] < 3:
            io.add_mouse_button_event(details[0], details[1] == glfw.PRESS)
        elif name == "scroll":
            io.add_mouse_wheel_event(*details)
        elif name == "window_focus":
            io.add_focus_event(bool(details[0]))

    def clipboard(self) -> str:
        return (glfw.get_clipboard_string(self._window.handle) or b"").decode(errors="replace")

    def begin_frame(self) -> None:
        now = time.perf_counter()
        self.io.display_size = self._window.size
        self.io.display_framebuffer_scale = (self._window.pixel_ratio,) * 2
        # Presses left over from the last frame came no later than it, however slow that frame was;
        # so a double click stays one.
        elapsed = min(now - self._time, 0.01) if self._behind else now - self._time
        self.io.delta_time, self._time = max(elapsed, 1e-4), now
        self.queued = max(0, self.queued - 1)
        self._behind = self.queued > 0
        imgui.new_frame()

    def end_frame(self) -> None:
        """Draw the interface over what the window already holds."""
        if (cursor := imgui.get_mouse_cursor()) != self._cursor:
            self._cursor = cursor
            glfw.set_cursor(self._window.handle, self._cursors.get(cursor))
        imgui.render()
        data = imgui.get_draw_data()
        GL.glPushAttrib(GL.GL_ALL_ATTRIB_BITS)
        GL.glPushClientAttrib(GL.GL_CLIENT_ALL_ATTRIB_BITS)
        for texture in data.textures or ():
            self._update(texture)
        for switch in (GL.GL_BLEND, GL.GL_SCISSOR_TEST, GL.GL_TEXTURE_2D):
            GL.glEnable(switch)
        for array in (GL.GL_VERTEX_ARRAY, GL.GL_TEXTURE_COORD_ARRAY, GL.GL_COLOR_ARRAY):
            raw.glEnableClientState(array)
        GL.glBlendFunc(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA)
        GL.glViewport(0, 0, *self._window.pixel_size)
        GL.glOrtho(0, *self._window.size, 0, -1, 1)
        for commands in data.commands_lists:
            self._draw(commands)
        GL.glLoadIdentity()
        GL.glPopClientAttrib()
        raw.glPopAttrib()  # the guarded one would make the next scene reset more than it needs

    def _draw(self, commands: Any) -> None:
        ratio, height = self._window.pixel_ratio, self._window.pixel_size[1]
        for set_pointer, count, kind, offset in (
            (raw.glVertexPointer, 2, GL.GL_FLOAT, imgui.VERTEX_BUFFER_POS_OFFSET),
            (raw.glTexCoordPointer, 2, GL.GL_FLOAT, imgui.VERTEX_BUFFER_UV_OFFSET),
            (raw.glColorPointer, 4, GL.GL_UNSIGNED_BYTE, imgui.VERTEX_BUFFER_COL_OFFSET),
        ):
            set_pointer(count, kind, imgui.VERTEX_SIZE, c_void_p(commands.vtx_buffer_data + offset))
        index_type = GL.GL_UNSIGNED_SHORT if imgui.INDEX_SIZE == 2 else GL.GL_UNSIGNED_INT
        for command in commands.commands:
            left, top, right, bottom = (round(edge * ratio) for edge in command.clip_rect)
            if right > left and bottom > top:
                GL.glScissor(left, height - bottom, right - left, bottom - top)
                GL.glBindTexture(GL.GL_TEXTURE_2D, command.tex_ref.get_tex_id())
                first = c_void_p(commands.idx_buffer_data + command.idx_offset * imgui.INDEX_SIZE)
                raw.glDrawElements(GL.GL_TRIANGLES, command.elem_count, index_type, first)

    def _update(self, texture: Any) -> None:
        """ImGui bakes glyphs as they are needed, and asks for its atlas to be made or changed."""
        status = imgui.TextureStatus
        if texture.status == status.WANT_CREATE:
            texture.set_tex_id(int(GL.glGenTextures(1)))
            self._textures.add(texture.get_tex_id())
        if texture.status in (status.WANT_CREATE, status.WANT_UPDATES):
            GL.glBindTexture(GL.GL_TEXTURE_2D, texture.get_tex_id())
            GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR)
            size, pixels = (texture.width, texture.height), texture.get_pixels()
            GL.glTexImage2D(
                GL.GL_TEXTURE_2D, 0, GL.GL_RGBA, *size, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels
            )
            texture.set_status(status.OK)
        elif texture.status == status.WANT_DESTROY and texture.unused_frames > 0:
            self._textures.discard(texture.get_tex_id())
            GL.glDeleteTextures([texture.get_tex_id()])
            texture.set_tex_id(0)
            texture.set_status(status.DESTROYED)

    def close(self) -> None:
        for texture in self._textures:
            GL.glDeleteTextures([texture])
        for cursor in filter(None, self._cursors.values()):
            glfw.destroy_cursor(cursor)
        imgui.destroy_context(self._context)
