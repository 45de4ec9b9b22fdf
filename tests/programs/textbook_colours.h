static const GLfloat GOLD[] = {0.8, 0.6, 0.2, 1}, WHITE[] = {1, 1, 1, 1};
