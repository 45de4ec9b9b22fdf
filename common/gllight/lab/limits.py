"""Each default and limit that more than one module needs. The C runtime is given them too."""

Size = tuple[int, int]

PICTURE_SIZE = 800, 600  # of a demo, where no size is asked for
WINDOW_SIZE = 1280, 720
GLUT_SIZE = 300, 300  # of a GLUT window that asks for none
MAX_SIDE = 8192
MAX_CALLS = 2_000_000  # in one recorded frame
MAX_STEPS = 300  # of idle and timer calls, to wait for a first picture
FRAME_SECONDS = 10.0  # from a program's start to the end of its first frame
