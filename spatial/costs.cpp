#include "spatial/costs.hpp"

#include "spatial/costs_builder.hpp"

#include <cmath>
#include <numeric>

namespace kdtour {

struct Costs::Storage {
    NarrowArray numbers;
    std::vector<std::int64_t> starts;
    std::vector<City> heads;
};

Costs::Costs(City size, CostShape shape, NumberView numbers) : Costs(size, shape, NarrowArray()) {
    numbers_ = numbers;
}

Costs::Costs(City size, CostShape shape, NarrowArray numbers) : size_(size), shape_(shape) {
    Storage table{std::move(numbers), std::vector<std::int64_t>(size), std::vector<City>(size)};
    for (City row = 0; row < size; ++row) {
        table.starts[row] = row_origin(shape, size, row);
        table.heads[row] = row;
    }
    take(std::move(table));
}

// Each row lists its own city and both directions, so that it also tells who may enter the city.
// NaN stands for a direction that was not given.
Costs::Costs(City size, std::span<const Arc> arcs, bool mirrors)
    : size_(size), shape_(CostShape::sparse) {
    std::vector<std::int64_t> ends(size, 1);
    for (const Arc& arc : arcs) {
        ++ends[arc.from];
        ++ends[arc.to];
    }
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::int64_t> firsts = ends;
    std::vector<City> heads(size + 2 * arcs.size());
    for (const Arc& arc : arcs) {
        heads[--firsts[arc.from]] = arc.to;
        heads[--firsts[arc.to]] = arc.from;
    }
    Storage graph{{}, {0}, {}};
    for (City city = 0; city < size; ++city) {
        heads[--firsts[city]] = city;
        const std::span row(heads.begin() + firsts[city], heads.begin() + ends[city]);
        std::ranges::sort(row);
        std::ranges::unique_copy(row, std::back_inserter(graph.heads));
        graph.starts.push_back(std::ssize(graph.heads));
    }
    heads = std::vector<City>();
    starts_ = graph.starts.data();
    heads_ = graph.heads.data();

    std::vector<double> costs(graph.heads.size(), NAN);
    for (const Arc& arc : arcs) {
        double& cost = costs[place_of_arc(arc.from, arc.to)];
        cost = std::fmin(cost, arc.cost);
    }
    for (const Arc& arc : arcs) {
        double& back = costs[place_of_arc(arc.to, arc.from)];
        back = mirrors && std::isnan(back) ? costs[place_of_arc(arc.from, arc.to)] : back;
    }
    std::ranges::replace_if(
        costs, [](double cost) { return std::isnan(cost); }, forbidden);
    graph.numbers.append(costs);
    take(std::move(graph));

    // A table is quicker to read, and from here on not much larger.
    if (4 * entries() > static_cast<std::size_t>(size) * size) {
        *this = tabulated(size, CostShape::square, *this);
    }
}

std::size_t Costs::entries() const {
    const auto size = static_cast<std::size_t>(size_);
    return is_sparse() ? starts_[size] : is_triangle() ? size * (size - 1) / 2 : size * size;
}

std::size_t Costs::entry_bytes() const {
    return numbers_.width() + (is_sparse() ? sizeof(City) : 0);
}

std::int64_t Costs::place_of_arc(City from, City to) const {
    const City* first = heads_ + starts_[from];
    // A binary search with no branch to mispredict.
    for (std::int64_t count = starts_[from + 1] - starts_[from]; count > 1; count -= count / 2) {
        first += first[count / 2] <= to ? count / 2 : 0;
    }
    return *first == to ? first - heads_ : -1;
}

void Costs::take(Storage storage) {
    storage_ = std::make_shared<const Storage>(std::move(storage));
    numbers_ = storage_->numbers.view();
    starts_ = storage_->starts.data();
    heads_ = storage_->heads.data();
}

} // namespace kdtour
