#include "engine/improve/descent.hpp"

#include "base/random.hpp"
#include "engine/improve/lin_kernighan.hpp"
#include "engine/params.hpp"
#include "engine/tour/array_tour.hpp"

#include <algorithm>

namespace kdtour {
namespace {

class Kicker {
public:
    Kicker(const Subproblem& subproblem, ArrayTour& tour, std::uint64_t seed)
        : subproblem_(subproblem), tour_(tour), priced_(subproblem, tour),
          queue_(subproblem.size()), search_(priced_, queue_), random_(seed),
          settled_(subproblem.size()) {
        for (City city = 0; city < subproblem.size(); ++city) {
            settled_[city] = priced_.links(city).city;
        }
    }

    Cost kick(int rivals) {
        if (!bridge(rivals)) {
            return 0;
        }
        repair();
        const Cost gain = priced_.gain();
        if (gain < 0) {
            priced_.undo();
            return 0;
        }
        priced_.keep();
        for (const City city : touched_) {
            settled_[city] = priced_.links(city).city;
        }
        return gain;
    }

private:
    /// A city near `city` whose edge to the next may be cut, unless both of its edges are fixed.
    City wander(City city) {
        for (int step = 0; step < KickParams::walk_steps; ++step) {
            const auto arcs = subproblem_.arcs(city);
            city = arcs.empty() ? tour_.next(city) : arcs[random_.below(arcs.size())].city;
        }
        return subproblem_.fixed().contains(city, tour_.next(city)) ? tour_.prev(city) : city;
    }

    bool bridge(int rivals) {
        std::array<City, 4> cut{};
        const auto cost_after = [&](City one) { return priced_.cut_gain(one, tour_.next(one)); };
        City city = random_.below(subproblem_.size());
        for (int i = 0; i < rivals; ++i) {
            const City rival = random_.below(subproblem_.size());
            city = cost_after(rival) > cost_after(city) ? rival : city;
        }
        cut[0] = rivals > 0 ? city : wander(city);
        for (std::size_t i = 1; i < cut.size(); ++i) {
            cut[i] = wander(random_.next() % 2 == 0 ? cut[i - 1] : tour_.next(cut[i - 1]));
        }
        std::sort(cut.begin() + 1, cut.end(),
                  [&](City a, City b) { return tour_.steps(cut[0], a) < tour_.steps(cut[0], b); });
        std::array<City, 4> after{};
        std::ranges::transform(cut, after.begin(), [&](City one) { return tour_.next(one); });
        if (std::ranges::adjacent_find(cut) != cut.end() || std::ranges::any_of(cut, [&](City one) {
                return subproblem_.fixed().contains(one, tour_.next(one));
            })) {
            return false;
        }
        priced_.flip(after[0], cut[3]);
        priced_.flip(cut[3], after[2]);
        priced_.flip(cut[2], after[1]);
        priced_.flip(cut[1], after[0]);
        for (std::size_t i = 0; i < cut.size(); ++i) {
            queue_.push(cut[i]);
            queue_.push(after[i]);
        }
        return true;
    }

    /// Starts searches only at new edges, and none once the old length is back, which nearly
    /// always means the old tour.
    void repair() {
        touched_.clear();
        while (!queue_.empty()) {
            const City city = queue_.pop();
            touched_.push_back(city);
            for (const City other : std::array(priced_.links(city).city)) {
                const bool is_new = other != settled_[city][0] && other != settled_[city][1];
                if (priced_.gain() != 0 && is_new && search_.improve(city, other, effort_)) {
                    break;
                }
            }
        }
    }

    const Subproblem& subproblem_;
    const ArrayTour& tour_;
    PricedTour<ArrayTour> priced_;
    ActiveQueue queue_;
    LinKernighan<ArrayTour> search_;
    Effort effort_ = repair_effort(subproblem_);
    Random random_;
    std::vector<std::array<City, 2>> settled_; ///< each city's neighbours before the kick
    std::vector<City> touched_;
};

} // namespace

Cost kick(const Subproblem& subproblem, Order& tour, const Kicks& kicks, const Stop& stop) {
    ArrayTour laid_out(std::move(tour));
    Kicker kicker(subproblem, laid_out, kicks.seed);
    Cost gain = 0;
    for (std::int64_t done = 0; done < kicks.count && (done % 8 != 0 || !stop.requested());
         ++done) {
        gain += kicker.kick(kicks.rivals);
    }
    tour = laid_out.order();
    return gain;
}

} // namespace kdtour
