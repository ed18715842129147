#include "exact/lp/lp.hpp"

namespace kdtour::exact {

Columns::Columns(const LinearProgram& program) : starts(program.costs.size() + 2) {
    for (const Row* row : program.rows) {
        for (const Term term : row->terms) {
            ++starts[term.edge + 2];
        }
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    terms.resize(starts.back());
    for (int row = 0; row < std::ssize(program.rows); ++row) {
        for (const auto [column, value] : program.rows[row]->terms) {
            terms[starts[column + 1]++] = {row, value};
        }
    }
    starts.pop_back();
}

} // namespace kdtour::exact
