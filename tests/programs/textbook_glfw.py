"""textbook.c on GLFW, with a loop of its own and the torus from vertex arrays."""

import glfw
from OpenGL import GL, GLU

from gllight.geometry.shapes import torus


def main():
    glfw.init()
    window = glfw.create_window(320, 240, "textbook", None, None)
    glfw.make_context_current(window)
    mesh = torus(0.25, 0.9, 16, 32)
    GL.glClearColor(0.1, 0.1, 0.3, 0)
    for switch in (GL.GL_LIGHTING, GL.GL_LIGHT0, GL.GL_DEPTH_TEST):
        GL.glEnable(switch)
    GL.glMaterialfv(GL.GL_FRONT, GL.GL_DIFFUSE, [0.8, 0.6, 0.2, 1])
    GL.glMaterialfv(GL.GL_FRONT, GL.GL_SPECULAR, [1, 1, 1, 1])
    GL.glMateriali(GL.GL_FRONT, GL.GL_SHININESS, 50)
    while not glfw.window_should_close(window):
        width, height = glfw.get_framebuffer_size(window)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        GL.glMatrixMode(GL.GL_PROJECTION)
        GL.glLoadIdentity()
        GLU.gluPerspective(40, width / height, 1, 20)
        GL.glMatrixMode(GL.GL_MODELVIEW)
        GL.glLoadIdentity()
        GL.glTranslatef(0, 0, -5)
        GL.glLightfv(GL.GL_LIGHT0, GL.GL_POSITION, [2, 3, 4, 1])
        GL.glRotatef(20 + 90 * glfw.get_time(), 1, 0, 0)
        GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
        GL.glEnableClientState(GL.GL_NORMAL_ARRAY)
        GL.glVertexPointer(3, GL.GL_FLOAT, 0, mesh.positions)
        GL.glNormalPointer(GL.GL_FLOAT, 0, mesh.normals)
        GL.glDrawElements(GL.GL_TRIANGLES, mesh.triangles.size, GL.GL_UNSIGNED_INT, mesh.triangles)
        GLU.gluSphere(GLU.gluNewQuadric(), 0.45, 24, 24)
        glfw.swap_buffers(window)
        glfw.poll_events()


if __name__ == "__main__":
    main()
