"""Dear ImGui drawn with OpenGL 2.1. slimgui's own backend needs GLSL 3.30, which macOS lacks."""

from ctypes import c_void_p
from typing import Any

from OpenGL import GL
from OpenGL.raw.GL.VERSION import GL_1_1 as raw
from slimgui import imgui

from . import controls, theme
from .canvas import Canvas


class Renderer:
    """An ImGui context that draws on a canvas. It needs no window."""

    def __init__(self) -> None:
        self._context = imgui.create_context()
        imgui.set_current_context(self._context)
        self.io = imgui.get_io()
        self.io.ini_filename = None
        self.io.config_input_text_cursor_blink = False  # blinking would need frames while idle
        self.io.backend_flags |= imgui.BackendFlags.RENDERER_HAS_TEXTURES
        self._mono = theme.install()
        self._textures: set[int] = set()

    def begin_frame(self, canvas: Canvas, seconds: float) -> None:
        """`seconds` have passed since the last."""
        imgui.set_current_context(self._context)
        theme.mono_font = self._mono
        self.io.display_size = canvas.size
        self.io.display_framebuffer_scale = canvas.ratio, canvas.ratio
        self.io.delta_time = max(seconds, 1e-4)
        imgui.new_frame()
        controls.begin_frame()

    def end_frame(self, canvas: Canvas) -> None:
        """Paint the canvas's pictures, and the interface over them."""
        canvas.paint()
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
        GL.glViewport(0, 0, *canvas.pixel_size)
        GL.glOrtho(0, *canvas.size, 0, -1, 1)
        for commands in data.commands_lists:
            self._draw(commands, canvas)
        GL.glLoadIdentity()
        GL.glPopClientAttrib()
        raw.glPopAttrib()  # the guarded one would make the next scene reset more than it needs

    def _draw(self, commands: Any, canvas: Canvas) -> None:
        ratio, height = canvas.ratio, canvas.pixel_size[1]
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
        imgui.destroy_context(self._context)
