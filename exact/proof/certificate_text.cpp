#include "exact/proof/certificate.hpp"

#include <charconv>

namespace kdtour::exact {
namespace {

/// By `Keyword`. No file may hold the last one.
constexpr auto keyword_names = std::to_array<std::string_view>(
    {"subtour", "domino-parity", "local", "at-most-two", "at-least-four", "kdtour-certificate",
     "raised-caps", "bound", "order", "city-duals", "cut-duals", "narrow", "split", "leaf"});

std::string_view take_word(std::string_view& line) {
    constexpr std::string_view blanks = " \t\r";
    line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(blanks));
    line.remove_prefix(word.size());
    return word;
}

void add_record(std::string_view line, std::size_t number, CertificateRecords& records) {
    const auto* name = std::ranges::find(keyword_names, take_word(line));
    if (name == keyword_names.end()) {
        throw CertificateError(number, number == 1 ? "this is no kdtour certificate"
                                                   : "the line starts with no known keyword");
    }
    records.insert(records.end(), {name - keyword_names.begin(), 0});
    const std::size_t first = records.size();
    for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
        const char* end = word.data() + word.size();
        const auto [stop, error] = std::from_chars(word.data(), end, records.emplace_back());
        if (stop != end || error != std::errc()) {
            throw CertificateError(number, "a value is no whole number of 64 bits");
        }
    }
    records[first - 1] = static_cast<std::int64_t>(records.size() - first);
}

} // namespace

std::string certificate_text(std::span<const std::int64_t> records) {
    std::string text;
    for (; !records.empty(); records = records.subspan(2 + records[1])) {
        text += keyword_names.at(records[0]);
        for (const std::int64_t value : records.subspan(2, records[1])) {
            text.append(" ").append(std::to_string(value));
        }
        text += '\n';
    }
    return text;
}

CertificateRecords records_in(std::string_view text) {
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    CertificateRecords records;
    std::size_t number = 1;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find('\n');
        add_record(text.substr(0, end), number++, records);
    }
    return records;
}

} // namespace kdtour::exact
