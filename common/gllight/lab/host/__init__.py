"""Running a program to get its frames: a demo in this process, any other in its own.

PyOpenGL binds to a window system at its first import. So `driver` imports no OpenGL, and a command
calls `driver.start()` before it imports any module that does.
"""
