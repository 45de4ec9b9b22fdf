# `make` builds every demo into build/. One demo by hand:
#
#   Linux    cc rotate_object.c -lglut -lGLU -lGL -lm
#   macOS    cc rotate_object.c -framework GLUT -framework OpenGL
#   MinGW    gcc rotate_object.c -lfreeglut -lglu32 -lopengl32

CFLAGS ?= -O2
WARNINGS = -Wall -Wextra

ifeq ($(OS),Windows_NT)
  LDLIBS = -lfreeglut -lglu32 -lopengl32
  EXE = .exe
else ifeq ($(shell uname),Darwin)
  LDLIBS = -framework GLUT -framework OpenGL
else
  LDLIBS = -lglut -lGLU -lGL -lm
endif

all: $(patsubst %.c,build/%$(EXE),$(wildcard *.c))

build/%$(EXE): %.c gllight.h | build
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) $< -o $@ $(LDFLAGS) $(LDLIBS)

build:
	mkdir -p build

clean:
	rm -rf build

.PHONY: all clean
