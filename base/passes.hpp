#pragma once

#include "base/pages.hpp"
#include "base/parallel.hpp"

#include <algorithm>
#include <vector>

// Parallel passes over arrays. Their results are the same on any number of threads.

namespace kdtour {

/// Indices that a task takes when each costs only nanoseconds.
inline constexpr std::size_t light_block = 4096;

/// Rows that a task takes of a matrix whose rows have `length` entries.
[[nodiscard]] constexpr std::size_t rows_in_block(std::size_t length) {
    return 8 + 16 * light_block / (length + 1);
}

/// Calls `body(row)` for each row of a square matrix.
template <class Body>
void for_each_row(std::size_t size, Body body) {
    parallel_blocks(size, rows_in_block(size), [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; ++row) {
            body(row);
        }
    });
}

/// Calls `body(i)` for each i below `count`, where a call costs only nanoseconds.
template <class Integer, class Body>
void for_each_index(Integer count, Body body) {
    const auto run = [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            body(static_cast<Integer>(i));
        }
    };
    if (static_cast<std::size_t>(count) <= 2 * light_block) {
        run(0, count);
    } else {
        parallel_blocks(count, light_block, run);
    }
}

/// What `body(begin, end)` gives for each block, in order.
template <class Body>
[[nodiscard]] auto map_blocks(std::size_t count, std::size_t block, Body body) {
    std::vector<decltype(body(count, count))> results((count + block - 1) / block);
    parallel_blocks(count, block, [&](std::size_t begin, std::size_t end) {
        results[begin / block] = body(begin, end);
    });
    return results;
}

/// The lists one after another.
template <class Joined, class List>
[[nodiscard]] Joined concatenated(const std::vector<List>& lists) {
    std::vector<std::size_t> starts{0};
    for (const List& list : lists) {
        starts.push_back(starts.back() + list.size());
    }
    auto all = large_vector<Joined>(starts.back());
    const std::size_t block = 1 + light_block * lists.size() / (all.size() + 1);
    parallel_blocks(lists.size(), block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            std::ranges::copy(lists[i], all.begin() + starts[i]);
        }
    });
    return all;
}

/// All that `body(i, list)` appends to the list for each i below `count`, in order.
template <class Item, class Integer, class Body>
[[nodiscard]] std::vector<Item> collect(Integer count, Body body, std::size_t block = light_block) {
    auto lists = map_blocks(count, block, [&](std::size_t begin, std::size_t end) {
        std::vector<Item> list;
        for (std::size_t i = begin; i < end; ++i) {
            body(static_cast<Integer>(i), list);
        }
        return list;
    });
    return lists.size() == 1 ? std::move(lists[0]) : concatenated<std::vector<Item>>(lists);
}

} // namespace kdtour
