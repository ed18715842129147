#include "jobs/folder/checkpoint.hpp"

#include "jobs/folder/digest.hpp"
#include "jobs/folder/layout.hpp"
#include "jobs/folder/trace.hpp"
#include "jobs/record.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

namespace kdtour::batch {
namespace {

/// Appends the numbers, low byte first, and returns the digest of those bytes.
template <class Number>
std::uint64_t append_numbers(std::string& bytes, const std::vector<Number>& numbers) {
    const std::size_t begin = bytes.size();
    bytes.resize(begin + sizeof(Number) * numbers.size());
    for (std::size_t i = 0; i < sizeof(Number) * numbers.size(); ++i) {
        bytes[begin + i] =
            static_cast<char>(numbers[i / sizeof(Number)] >> (8 * (i % sizeof(Number))));
    }
    return digest(std::string_view(bytes).substr(begin));
}

/// Adds the digest of what it reads to `check`.
template <class Number>
std::vector<Number> read_numbers(std::istream& file, std::size_t count, std::uint64_t& check) {
    std::string bytes(sizeof(Number) * count, '\0');
    file.read(bytes.data(), std::ssize(bytes));
    check += digest(bytes);
    std::vector<Number> numbers(count);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const std::uint64_t byte = static_cast<unsigned char>(bytes[i]);
        numbers[i / sizeof(Number)] |= static_cast<Number>(byte << (8 * (i % sizeof(Number))));
    }
    return numbers;
}

bool read_state(std::istream& file, StoredJson header, SearchState& state) {
    static_assert(sizeof(City) == 4);
    const auto cities = header["cities"].as<std::size_t>();
    const auto population = header["population"].as<std::size_t>();
    std::uint64_t check = 0;
    SearchState read;
    read.tour = read_numbers<City>(file, cities, check);
    while (file && read.population.size() < population) {
        read.population.push_back(read_numbers<City>(file, cities, check));
    }
    if (!file || check != digest_in(header, "tours")) {
        return false;
    }
    if (header.value_or("version", std::string_view()) == version()) {
        check = 0;
        read.position =
            read_numbers<std::int64_t>(file, header["position"].as<std::size_t>(), check);
        if (!file || check != digest_in(header, "position_digest")) {
            return false;
        }
    }
    state = std::move(read);
    return true;
}

Checkpoint checkpoint_in(StoredJson header) {
    Checkpoint checkpoint;
    checkpoint.fingerprint = digest_in(header, "fingerprint");
    checkpoint.settings = digest_in(header, "settings");
    header.read("charged_seconds", checkpoint.charged_seconds);
    header.read("seconds", checkpoint.seconds);
    header.read("time_limit", checkpoint.time_limit);
    checkpoint.trace = trace_in(header["trace"]);
    checkpoint.continued = header.value_or("continued", 0);
    checkpoint.earlier_seconds = header.value_or("earlier_seconds", 0.0);
    checkpoint.earlier_charged_seconds = header.value_or("earlier_charged_seconds", 0.0);
    header.read("cpu_seconds", checkpoint.cpu_seconds);
    header.read("started", checkpoint.started);
    return checkpoint;
}

} // namespace

std::string checkpoint_bytes(const Checkpoint& checkpoint, const SearchState& state,
                             const Record& record) {
    const auto header = [&](std::uint64_t tours, std::uint64_t position) {
        return with_checksum(
                   json_text({{"kdtour_checkpoint", folder_format},
                              {"fingerprint", digest_text(checkpoint.fingerprint)},
                              {"settings", digest_text(checkpoint.settings)},
                              {"charged_seconds", checkpoint.charged_seconds},
                              {"seconds", checkpoint.seconds},
                              {"time_limit", checkpoint.time_limit},
                              {"trace", trace_json(checkpoint.trace)},
                              {"cities", state.tour.size()},
                              {"population", state.population.size()},
                              {"tours", digest_text(tours)},
                              {"position", state.position.size()},
                              {"position_digest", digest_text(position)},
                              {"version", version()},
                              {"continued", checkpoint.continued},
                              {"earlier_seconds", checkpoint.earlier_seconds},
                              {"earlier_charged_seconds", checkpoint.earlier_charged_seconds},
                              {"cpu_seconds", json_number(checkpoint.cpu_seconds)},
                              {"started", json_or_null(checkpoint.started)},
                              {"record", record_json(record)}})) +
               "\n";
    };
    std::string bytes = header(0, 0);
    const std::size_t header_size = bytes.size();
    bytes.reserve(header_size + sizeof(City) * state.tour.size() * (1 + state.population.size()) +
                  sizeof(std::int64_t) * state.position.size());
    std::uint64_t tours = append_numbers(bytes, state.tour);
    for (const Order& member : state.population) {
        tours += append_numbers(bytes, member);
    }
    const std::uint64_t position = append_numbers(bytes, state.position);
    bytes.replace(0, header_size, header(tours, position));
    return bytes;
}

std::optional<Checkpoint> read_checkpoint(const std::string& path, SearchState* state) {
    std::ifstream file(path, std::ios::binary);
    std::string line;
    std::getline(file, line);
    return read_checked(line, [&](StoredJson header) {
        if (header["kdtour_checkpoint"].as<int>() != folder_format ||
            (state != nullptr && !read_state(file, header, *state))) {
            throw StoredJson::Mismatch();
        }
        return checkpoint_in(header);
    });
}

std::optional<Record> read_checkpoint_record(const std::string& path) {
    std::string line;
    std::getline(std::ifstream(path, std::ios::binary), line);
    return read_checked(line, [](StoredJson header) { return record_in(header["record"]); });
}

} // namespace kdtour::batch
