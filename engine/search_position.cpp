#include "engine/search_position.hpp"

#include "base/random.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>

namespace kdtour {
namespace {

/// Raise it when positions come to mean something else.
constexpr std::uint64_t position_format = 3;

/// Tells apart the searches that cannot go on from each other's positions.
std::int64_t signature_of(const Plan& plan, City size) {
    std::uint64_t hash = derive_seed(position_format, {static_cast<std::uint64_t>(size)});
    const auto add = [&](std::int64_t number) {
        hash = derive_seed(hash, {static_cast<std::uint64_t>(number)});
    };
    if (!plan.is_timed) {
        std::ranges::for_each(plan.name(plan.construction->name), add);
        for (const std::int64_t number : std::initializer_list<std::int64_t>{
                 static_cast<int>(plan.preset), plan.neighbours.value_or(-1), plan.path_length,
                 plan.restarts, static_cast<std::int64_t>(plan.seed), plan.kicks.value_or(-1),
                 plan.generations.value_or(-1), plan.population.value_or(-1)}) {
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

    std::vector<Order> tours() {
        std::vector<Order> all;
        for (int left = number(); left > 0; --left) {
            all.push_back(tour(false));
        }
        return all;
    }

    SavedAscent ascent() {
        SavedAscent saved{static_cast<ListKind>(number()), {}};
        for (const std::int64_t bits : list()) {
            saved.penalties.push_back(std::bit_cast<float>(static_cast<std::int32_t>(bits)));
            require(std::isfinite(saved.penalties.back()));
        }
        require(saved.penalties.empty() || std::ssize(saved.penalties) == instance_.size());
        return saved;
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

SearchPosition read_numbers(PositionReader reader) {
    SearchPosition position;
    position.initial_tour = reader.tour();
    position.ascent = reader.ascent();
    position.merged = reader.number();
    position.merged_tour = reader.tour(position.merged == 0);
    for (int left = reader.number(); left > 0; --left) {
        RestartState& state = position.restarts[reader.number()];
        state.method = reader.number();
        state.tour = reader.tour();
        state.population = reader.tours();
        state.progress.stage = static_cast<MethodProgress::Stage>(reader.number());
        const std::span<const std::int64_t> numbers = reader.list();
        state.progress.numbers.assign(numbers.begin(), numbers.end());
        state.ascent = reader.ascent();
        state.archive.tours = reader.tours();
        state.archive.members = reader.number();
    }
    return position;
}

/// All that a timed search takes from a position: the penalties, the archive, and whether its
/// population was complete. It plans its time afresh.
SearchPosition timed_part(const SearchPosition& position) {
    SearchPosition part;
    part.ascent = position.ascent;
    if (const auto first = position.restarts.find(0); first != position.restarts.end()) {
        part.restarts[0].progress.stage = first->second.progress.stage;
        part.restarts[0].ascent = first->second.ascent;
        part.restarts[0].archive = first->second.archive;
    }
    return part;
}

std::vector<std::int64_t> write_numbers(const SearchPosition& position, std::int64_t signature) {
    std::vector<std::int64_t> numbers{signature};
    const auto add_list = [&](const auto& list) {
        numbers.push_back(std::ssize(list));
        numbers.insert(numbers.end(), list.begin(), list.end());
    };
    const auto add_tours = [&](std::span<const Order> tours) {
        numbers.push_back(std::ssize(tours));
        std::ranges::for_each(tours, add_list);
    };
    const auto add_ascent = [&](const SavedAscent& saved) {
        numbers.insert(numbers.end(), {static_cast<int>(saved.kind), std::ssize(saved.penalties)});
        for (const float penalty : saved.penalties) {
            numbers.push_back(std::bit_cast<std::int32_t>(penalty));
        }
    };
    add_list(position.initial_tour);
    add_ascent(position.ascent);
    numbers.push_back(position.merged);
    add_list(position.merged_tour);
    numbers.push_back(std::ssize(position.restarts));
    for (const auto& [restart, own] : position.restarts) {
        numbers.insert(numbers.end(), {restart, static_cast<std::int64_t>(own.method)});
        add_list(own.tour);
        add_tours(std::span(own.population).first(restart == 0 ? 0 : own.population.size()));
        numbers.push_back(static_cast<int>(own.progress.stage));
        add_list(own.progress.numbers);
        add_ascent(own.ascent);
        add_tours(own.archive.tours);
        numbers.push_back(own.archive.members);
    }
    return numbers;
}

std::span<const std::int64_t> unmarked(const SearchState& state) {
    return std::span(state.position).subspan(state.is_archive() ? 1 : 0);
}

} // namespace

std::vector<std::int64_t> write_position(const SearchPosition& position, City cities,
                                         const Plan& plan) {
    const std::int64_t signature = signature_of(plan, cities);
    return plan.is_timed ? write_numbers(timed_part(position), signature)
                         : write_numbers(position, signature);
}

bool has_position_of(const SearchState& state, City cities, const Plan& plan) {
    const std::span numbers = unmarked(state);
    return !numbers.empty() && numbers[0] == signature_of(plan, cities);
}

SearchPosition read_position(const SearchState& state, const OrderedInstance& instance,
                             const Plan& plan) {
    std::optional<SearchPosition> saved;
    if (has_position_of(state, instance.size(), plan)) {
        try {
            saved = read_numbers({unmarked(state).subspan(1), instance});
        } catch (const std::out_of_range&) {
            saved.reset();
        }
    }
    const bool is_exact = saved && !plan.is_timed;
    SearchPosition position = std::move(saved).value_or(SearchPosition{});
    if (!is_exact && !state.tour.empty()) {
        position.initial_tour = instance.from_file_numbers(state.tour);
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
