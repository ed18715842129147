#include "exact/proof/certificate.hpp"

#include <unordered_map>

namespace kdtour::exact {
namespace {

constexpr std::int64_t certificate_format = 1;

std::vector<std::int64_t> values_of(const PartTable& table) {
    std::vector<std::int64_t> values{table.parts()};
    for (int a = 0; a < table.parts(); ++a) {
        for (int b = 0; b < a; ++b) {
            values.push_back(table(a, b));
        }
    }
    return values;
}

class RecordWriter {
public:
    CertificateRecords write(const Certificate& certificate) && {
        add(Keyword::format, {certificate_format});
        add(Keyword::raised_caps, {certificate.raised_caps});
        add(Keyword::bound, {certificate.bound});
        add(Keyword::order, {certificate.order.begin(), certificate.order.end()});
        for (std::vector<std::size_t> pending{0}; !pending.empty();) {
            const ProofNode& node = certificate.nodes[pending.back()];
            pending.pop_back();
            std::ranges::for_each(node.steps, [&](const ProofStep& step) { add_step(step); });
            if (node.is_split()) {
                add(Keyword::split, {number_of(*node.sides[0]), number_of(*node.sides[1])});
                pending.insert(pending.end(), {node.first_child + 1, node.first_child});
            } else {
                add(node.is_forgotten ? Keyword::forgotten : Keyword::leaf, {});
            }
        }
        return std::move(records_);
    }

private:
    void add(Keyword keyword, const std::vector<std::int64_t>& values) {
        records_.insert(records_.end(), {static_cast<int>(keyword), std::ssize(values)});
        records_.insert(records_.end(), values.begin(), values.end());
    }

    /// Writes the cut when it is first needed.
    std::int64_t number_of(const Cut& cut) {
        const auto [entry, is_new] = numbers_.emplace(&cut, numbers_.size());
        if (is_new) {
            std::vector<std::int64_t> values;
            if (cut.kind() == Cut::Kind::local) {
                values = values_of(cut.table());
            }
            for (std::size_t i = 0; i < cut.set_count(); ++i) {
                values.push_back(std::ssize(cut.set(i)));
                for (const auto [begin, end] : cut.set(i)) {
                    values.insert(values.end(), {begin, end});
                }
            }
            add(static_cast<Keyword>(cut.kind()), values);
        }
        return entry->second;
    }

    void add_step(const ProofStep& step) {
        std::vector<std::int64_t> of_cuts;
        for (const auto& [cut, value] : step.duals.by_cut) {
            of_cuts.insert(of_cuts.end(), {number_of(*cut), value});
        }
        std::vector<std::int64_t> of_cities{step.duals.shift};
        of_cities.insert(of_cities.end(), step.duals.by_city.begin(), step.duals.by_city.end());
        add(Keyword::city_duals, of_cities);
        add(Keyword::cut_duals, of_cuts);
        if (step.narrows) {
            add(Keyword::narrow, {});
        }
    }

    CertificateRecords records_;
    std::unordered_map<const Cut*, std::int64_t> numbers_;
};

class RecordReader {
public:
    explicit RecordReader(std::span<const std::int64_t> records) : rest_(records) {}

    Certificate read() && {
        expect(Keyword::format, "this is no kdtour certificate");
        require(take(1, Duals::largest) == certificate_format,
                "its format is of a later version of kdtour");
        expect(Keyword::raised_caps, "expected raised-caps");
        result_.raised_caps = static_cast<int>(take(0, 100));
        expect(Keyword::bound, "expected bound");
        result_.bound = take(-infinite_cost, 2 * max_tour_cost);
        read_order();
        while (!pending_.empty()) {
            const Pending next = pending_.back();
            pending_.pop_back();
            path_.resize(next.depth);
            path_.push_back(next.side);
            read_node(next.node);
        }
        require(values_.empty() && rest_.empty(), "more follows the tree's last leaf");
        return std::move(result_);
    }

private:
    struct Pending {
        std::size_t node = 0;
        std::size_t depth = 0;
        CutRef side = {};
    };

    void require(bool holds, const char* cause) const {
        if (!holds) {
            throw CertificateError(line_, cause);
        }
    }

    Keyword next_record() {
        require(values_.empty(), "the line has too many values");
        require(rest_.size() >= 2 && rest_[1] >= 0 && rest_[1] <= std::ssize(rest_) - 2,
                "it ends before its tree does");
        const auto keyword = static_cast<Keyword>(rest_[0]);
        values_ = rest_.subspan(2, rest_[1]);
        rest_ = rest_.subspan(2 + rest_[1]);
        ++line_;
        return keyword;
    }

    void expect(Keyword keyword, const char* otherwise) {
        require(next_record() == keyword, otherwise);
    }

    std::int64_t take(std::int64_t least, std::int64_t most) {
        require(!values_.empty(), "the line has too few values");
        const std::int64_t value = values_[0];
        values_ = values_.subspan(1);
        require(value >= least && value <= most, "a value is out of range");
        return value;
    }

    [[nodiscard]] City cities() const { return static_cast<City>(result_.order.size()); }
    City take_city(City most) { return static_cast<City>(take(0, most)); }
    CutRef take_cut() { return cuts_[take(0, std::ssize(cuts_) - 1)]; }

    void read_order() {
        expect(Keyword::order, "expected order");
        result_.order.resize(values_.size());
        std::vector<bool> is_listed(values_.size());
        for (City& city : result_.order) {
            city = take_city(cities() - 1);
            require(!is_listed[city], "a city is listed twice");
            is_listed[city] = true;
        }
    }

    PartTable read_table() {
        PartTable table(static_cast<int>(take(2, PartTable::most_parts)));
        for (int a = 0; a < table.parts(); ++a) {
            for (int b = 0; b < a; ++b) {
                table.set(a, b, static_cast<int>(take(0, PartTable::highest_cost)));
            }
        }
        return table;
    }

    void read_cut(Cut::Kind kind) {
        const bool is_local = kind == Cut::Kind::local;
        const PartTable table = is_local ? read_table() : PartTable();
        std::vector<Intervals> sets;
        while (!values_.empty()) {
            sets.emplace_back(take(0, std::ssize(values_)));
            for (Interval& interval : sets.back()) {
                interval = {take_city(cities()), take_city(cities())};
            }
        }
        require(!is_local || std::ssize(sets) + 1 == table.parts(),
                "it needs a set for each part but the first");
        cuts_.push_back(is_local ? std::make_shared<Cut>(sets, table)
                                 : std::make_shared<Cut>(kind, sets));
        const char* fault = cuts_.back()->fault(cities());
        require(fault == nullptr, fault);
    }

    Duals read_duals() {
        Duals duals{static_cast<int>(take(0, Duals::finest_shift)), {}, {}};
        for (City city = 0; city < cities(); ++city) {
            duals.by_city.push_back(take(-Duals::largest, Duals::largest));
        }
        expect(Keyword::cut_duals, "expected cut-duals");
        while (!values_.empty()) {
            const CutRef cut = take_cut();
            require(!cut->is_branch() || std::ranges::count(path_, cut) > 0,
                    "a side of a branching is used outside its part of the tree");
            duals.by_cut.push_back({cut, take(0, Duals::largest)});
        }
        return duals;
    }

    void read_split(std::size_t node) {
        const std::array sides{take_cut(), take_cut()};
        require(sides[0]->kind() == Cut::Kind::at_most_two &&
                    sides[1]->kind() == Cut::Kind::at_least_four &&
                    std::ranges::equal(sides[0]->set(0), sides[1]->set(0)),
                "a split needs at-most-two and at-least-four of one set");
        const std::size_t child = result_.nodes.size();
        result_.nodes[node].sides = sides;
        result_.nodes[node].first_child = child;
        result_.nodes.resize(child + 2);
        pending_.push_back({child + 1, path_.size(), sides[1]});
        pending_.push_back({child, path_.size(), sides[0]});
    }

    void read_node(std::size_t node) {
        std::vector<ProofStep>& steps = result_.nodes[node].steps;
        Keyword keyword = next_record();
        for (; keyword < Keyword::split; keyword = next_record()) {
            if (keyword >= Keyword::subtour && keyword <= Keyword::at_least_four) {
                read_cut(static_cast<Cut::Kind>(keyword));
            } else if (keyword == Keyword::city_duals) {
                steps.push_back({read_duals()});
            } else {
                require(keyword == Keyword::narrow && !steps.empty(), "the line is out of place");
                steps.back().narrows = true;
            }
        }
        result_.nodes[node].is_forgotten = keyword == Keyword::forgotten;
        if (keyword == Keyword::split) {
            read_split(node);
        }
    }

    std::span<const std::int64_t> rest_;
    std::span<const std::int64_t> values_; ///< what is left of the current line
    std::size_t line_ = 0;
    Certificate result_;
    std::vector<CutRef> cuts_;
    std::vector<Pending> pending_{Pending{}};
    std::vector<CutRef> path_; ///< the sides that lead to the current node
};

} // namespace

CertificateRecords records_of(const Certificate& certificate) {
    return RecordWriter().write(certificate);
}

Certificate certificate_in(std::span<const std::int64_t> records) {
    return RecordReader(records).read();
}

} // namespace kdtour::exact
