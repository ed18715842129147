// Without its gaps, a tour is a number of paths. Their ends walk at random until they meet: an end
// takes an edge to a city, which gives up one of its own, and so makes the next end.
//
//   end     city - next            end - city     next
//
// Within one path that is Pósa's rotation, or else it splits a cycle off. Directed costs allow only
// the latter, so cycles are kept, until an end takes one in or it is opened somewhere else.

#include "engine/construct/gaps.hpp"

#include "base/random.hpp"
#include "engine/improve/active_queue.hpp"
#include "engine/model/forced_edges.hpp"
#include "engine/params.hpp"
#include "engine/tour/strands.hpp"

namespace kdtour {
namespace {

class GapWalk {
public:
    GapWalk(const OrderedInstance& instance, const Order& tour, std::uint64_t seed)
        : matrix_(instance.space.matrix), forced_(matrix_, instance.fixed.edges()),
          strands_(instance.size()), waiting_(instance.size()), random_(seed) {
        for (City city = 0; city < instance.size(); ++city) {
            for (const City partner : forced_.partners(city)) {
                if (partner > city) {
                    strands_.join(city, partner);
                }
            }
        }
        for (City last = tour.back(); const City city : tour) {
            if (matrix_.allows(last, city) && forced_.admits(last, city) && strands_.is_end(last) &&
                strands_.is_end(city)) {
                strands_.join(last, city);
            }
            last = city;
        }
        for (City city = 0; city < instance.size(); ++city) {
            if (strands_.is_end(city) || strands_.is_on_cycle(city)) {
                waiting_.push(city);
            }
        }
    }

    void run(std::int64_t steps, const Stop& stop) {
        while (steps > 0 && !is_tour() && forced_.stranded() == no_city && !stop.requested()) {
            const City city = waiting_.pop();
            City end = strands_.is_end(city)        ? city
                       : strands_.is_on_cycle(city) ? open_cycle(city)
                                                    : no_city;
            City last = no_city;
            for (int left = GapParams::turn_steps; left > 0 && end != no_city; --left, --steps) {
                end = step(end, last);
            }
            if (end != no_city) {
                waiting_.push(end);
            }
        }
    }

    /// The strands one after another.
    [[nodiscard]] Order order() const {
        const TourNeighbours& links = strands_.links();
        Order order;
        std::vector<bool> is_laid(links.size());
        const auto lay = [&](City city) {
            while (city != no_city && !is_laid[city]) {
                is_laid[city] = true;
                order.push_back(city);
                city = is_laid[links[city].high == no_city ? city : links[city].high]
                           ? links[city].low
                           : links[city].high;
            }
        };
        for (City city = 0; city < std::ssize(links); ++city) {
            lay(strands_.is_end(city) ? city : no_city);
        }
        for (City city = 0; city < std::ssize(links); ++city) {
            lay(city);
        }
        return order;
    }

private:
    /// The end takes an edge to `city`, which gives up the one to `next`, if that is a city.
    struct Move {
        City city = no_city;
        City next = no_city;
    };

    [[nodiscard]] bool is_tour() { return strands_.count() == 1 && strands_.is_on_cycle(0); }

    /// Returns an end, or `no_city` if the cycle has to wait. A long one mostly does: some end soon
    /// finds it, while in a random network two new ends would take long to meet.
    City open_cycle(City city) {
        const TourNeighbours& links = strands_.links();
        const City start = city;
        City last = random_.below(2) == 0 ? links[city].low : links[city].high;
        const auto advance = [&] {
            last =
                std::exchange(city, links[city].low == last ? links[city].high : links[city].low);
        };
        int length = 0;
        do {
            advance();
        } while (++length < GapParams::long_cycle && city != start);
        if (city != start && random_.below(GapParams::long_cycle) != 0) {
            waiting_.push(start);
            return no_city;
        }
        for (int left = random_.below(length); left > 0 || forced_.contains(last, city); --left) {
            advance();
        }
        strands_.cut(last, city);
        waiting_.push(last);
        return city;
    }

    /// Returns the next end, or `no_city` if this one has met another. `last` is the city that the
    /// last step led to.
    City step(City end, City& last) {
        const auto [city, next] = choose(end, last);
        if (city == no_city) {
            return end;
        }
        if (next != no_city) {
            strands_.cut(city, next);
        }
        strands_.join(end, last = city);
        for (const City changed : {end, city}) {
            if (strands_.is_end(changed) || (changed == end && strands_.is_on_cycle(end))) {
                waiting_.push(changed);
            }
        }
        return next;
    }

    /// Joins two paths if it can. Otherwise it draws a move, which seldom leaves more strands, and
    /// goes straight back only from a dead end.
    Move choose(City end, City last) {
        const TourNeighbours& links = strands_.links();
        others_.clear();
        if (matrix_.any_allowed(end, [&](City other) {
                if (links[end].has(other) || !forced_.admits(end, other)) {
                    return false;
                }
                others_.push_back(other);
                return strands_.is_end(other) &&
                       (strands_.count() == 1 || !strands_.are_together(end, other));
            })) {
            return {others_.back()};
        }
        if (others_.size() > 1) {
            std::erase(others_, last);
        }
        Move chosen;
        int total = 0;
        const auto offer = [&](Move move, int weight) {
            total += weight;
            chosen = random_.below(total) < weight ? move : chosen;
        };
        const int odds = GapParams::odds;
        for (int left = ListParams::width; left > 0 && !others_.empty(); --left) {
            std::swap(others_[random_.below(others_.size())], others_.back());
            const City city = others_.back();
            others_.pop_back();
            const bool is_own = strands_.are_together(end, city);
            for (const City next : {links[city].low, links[city].high}) {
                if (next == no_city) {
                    offer({city}, odds);
                } else if (!forced_.contains(city, next) && !strands_.is_end(city)) {
                    offer({city, next}, is_own
                                            ? (strands_.are_on_one_side(city, next, end) ? odds : 1)
                                        : strands_.is_on_cycle(city) ? odds * odds
                                                                     : odds);
                }
            }
        }
        return chosen;
    }

    const Matrix& matrix_;
    ForcedEdges forced_;
    Strands strands_;
    ActiveQueue waiting_; ///< every end, and a city of every cycle
    Random random_;
    std::vector<City> others_;
};

} // namespace

bool has_gap(const Space& space, const Order& tour) {
    const auto is_gap = [&](City a, City b) { return !space.matrix.allows(a, b); };
    return space.matrix.forbids() && (is_gap(tour.back(), tour.front()) ||
                                      std::ranges::adjacent_find(tour, is_gap) != tour.end());
}

void close_gaps(const OrderedInstance& instance, Order& tour, std::int64_t steps,
                std::uint64_t seed, const Stop& stop) {
    if (instance.size() >= 4 && has_gap(instance.space, tour) && !stop.requested()) {
        GapWalk walk(instance, tour, seed);
        walk.run(steps, stop);
        Order found = instance.fixed.enforce(walk.order());
        if (tour_length(instance.space, found) < tour_length(instance.space, tour)) {
            tour = std::move(found);
        }
    }
}

} // namespace kdtour
