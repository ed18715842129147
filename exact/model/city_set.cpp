#include "exact/model/city_set.hpp"

namespace kdtour::exact {

City size_of(CitySet set) {
    City size = 0;
    for (const auto [begin, end] : set) {
        size += end - begin;
    }
    return size;
}

Intervals united(Intervals pieces) {
    std::ranges::sort(pieces, {}, &Interval::begin);
    std::size_t kept = 0;
    for (const Interval piece : pieces) {
        if (kept > 0 && piece.begin <= pieces[kept - 1].end) {
            pieces[kept - 1].end = std::max(pieces[kept - 1].end, piece.end);
        } else {
            pieces[kept++] = piece;
        }
    }
    pieces.resize(kept);
    return pieces;
}

Intervals smaller_side(Intervals set, City cities) {
    if (size_of(set) <= cities / 2) {
        return set;
    }
    Intervals rest;
    City from = 0;
    set.push_back({cities, cities});
    for (const auto [begin, end] : set) {
        if (from < begin) {
            rest.push_back({from, begin});
        }
        from = end;
    }
    return rest;
}

} // namespace kdtour::exact
