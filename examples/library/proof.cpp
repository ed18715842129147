#include <kdtour/kdtour.hpp>

#include <cstdio>

int main() {
    std::vector<kdtour::TourPoint> points;
    points.reserve(60);
    for (int i = 0; i < 60; ++i) {
        points.push_back({1.0 * (i * i % 61), 1.0 * (i * i * i % 67)});
    }
    const kdtour::TourResult tour = kdtour::find_tour(points, {.prove = true});
    std::printf("%s tour of %g\n", tour.optimal ? "an optimal" : "a", tour.length);
}
