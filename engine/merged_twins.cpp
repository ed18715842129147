#include "engine/merged_twins.hpp"

#include "base/passes.hpp"
#include "base/random.hpp"
#include "engine/params.hpp"
#include "spatial/metric.hpp"

#include <algorithm>

namespace kdtour {
namespace {

/// Twins follow each other along the curve, so a group is a run with a wide gap at either end. The
/// ends of the curve count as such gaps, but not both.
/// Returns the city after the last of the run that starts at `first`.
City end_of_run(const Space& space, City first) {
    const auto square = [&](City a, City b) {
        if (a < 0 || b >= space.size) {
            return std::numeric_limits<double>::max();
        }
        const double dz = space.z.empty() ? 0 : space.z[a] - space.z[b];
        return squared_distance(space.points[a], space.points[b]) + dz * dz;
    };
    const double factor = TwinParams::gap_factor * TwinParams::gap_factor;
    const double before = square(first - 1, first);
    City end = first + 1;
    double spread = 0;
    for (City last = first + 1; last < space.size - (first == 0 ? 1 : 0); ++last) {
        spread = std::max(spread, square(first, last));
        if (spread * factor >= before ||
            (spread > 0 && last - first >= TwinParams::most_near_twins)) {
            break;
        }
        end = spread * factor < square(last, last + 1) ? last + 1 : end;
    }
    return end;
}

std::vector<Order> twin_points(const OrderedInstance& ordered) {
    const auto runs = collect<Edge>(ordered.size(), [&](City first, std::vector<Edge>& found) {
        if (const City end = end_of_run(ordered.space, first); end > first + 1) {
            found.push_back({first, end});
        }
    });
    std::vector<Order> groups;
    City taken = 0;
    for (const auto [first, end] : runs) {
        if (first >= taken) { // A run may lie within an earlier one.
            groups.emplace_back(ordered.file_number.begin() + first,
                                ordered.file_number.begin() + end);
            taken = end;
        }
    }
    return groups;
}

/// Among the first `count` cities. In a split instance those are the entrances, and their exits
/// must be alike too.
std::vector<Order> twin_rows(const Space& space, City count) {
    const City others = space.size - count;
    const auto out = [&](City from, City to) { return space.cost(others + from, to); };
    const auto are_twins = [&](City a, City b) {
        for (City city = 0; city < count; ++city) {
            if (out(a, city) != out(b, city) || out(city, a) != out(city, b)) {
                return false;
            }
        }
        return true;
    };
    std::vector<std::pair<std::uint64_t, City>> by_sample(count);
    for (City city = 0; city < count; ++city) {
        std::uint64_t hash = 0;
        for (City column = 0; column < count; column += 1 + count / 32) {
            hash = derive_seed(hash, {static_cast<std::uint64_t>(out(city, column))});
        }
        by_sample[city] = {hash, city};
    }
    std::ranges::sort(by_sample);
    std::vector<Order> groups;
    for (City i = 0, first_alike = 0; i < count; ++i) {
        const auto [hash, city] = by_sample[i];
        if (i > 0 && hash != by_sample[i - 1].first) {
            first_alike = static_cast<City>(groups.size());
        }
        // Equal rows cost each other what they cost themselves, which is nothing.
        const auto found =
            std::find_if(groups.begin() + first_alike, groups.end(), [&, own = city](auto& group) {
                return out(own, group[0]) == 0 && are_twins(own, group[0]);
            });
        (found == groups.end() ? groups.emplace_back() : *found).push_back(city);
    }
    return groups;
}

} // namespace

std::optional<MergedTwins> MergedTwins::among_points(const Instance& instance,
                                                     const OrderedInstance& ordered) {
    return of(instance, twin_points(ordered));
}

std::optional<MergedTwins> MergedTwins::among_rows(const Instance& instance) {
    // The lists of a sparse graph have room for twins too.
    return instance.space.matrix.given().is_sparse()
               ? std::nullopt
               : of(instance, twin_rows(instance.space, instance.unsplit_size()));
}

std::optional<MergedTwins> MergedTwins::of(const Instance& instance, std::vector<Order> groups) {
    const City count = instance.unsplit_size();
    std::vector<bool> is_tied(count);
    for (const auto [a, b] : instance.fixed_edges) {
        if (a % count != b % count) {
            is_tied[a % count] = is_tied[b % count] = true;
        }
    }
    City merged = 0;
    for (Order& group : groups) {
        std::erase_if(group,
                      [&](City city) { return is_tied[city] || city == instance.space.wildcard; });
        merged += std::max(0, static_cast<City>(group.size()) - 1);
    }
    if (merged <= TwinParams::least_twin_share * count || count - merged < 2) {
        return std::nullopt;
    }
    std::erase_if(groups, [](const Order& group) { return group.size() < 2; });
    if (instance.is_split) { // The first twin's exit, and then each other's entrance and exit.
        for (Order& group : groups) {
            Order visits{count + group[0]};
            for (const City twin : std::span(group).subspan(1)) {
                visits.insert(visits.end(), {twin, count + twin});
            }
            group = std::move(visits);
        }
    }
    return MergedTwins(instance, std::move(groups));
}

MergedTwins::MergedTwins(const Instance& all, std::vector<Order> groups)
    : place_of_(all.size()), groups_(std::move(groups)) {
    const Space& space = all.space;
    for (const Order& group : groups_) {
        for (std::size_t i = 1; i < group.size(); ++i) {
            place_of_[group[i]] = no_city;
            detours_ += space.cost(group[i - 1], group[i]);
        }
        // The triangle inequality holds but for rounding.
        const bool ends_elsewhere =
            space.has_points() && space.place(group.front()) != space.place(group.back());
        detours_ += ends_elsewhere ? space.cost(group.front(), group.back()) + 1 : 0;
    }
    for (City city = 0; city < all.size(); ++city) {
        if (place_of_[city] != no_city) {
            place_of_[city] = static_cast<City>(cities_.size());
            cities_.push_back(city);
        }
    }
    group_of_.assign(cities_.size(), no_city);
    for (City group = 0; group < std::ssize(groups_); ++group) {
        group_of_[place_of_[groups_[group][0]]] = group;
    }
    instance_ = {space.select(cities_), {}, all.is_split};
    for (const auto [a, b] : all.fixed_edges) {
        if (place_of_[a] != no_city) {
            instance_.fixed_edges.push_back({place_of_[a], place_of_[b]});
        }
    }
}

Order MergedTwins::merged(const Order& tour) const {
    return collect<City>(tour.size(), [&](std::size_t i, Order& places) {
        if (place_of_[tour[i]] != no_city) {
            places.push_back(place_of_[tour[i]]);
        }
    });
}

Order MergedTwins::unmerged(const Order& tour) const {
    return collect<City>(tour.size(), [&](std::size_t i, Order& cities) {
        const City place = tour[i];
        if (group_of_[place] == no_city) {
            cities.push_back(cities_[place]);
            return;
        }
        const Order& group = groups_[group_of_[place]];
        // Twins must not come between an exit and its entrance.
        if (instance_.is_split && tour[(i + 1) % tour.size()] == place - instance_.size() / 2) {
            cities.insert(cities.end(), group.rbegin(), group.rend());
        } else {
            cities.insert(cities.end(), group.begin(), group.end());
        }
    });
}

} // namespace kdtour
