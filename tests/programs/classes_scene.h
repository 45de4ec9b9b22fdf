#pragma once
#include <vector>

struct Scene {
    std::vector<float> position{2, 3, 4, 1}, gold{0.8f, 0.6f, 0.2f, 1}, white{1, 1, 1, 1};
    void draw() const;
};
