"""Compiling the short GLSL 1.20 shaders of the demos that light each pixel."""

from OpenGL import GL

_VERTEX = """#version 120
varying vec3 position, normal;
void main() {
    position = vec3(gl_ModelViewMatrix * gl_Vertex);
    normal = gl_NormalMatrix * gl_Normal;
    gl_FrontColor = gl_Color;
    gl_Position = ftransform();
}"""
_KEPT = 16
_programs: dict[str, int] = {}


def pixel_shader(source: str) -> int:
    """A program for glUseProgram, compiled once from the fragment shader `source`.

    The shader is given `varying vec3 position, normal`, both in eye coordinates.
    """
    if source not in _programs:
        if len(_programs) >= _KEPT:
            GL.glDeleteProgram(_programs.pop(next(iter(_programs))))
        _programs[source] = _link(source)
    return _programs[source]


def _link(fragment: str) -> int:
    program = GL.glCreateProgram()
    log = b""
    for kind, text in ((GL.GL_VERTEX_SHADER, _VERTEX), (GL.GL_FRAGMENT_SHADER, fragment)):
        shader = GL.glCreateShader(kind)
        GL.glShaderSource(shader, text)
        GL.glCompileShader(shader)
        log += GL.glGetShaderInfoLog(shader) or b""
        GL.glAttachShader(program, shader)
        GL.glDeleteShader(shader)  # it goes when the program does
    GL.glLinkProgram(program)
    if not GL.glGetProgramiv(program, GL.GL_LINK_STATUS):
        log = log or GL.glGetProgramInfoLog(program)
        GL.glDeleteProgram(program)
        raise ValueError(f"the shader does not compile: {log.decode(errors='replace').strip()}")
    return int(program)
