#include "io/ids.hpp"

#include <algorithm>

namespace kdtour {
namespace {

/// `id` - `first`, which wraps round instead of overflowing.
std::uint64_t offset(std::int64_t id, std::int64_t first) {
    return static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(first);
}

} // namespace

void TextList::push_back(std::string_view text) {
    text_ += text;
    ends_.push_back(text_.size());
}

void TextList::append(const TextList& more) {
    for (const std::size_t end : more.ends_) {
        ends_.push_back(text_.size() + end);
    }
    text_ += more.text_;
}

std::string_view TextList::operator[](std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return std::string_view(text_).substr(begin, ends_[index] - begin);
}

void CityIds::push_back(std::int64_t id) {
    if (count_ == 0) {
        first_ = id;
    } else if (!listed_.empty()) {
        listed_.push_back(id);
    } else if (id < first_ || offset(id, first_) != static_cast<std::uint64_t>(count_)) {
        for (City city = 0; city < count_; ++city) {
            listed_.push_back(first_ + city);
        }
        listed_.push_back(id);
    }
    ++count_;
}

void CityIds::append(const CityIds& more) {
    for (City city = 0; city < more.count_; ++city) {
        push_back(more[city]);
        if (listed_.empty() && more.listed_.empty()) {
            count_ += more.count_ - 1;
            return;
        }
    }
}

std::optional<City> CityIds::index() {
    by_id_.clear();
    if (std::ranges::adjacent_find(listed_, std::greater_equal{}) == listed_.end()) {
        return std::nullopt;
    }
    std::vector<std::pair<std::int64_t, City>> sorted(count_);
    for (City city = 0; city < count_; ++city) {
        sorted[city] = {listed_[city], city};
    }
    std::ranges::sort(sorted);
    std::optional<City> repeat;
    for (City i = 0; i < count_; ++i) {
        by_id_.push_back(sorted[i].second);
        if (i > 0 && sorted[i].first == sorted[i - 1].first) {
            repeat = std::min(repeat.value_or(count_), sorted[i].second);
        }
    }
    return repeat;
}

std::optional<City> CityIds::find(std::int64_t id) const {
    if (listed_.empty()) {
        const bool inside = id >= first_ && offset(id, first_) < static_cast<std::uint64_t>(count_);
        return inside ? std::optional(static_cast<City>(id - first_)) : std::nullopt;
    }
    if (by_id_.empty()) {
        const auto found = std::ranges::lower_bound(listed_, id);
        return found != listed_.end() && *found == id
                   ? std::optional(static_cast<City>(found - listed_.begin()))
                   : std::nullopt;
    }
    const auto found =
        std::ranges::lower_bound(by_id_, id, {}, [&](City city) { return listed_[city]; });
    return found != by_id_.end() && listed_[*found] == id ? std::optional(*found) : std::nullopt;
}

} // namespace kdtour
