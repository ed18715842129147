// Every method that the options can name. The help, the manifests and the tests of all methods
// follow from these two tables.

#include "engine/schedule/methods.hpp"

#include "engine/construct/fast_greedy.hpp"
#include "engine/paper/constructions.hpp"
#include "engine/paper/moves.hpp"
#include "engine/schedule/cells.hpp"
#include "engine/schedule/populations.hpp"
#include "engine/solve.hpp"

#include <algorithm>
#include <stdexcept>

namespace kdtour {
namespace {

constexpr auto constructions = std::to_array<Construction>({
    {"nn", Reads::no_lists, nearest_neighbour},
    {"nearest-insertion", Reads::no_lists, nearest_insertion},
    {"farthest-insertion", Reads::no_lists, farthest_insertion},
    {"greedy", Reads::no_lists, greedy},
    {"improved-greedy", Reads::no_lists, improved_greedy, false, check_improved_greedy_size},
    {"dnn", Reads::no_lists, divided_nearest_neighbour},
    {"fast-greedy", Reads::candidates, construct_fast_greedy},
    {"multilevel", Reads::candidates, construct_multilevel, true},
});

constexpr auto improvements = std::to_array<Improvement>({
    {"2opt", Reads::paper_neighbours, Ending::at_local_optimum, improve_by_two_opt},
    {"2path", Reads::paper_neighbours, Ending::at_local_optimum, improve_by_two_path},
    {"1.5opt", Reads::paper_neighbours, Ending::at_local_optimum, improve_by_one_and_half_opt},
    {"comb1", Reads::paper_neighbours, Ending::at_local_optimum, improve_by_comb1},
    {"comb2", Reads::paper_neighbours, Ending::at_local_optimum, improve_by_comb2},
    {"oropt", Reads::candidates, Ending::at_local_optimum, improve_by_or_opt},
    {"lk", Reads::candidates, Ending::at_local_optimum, improve_by_lin_kernighan},
    {"kicks", Reads::candidates, Ending::after_kicks, improve_by_kicks},
    {"eax", Reads::candidates, Ending::after_generations, improve_by_evolution},
});

template <class Method, std::size_t Count>
const Method& find_method(const std::array<Method, Count>& table, std::string_view name) {
    const auto* found = std::ranges::find(table, name, &Method::name);
    if (found == table.end()) {
        throw std::invalid_argument("there is no method '" + std::string(name) + "'");
    }
    return *found;
}

std::vector<std::string> method_names(const auto& table) {
    std::vector<std::string> names;
    names.reserve(table.size());
    for (const auto& method : table) {
        names.emplace_back(method.name);
    }
    return names;
}

} // namespace

const Construction& find_construction(std::string_view name) {
    return find_method(constructions, name);
}

const Improvement& find_improvement(std::string_view name) {
    return find_method(improvements, name);
}

std::vector<std::string> construction_names() {
    return method_names(constructions);
}

std::vector<std::string> improvement_names() {
    return method_names(improvements);
}

} // namespace kdtour
