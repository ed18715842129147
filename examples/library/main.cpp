#include <kdtour/kdtour.hpp>

#include <cstdio>

int main() {
    const std::vector<kdtour::TourPoint> points{{0, 0}, {4, 3}, {2, 0}, {0, 3}, {4, 0}};
    std::atomic<bool> cancel = false; // raise it from any thread to get the best tour so far
    const auto show = [](double time, double best) { std::printf("%.3f s: %g\n", time, best); };
    const kdtour::TourResult tour =
        kdtour::find_tour(points, {.time_limit = 0.5, .cancel = &cancel, .on_progress = show});
    std::printf("length %g, first to point %d\n", tour.length, tour.order[1]);
}
