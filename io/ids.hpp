#pragma once

#include "base/types.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kdtour {

/// Many short texts in one block of memory.
class TextList {
public:
    void push_back(std::string_view text);
    void append(const TextList& more);

    [[nodiscard]] std::size_t size() const { return ends_.size(); }
    [[nodiscard]] bool empty() const { return ends_.empty(); }
    [[nodiscard]] std::string_view operator[](std::size_t index) const;

private:
    std::string text_;
    std::vector<std::size_t> ends_;
};

/// The numbers by which a file and its tours know the cities. Consecutive ones take no memory.
class CityIds {
public:
    CityIds() = default;

    /// Consecutive ids.
    explicit CityIds(City count, std::int64_t first = 1) : count_(count), first_(first) {}

    /// Gives the next city its id.
    void push_back(std::int64_t id);
    void append(const CityIds& more);

    /// Prepares `find`, after the last `push_back`. Returns the first city that repeats an id.
    [[nodiscard]] std::optional<City> index();

    [[nodiscard]] City size() const { return count_; }
    [[nodiscard]] std::int64_t operator[](City city) const {
        return listed_.empty() ? first_ + city : listed_[city];
    }
    [[nodiscard]] std::optional<City> find(std::int64_t id) const;

    /// The cities by rising id; empty if that is their order already.
    [[nodiscard]] const std::vector<City>& by_id() const { return by_id_; }

private:
    City count_ = 0;
    std::int64_t first_ = 1;
    std::vector<std::int64_t> listed_; ///< empty while the ids are consecutive
    std::vector<City> by_id_;
};

} // namespace kdtour
