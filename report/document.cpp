#include "report/document.hpp"

#include "io/text/text.hpp"

namespace kdtour::report {
namespace {

std::string markdown_escaped(std::string_view text) {
    std::string safe;
    for (const char c : printable(text)) {
        if (std::string_view("\\`*_[]<>|&~$:@").find(c) != std::string_view::npos) {
            safe += '\\';
        }
        safe += c;
    }
    return safe;
}

std::string markdown_table(const Table& table) {
    std::string text = "|";
    std::string rule = "|";
    for (const Column& column : table.columns) {
        text += " " + markdown_escaped(column.title) + " |";
        rule += column.is_text ? "---|" : "--:|";
    }
    text += "\n" + rule + "\n";
    for (const std::vector<Cell>& row : table.rows) {
        text += '|';
        for (const Cell& cell : row) {
            const char* stars = cell.emphasis == Emphasis::best ? "**" : "";
            text.append(" ").append(stars).append(markdown_escaped(cell.text)).append(stars);
            text += " |";
        }
        text += '\n';
    }
    return text;
}

} // namespace

std::string plain_text(std::span<const Section> sections) {
    std::string text;
    for (const Section& section : sections) {
        text += (text.empty() ? "" : "\n") + section.table.text();
        for (const std::string& note : section.notes) {
            text += printable(note) + '\n';
        }
    }
    return text;
}

std::string markdown_text(std::span<const Section> sections) {
    std::string text;
    for (const Section& section : sections) {
        text += (text.empty() ? "" : "\n") + markdown_table(section.table);
        for (const std::string& note : section.notes) {
            text += '\n' + markdown_escaped(note) + '\n';
        }
    }
    return text;
}

} // namespace kdtour::report
