#include "engine/model/forced_edges.hpp"

namespace kdtour {

ForcedEdges::ForcedEdges(const Matrix& matrix, std::span<const Edge> fixed)
    : matrix_(matrix), partners_(matrix.size(), {no_city, no_city}),
      other_end_(identity_order(matrix.size())), doubted_(other_end_.rbegin(), other_end_.rend()),
      is_doubted_(matrix.size(), true) {
    for (const auto [a, b] : fixed) {
        force(a, b);
    }
    while (!doubted_.empty() && stranded_ == no_city) {
        const City city = doubted_.back();
        doubted_.pop_back();
        is_doubted_[city] = false;
        if (has_room(city)) {
            examine(city);
        }
    }
}

void ForcedEdges::force(City a, City b) {
    const City end_a = other_end_[a];
    const City end_b = other_end_[b];
    other_end_[end_a] = end_b;
    other_end_[end_b] = end_a;
    ++count_;
    for (const auto [city, partner] : {Edge{a, b}, Edge{b, a}}) {
        partners_[city][partners_[city][0] == no_city ? 0 : 1] = partner;
        if (!has_room(city)) {
            matrix_.any_allowed(city, [&](City other) {
                doubt(other);
                return false;
            });
        }
    }
    // The ends of the path may no longer join each other.
    doubt(end_a);
    doubt(end_b);
}

void ForcedEdges::examine(City city) {
    const auto needed = std::ranges::count(partners_[city], no_city);
    std::ptrdiff_t left = 0;
    City last = no_city;
    matrix_.any_allowed(city, [&](City other) {
        if (admits(city, other)) {
            last = other;
            ++left;
        }
        return left > needed;
    });
    if (left < needed) {
        stranded_ = city;
    } else if (left == needed) {
        force(city, last);
    }
}

void ForcedEdges::doubt(City city) {
    if (!is_doubted_[city]) {
        is_doubted_[city] = true;
        doubted_.push_back(city);
    }
}

} // namespace kdtour
