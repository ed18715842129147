#include "engine/tour/strands.hpp"

#include <utility>

namespace kdtour {

bool Strands::are_together(City a, City b) {
    splay(a);
    splay(b);
    return nodes_[a].parent != no_city;
}

bool Strands::is_on_cycle(City city) {
    splay(city);
    return nodes_[city].closing.a != no_city;
}

bool Strands::are_on_one_side(City middle, City a, City b) {
    const auto side_of = [&](City other) {
        const City branch = branch_towards(middle, other);
        return nodes_[middle].child[0] == branch;
    };
    return side_of(a) == side_of(b);
}

void Strands::join(City a, City b) {
    assert(a != b && is_end(a) && is_end(b) && !links_[a].has(b));
    if (are_together(a, b)) {
        nodes_[b].closing = {a, b};
    } else {
        concatenate(a, b);
        --count_;
    }
    links_[a].replace(no_city, b);
    links_[b].replace(no_city, a);
}

void Strands::cut(City a, City b) {
    links_[a].replace(b, no_city);
    links_[b].replace(a, no_city);
    const City branch = branch_towards(a, b);
    const Edge closing = std::exchange(nodes_[a].closing, {});
    if (closing == Edge{a, b} || closing == Edge{b, a}) {
        return;
    }
    std::ranges::replace(nodes_[a].child, branch, no_city);
    nodes_[branch].parent = no_city;
    if (closing.a == no_city) {
        ++count_;
    } else {
        concatenate(closing.a, closing.b);
    }
}

void Strands::unreverse(City city) {
    Node& node = nodes_[city];
    if (std::exchange(node.is_reversed, false)) {
        std::swap(node.child[0], node.child[1]);
        for (const City child : node.child) {
            if (child != no_city) {
                nodes_[child].is_reversed = !nodes_[child].is_reversed;
            }
        }
    }
}

void Strands::rotate(City city) {
    Node& node = nodes_[city];
    const City parent = node.parent;
    Node& above = nodes_[parent];
    const int side = above.child[1] == city ? 1 : 0;
    const City moved = above.child[side] = std::exchange(node.child[1 - side], parent);
    if (moved != no_city) {
        nodes_[moved].parent = parent;
    }
    node.parent = std::exchange(above.parent, city);
    if (node.parent == no_city) {
        std::swap(node.closing, above.closing);
    } else {
        std::array<City, 2>& children = nodes_[node.parent].child;
        children[children[1] == parent ? 1 : 0] = city;
    }
}

void Strands::splay(City city) {
    while (nodes_[city].parent != no_city) {
        const City parent = nodes_[city].parent;
        const City grandparent = nodes_[parent].parent;
        if (grandparent != no_city) {
            unreverse(grandparent);
        }
        unreverse(parent);
        unreverse(city);
        if (grandparent != no_city) {
            const bool is_straight =
                (nodes_[grandparent].child[1] == parent) == (nodes_[parent].child[1] == city);
            rotate(is_straight ? parent : city);
        }
        rotate(city);
    }
    unreverse(city);
}

City Strands::branch_towards(City middle, City other) {
    splay(other);
    splay(middle);
    while (nodes_[other].parent != middle) {
        other = nodes_[other].parent;
    }
    return other;
}

void Strands::concatenate(City last, City first) {
    for (const auto& [end, outwards] : {std::pair(last, 1), std::pair(first, 0)}) {
        splay(end);
        nodes_[end].is_reversed = nodes_[end].child[outwards] != no_city;
        unreverse(end);
    }
    nodes_[last].child[1] = first;
    nodes_[first].parent = last;
}

} // namespace kdtour
