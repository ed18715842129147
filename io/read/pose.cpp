#include "io/error.hpp"
#include "io/read/costs.hpp"
#include "io/read/known.hpp"
#include "io/route.hpp"
#include "io/text.hpp"

#include <utility>

namespace kdtour {
namespace {

/// The city that --start or --end means. Where names and ids could be confused, a name wins.
City find_city(const Input& input, const std::optional<std::string>& wanted, const char* option) {
    if (!wanted) {
        return no_city;
    }
    const std::string what = option + (" " + excerpt(*wanted));
    City named = no_city;
    for (City city = 0; city < static_cast<City>(input.labels.size()); ++city) {
        if (input.labels[city] == *wanted && std::exchange(named, city) != no_city) {
            throw InputError(input.file, 0, what + " names several cities; give an id");
        }
    }
    const std::optional<std::int64_t> id = parse_integer(*wanted);
    const City city = named == no_city && id ? input.ids.find(*id).value_or(no_city) : named;
    if (city == no_city) {
        throw InputError(input.file, 0, what + " is not the id or the name of a city");
    }
    return city;
}

/// The file's fixed edges and those of the reduction.
void fix_edges(Input& input) {
    const Reduction& reduction = input.reduction;
    std::vector<Edge> edges = input.fixed_edges;
    if (reduction.open && input.cities > 1) {
        if (reduction.start != no_city && reduction.start == reduction.end) {
            throw InputError(input.file, 0,
                             "--start and --end are the same city; for a round trip leave out "
                             "--open and --end");
        }
        if (reduction.start != no_city) {
            edges.push_back({input.cities, reduction.start});
        }
        if (reduction.end != no_city) {
            edges.push_back({reduction.end, input.cities});
        }
    }
    if (reduction.asymmetric) {
        const City stops = input.instance.size() / 2;
        for (Edge& edge : edges) {
            edge.a += stops;
        }
        for (City city = 0; city < stops; ++city) {
            edges.push_back({city, stops + city});
        }
    }
    if (fixed_edge_fault(input.instance.size(), edges)) {
        throw InputError(input.file, 0,
                         reduction.open ? "no such path can hold all the fixed edges"
                                        : "no tour can hold all the fixed edges");
    }
    input.instance.fixed_edges = std::move(edges);
}

std::uint64_t fingerprint_of(const Input& input, std::uint64_t hash) {
    for (City city = 0; city < input.cities; ++city) {
        hash = hashed(hash, input.ids[city]);
    }
    const Reduction& reduction = input.reduction;
    return hashed(hashed(hashed(hash, reduction.open ? 1 : 0), reduction.start), reduction.end);
}

} // namespace

Input pose(Draft draft, const ReadOptions& options) {
    Input& input = draft.input;
    const bool is_matrix = draft.metric == Metric::matrix;
    if (options.metric && is_matrix) {
        throw InputError(input.file, 0, "holds costs and not points, so --metric does not apply");
    }
    if (options.metric) {
        draft.distance = options.metric;
    }
    if (input.name.empty()) {
        input.name = name_from_file(input.file);
    }
    input.reduction.open = options.open;
    input.reduction.start = find_city(input, options.start, "--start");
    input.reduction.end = find_city(input, options.end, "--end");

    const std::uint64_t key = content_key(draft);
    input.fingerprint = fingerprint_of(input, key);
    if (is_matrix) {
        price_matrix(draft);
    } else {
        price_points(draft);
    }
    fix_edges(input);
    if (!options.open) {
        input.best_known =
            draft.given_route.empty() ? known_length(key) : route_length(input, draft.given_route);
    }
    return std::move(input);
}

} // namespace kdtour
