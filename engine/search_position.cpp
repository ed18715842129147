#include "engine/search_position.hpp"

#include "base/random.hpp"

#include <algorithm>
#include <stdexcept>

namespace kdtour {
namespace {

/// Raise it when positions come to mean something else.
constexpr std::uint64_t position_format = 1;

/// Tells apart the searches that cannot go on from each other's positions.
std::int64_t signature_of(const Options& options, City size) {
    std::uint64_t hash = derive_seed(position_format, {static_cast<std::uint64_t>(size)});
    const auto add = [&](std::int64_t number) {
        hash = derive_seed(hash, {static_cast<std::uint64_t>(number)});
    };
    if (!options.time_limit) {
        std::string methods = options.construction.value_or("") + (options.improvements ? ":" : "");
        for (const std::string& name : options.improvements.value_or(std::vector<std::string>())) {
            methods += name + ",";
        }
        std::ranges::for_each(methods, add);
        for (const std::int64_t number : std::initializer_list<std::int64_t>{
                 options.preset ? static_cast<int>(*options.preset) : -1,
                 options.neighbours.value_or(-1), options.path_length, options.restarts,
                 static_cast<std::int64_t>(options.seed), options.kicks.value_or(-1),
                 options.generations.value_or(-1), options.population.value_or(-1)}) {
            add(number);
        }
    }
    return static_cast<std::int64_t>(hash);
}

/// Throws `std::out_of_range` for numbers that no search wrote.
class PositionReader {
public:
    PositionReader(std::span<const std::int64_t> numbers, const OrderedInstance& instance)
        : rest_(numbers), instance_(instance) {}

    int number() {
        const std::int64_t value = take(1)[0];
        require(value >= 0 && value <= std::numeric_limits<int>::max());
        return static_cast<int>(value);
    }

    std::span<const std::int64_t> list() { return take(number()); }

    Order tour(bool may_be_empty = true) {
        const std::span<const std::int64_t> cities = list();
        Order order(cities.begin(), cities.end());
        require(order.empty() ? may_be_empty : instance_.is_tour(order));
        return order;
    }

    static void require(bool holds) {
        if (!holds) {
            throw std::out_of_range("not a position");
        }
    }

private:
    std::span<const std::int64_t> take(std::size_t count) {
        require(count <= rest_.size());
        const std::span<const std::int64_t> taken = rest_.first(count);
        rest_ = rest_.subspan(count);
        return taken;
    }

    std::span<const std::int64_t> rest_;
    const OrderedInstance& instance_;
};

SearchPosition read_exact_position(PositionReader& reader) {
    SearchPosition position;
    position.initial_tour = reader.tour();
    position.merged = reader.number();
    position.merged_tour = reader.tour(position.merged == 0);
    for (int left = reader.number(); left > 0; --left) {
        RestartState& state = position.restarts[reader.number()];
        state.method = reader.number();
        state.tour = reader.tour();
        for (int members = reader.number(); members > 0; --members) {
            state.population.push_back(reader.tour(false));
        }
        state.progress.stage = static_cast<MethodProgress::Stage>(reader.number());
        const std::span<const std::int64_t> numbers = reader.list();
        state.progress.numbers.assign(numbers.begin(), numbers.end());
    }
    return position;
}

} // namespace

void write_position(const SearchPosition& position, const OrderedInstance& instance,
                    const Options& options, SearchState& state) {
    std::vector<std::int64_t>& numbers = state.position = {signature_of(options, instance.size())};
    const auto first = position.restarts.find(0);
    if (first != position.restarts.end()) {
        for (const Order& member : first->second.population) {
            state.population.push_back(instance.to_file_numbers(member));
        }
    }
    if (options.time_limit) {
        numbers.push_back(
            first == position.restarts.end() ? 0 : static_cast<int>(first->second.progress.stage));
        return;
    }
    const auto add_list = [&](const auto& list) {
        numbers.push_back(std::ssize(list));
        numbers.insert(numbers.end(), list.begin(), list.end());
    };
    add_list(position.initial_tour);
    numbers.push_back(position.merged);
    add_list(position.merged_tour);
    numbers.push_back(std::ssize(position.restarts));
    for (const auto& [restart, own] : position.restarts) {
        numbers.insert(numbers.end(), {restart, static_cast<std::int64_t>(own.method)});
        add_list(own.tour);
        const auto members =
            std::span(own.population).first(restart == 0 ? 0 : own.population.size());
        numbers.push_back(std::ssize(members));
        std::ranges::for_each(members, add_list);
        numbers.push_back(static_cast<int>(own.progress.stage));
        add_list(own.progress.numbers);
    }
}

SearchPosition read_position(const SearchState& state, const OrderedInstance& instance,
                             const Options& options) {
    SearchPosition position;
    if (!state.tour.empty()) {
        position.initial_tour = instance.from_file_numbers(state.tour);
    }
    if (!state.position.empty() && state.position[0] == signature_of(options, instance.size())) {
        try {
            PositionReader reader(std::span(state.position).subspan(1), instance);
            if (options.time_limit) {
                position.restarts[0].progress.stage =
                    static_cast<MethodProgress::Stage>(reader.number());
            } else {
                position = read_exact_position(reader);
            }
        } catch (const std::out_of_range&) {
            position.restarts.clear();
        }
    }
    for (const Order& member : state.population) {
        position.restarts[0].population.push_back(instance.from_file_numbers(member));
    }
    return position;
}

void check_initial_tours(const SearchState& state, const Instance& instance) {
    const auto check = [&](const Order& tour) {
        if (const auto fault = tour_fault(instance, tour)) {
            throw std::invalid_argument("the initial tour cannot be used: " + *fault);
        }
    };
    if (!state.tour.empty()) {
        check(state.tour);
    }
    std::ranges::for_each(state.population, check);
}

} // namespace kdtour
