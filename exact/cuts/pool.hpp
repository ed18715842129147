#pragma once

#include "exact/model/cut.hpp"
#include "exact/model/params.hpp"

#include <unordered_set>

namespace kdtour::exact {

/// The latest cuts that have had a dual value anywhere in the tree. Trying them again is far
/// quicker than finding them was.
class CutPool {
public:
    explicit CutPool(City cities)
        : capacity_(1 + static_cast<std::size_t>(SeparationParams::pool_per_city * cities)) {}

    [[nodiscard]] std::span<const CutRef> cuts() const { return cuts_; }

    void add(const CutRef& cut) {
        if (cut->is_branch() || !hashes_.insert(cut->hash()).second) {
            return;
        }
        if (cuts_.size() < capacity_) {
            cuts_.push_back(cut);
            return;
        }
        hashes_.erase(cuts_[oldest_]->hash());
        cuts_[oldest_] = cut;
        oldest_ = (oldest_ + 1) % capacity_;
    }

private:
    std::size_t capacity_;
    std::vector<CutRef> cuts_;
    std::size_t oldest_ = 0;
    std::unordered_set<std::uint64_t> hashes_;
};

} // namespace kdtour::exact
