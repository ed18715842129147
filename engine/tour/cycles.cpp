// Each block of consecutive cities traces the pieces of the cycles that lie inside it. Along the
// curve a block is compact, so the pieces are few, and only linking them is serial.

#include "engine/tour/cycles.hpp"

#include <utility>

namespace kdtour {
namespace {

struct CyclePiece {
    City begin, count;    ///< its cities in the list of all pieces
    City first, last;     ///< the cities at its ends
    City before, after;   ///< and their neighbours beyond
    City place = no_city; ///< where it starts in the result
    bool reversed = false;
    std::array<CyclePiece*, 2> next{};   ///< beyond its last city, and beyond its first
    std::array<bool, 2> next_reversed{}; ///< whether that piece is then entered at its last
};

class CycleTracer {
public:
    explicit CycleTracer(const TourNeighbours& neighbours)
        : neighbours_(neighbours),
          block_(std::clamp<std::size_t>(neighbours.size() / 64, 4096, 16384)),
          traced_(neighbours.size()), piece_of_(neighbours.size()),
          pieces_(map_blocks(neighbours.size(), block_, [&](auto begin, auto end) {
              return trace_block(static_cast<City>(begin), static_cast<City>(end));
          })) {}

    Cycles finish() {
        parallel_each(pieces_.size(), [&](std::size_t block) {
            std::ranges::for_each(pieces_[block], [&](CyclePiece& piece) { find_next(piece); });
        });
        Cycles cycles{large_vector<Order>(neighbours_.size()), {0}};
        for (std::vector<CyclePiece>& block : pieces_) {
            for (CyclePiece& piece : block) {
                if (piece.place == no_city) {
                    cycles.starts.push_back(link_from(&piece, cycles.starts.back()));
                }
            }
        }
        parallel_each(pieces_.size(), [&](std::size_t block) {
            for (const CyclePiece& piece : pieces_[block]) {
                const std::span cities(&traced_[piece.begin], piece.count);
                if (piece.reversed) {
                    std::ranges::reverse_copy(cities, cycles.cities.begin() + piece.place);
                } else {
                    std::ranges::copy(cities, cycles.cities.begin() + piece.place);
                }
            }
        });
        return cycles;
    }

private:
    std::vector<CyclePiece> trace_block(City begin, City end) {
        std::fill(piece_of_.begin() + begin, piece_of_.begin() + end, no_city);
        std::vector<CyclePiece> pieces;
        City written = begin;
        const auto trace = [&](City first, City before) {
            CyclePiece piece{written, 0, first, before, before, first};
            do {
                const City city = piece.after;
                traced_[written++] = city;
                piece_of_[city] = static_cast<City>(pieces.size());
                piece.after = neighbours_[city].low ^ neighbours_[city].high ^
                              std::exchange(piece.last, city);
            } while (piece.after >= begin && piece.after < end && piece.after != first);
            piece.count = written - piece.begin;
            pieces.push_back(piece);
        };
        for (City city = begin; city < end; ++city) {
            const auto [low, high] = neighbours_[city];
            if ((low < begin || high >= end) && piece_of_[city] == no_city) {
                trace(city, low < begin ? low : high);
            }
        }
        // What is left are whole cycles inside the block.
        for (City city = begin; city < end && written < end; ++city) {
            if (piece_of_[city] == no_city) {
                trace(city, neighbours_[city].low);
            }
        }
        return pieces;
    }

    void find_next(CyclePiece& piece) {
        for (const int side : {0, 1}) {
            const City exit = side == 0 ? piece.last : piece.first;
            const City entry = side == 0 ? piece.after : piece.before;
            CyclePiece& next = pieces_[entry / block_][piece_of_[entry]];
            piece.next[side] = &next;
            piece.next_reversed[side] = next.first != entry || next.before != exit;
        }
    }

    /// Places the pieces of one cycle from `place` on, and returns where they end.
    static City link_from(CyclePiece* piece, City place) {
        for (bool reversed = false; piece->place == no_city;) {
            piece->place = place;
            piece->reversed = reversed;
            place += piece->count;
            const int side = reversed ? 1 : 0;
            reversed = piece->next_reversed[side];
            piece = piece->next[side];
        }
        return place;
    }

    const TourNeighbours& neighbours_;
    std::size_t block_;
    Buffer<City> traced_;
    Buffer<City> piece_of_;                       ///< by city, within its block
    std::vector<std::vector<CyclePiece>> pieces_; ///< by block
};

} // namespace

Cycles trace_cycles(const TourNeighbours& neighbours) {
    return CycleTracer(neighbours).finish();
}

} // namespace kdtour
