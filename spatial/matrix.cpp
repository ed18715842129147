#include "spatial/matrix.hpp"

#include "base/buffer.hpp"
#include "base/passes.hpp"

#include <numeric>

namespace kdtour {
namespace {

/// Half of a triangle's row is a column, and so is an entrance's. So many rows side by side use
/// the whole of each cache line there.
constexpr std::size_t rows_at_once = 16;

/// The most cities of a matrix that is also kept whole, in 12 MB.
constexpr City most_kept_whole = 1250;

} // namespace

Matrix::Matrix(Costs costs, const MatrixRules& rules)
    : costs_(std::move(costs)),
      rules_(rules), rounder_{rules.penalty, rules.cap, rules.scale,
                              rules.cap == forbidden && rules.scale == 1 && !rules.is_real},
      barred_(std::min(rules.penalty, rules.barrier)) {
    const City stops = costs_.size() + (rules.is_open ? 1 : 0);
    first_exit_ = rules.is_split ? stops : 0;
    numbers_.resize(first_exit_ + stops);
    std::iota(numbers_.begin(), numbers_.end(), 0);
    index_cities();
    if (size() <= most_kept_whole) {
        keep_whole();
    }
}

void Matrix::keep_whole() {
    side_ = size();
    std::shared_ptr<Cost[]> square(new Cost[static_cast<std::size_t>(side_) * side_]);
    for_each_row([&](const MatrixRow& row) {
        Cost* const costs = &square[static_cast<std::ptrdiff_t>(row.city) * side_];
        for (City other = 0; other < side_ && std::ssize(row.others) < side_; ++other) {
            const bool is_one_side = rules_.is_split && is_exit(other) == is_exit(row.city);
            costs[other] = is_one_side ? rules_.barrier : rules_.penalty;
        }
        for (std::size_t i = 0; i < row.others.size(); ++i) {
            costs[row.others[i]] = row.costs[i];
        }
        costs[row.city] = 0;
    });
    square_ = std::move(square);
}

Cost Matrix::between_numbers(City a, City b) const {
    const auto [to, high] = low_and_high(a, b);
    const City from = high - first_exit_;
    if (from >= 0 && std::max(from, to) < costs_.size() && from != to) {
        return costs_.at(from, to, rounder_);
    }
    return rules_.is_split && (from < 0 || to >= first_exit_) && a != b ? rules_.barrier : 0;
}

Cost Matrix::ceiling() const {
    const Cost most = rules_.is_split ? rules_.barrier : forbids() ? rules_.penalty : rules_.most;
    return std::max(most, -rules_.least) + 2 * widest_shift_;
}

void Matrix::read(std::span<const City> cities, std::span<const City> others, Cost* costs) const {
    const bool leaves = is_exit(cities[0]);
    const City extra = costs_.size();
    // Tiles keep the lines of a column in cache from one row to the next.
    std::array<City, 256> tile; // NOLINT(*-member-init)
    const auto read_tiles = [&](const auto cost) {
        for (std::size_t first = 0; first < others.size(); first += tile.size()) {
            const std::span part(tile.data(), std::min(tile.size(), others.size() - first));
            std::ranges::transform(others.subspan(first, part.size()), part.begin(),
                                   [&](City other) { return given_city(other); });
            for (std::size_t row = 0; row < cities.size(); ++row) {
                const City own = given_city(cities[row]);
                Cost* const out = costs + row * others.size() + first;
                if (own == extra) {
                    std::fill_n(out, part.size(), 0);
                } else if (leaves) {
                    std::ranges::transform(
                        part, out, [=](City to) { return to == extra ? 0 : cost(own, to); });
                } else {
                    std::ranges::transform(
                        part, out, [=](City from) { return from == extra ? 0 : cost(from, own); });
                }
            }
        }
    };
    costs_.with_reader(read_tiles, rounder_);
    for (std::size_t row = 0; row < cities.size() && !shifts_.empty(); ++row) {
        for (const City other : others) {
            *costs++ += shifts_[cities[row]] + shifts_[other];
        }
    }
}

void Matrix::for_each_row(const std::function<void(const MatrixRow&)>& body,
                          const Stop& stop) const {
    const std::size_t block = costs_.is_sparse() ? light_block / 8 : 2 * rows_at_once;
    parallel_blocks(stored_.size(), block, [&](std::size_t begin, std::size_t end) {
        std::vector<City> listed;
        Buffer<Cost> costs;
        for (std::size_t count = 1; begin < end && !stop.requested(); begin += count) {
            std::span<const City> others = partners_of(stored_[begin]);
            if (costs_.is_sparse()) {
                listed.clear();
                any_allowed(stored_[begin], [&](City other) {
                    listed.push_back(other);
                    return false;
                });
                others = listed;
            } else {
                count = std::min(rows_at_once,
                                 (begin < entrances_ ? std::min(end, entrances_) : end) - begin);
            }
            const auto cities = std::span(stored_).subspan(begin, count);
            costs.resize(count * others.size());
            read(cities, others, costs.data());
            for (std::size_t i = 0; i < count; ++i) {
                body({cities[i], others,
                      std::span(costs).subspan(i * others.size(), others.size())});
            }
        }
    });
}

Matrix Matrix::select(std::span<const City> cities) const {
    Matrix part = *this;
    part.numbers_.resize(cities.size());
    part.shifts_.resize(shifts_.empty() ? 0 : cities.size());
    for (std::size_t i = 0; i < cities.size(); ++i) {
        part.numbers_[i] = numbers_[cities[i]];
    }
    for (std::size_t i = 0; i < part.shifts_.size(); ++i) {
        part.shifts_[i] = shifts_[cities[i]];
    }
    part.index_cities();
    return part;
}

std::optional<Matrix> Matrix::shifted(std::vector<Cost> shifts) const {
    const auto [low, high] = std::ranges::minmax(shifts);
    const Cost widest = std::max(-low, high);
    if (std::max(widest, rules_.most) >= barred_ / 8) {
        return std::nullopt;
    }
    Matrix other = *this;
    other.shifts_ = std::move(shifts);
    other.widest_shift_ = widest;
    other.barred_ -= 2 * widest;
    return other;
}

void Matrix::index_cities() {
    const auto number_of = [&](City city) { return numbers_[city]; };
    stored_.resize(numbers_.size());
    std::iota(stored_.begin(), stored_.end(), 0);
    if (!std::ranges::is_sorted(numbers_)) {
        std::ranges::sort(stored_, {}, number_of);
    }
    entrances_ = std::ranges::lower_bound(stored_, first_exit_, {}, number_of) - stored_.begin();
    if (costs_.is_sparse()) {
        cities_.assign(first_exit_ + costs_.size() + 1, no_city);
        for (const City city : stored_) {
            cities_[numbers_[city]] = city;
        }
    }
}

} // namespace kdtour
