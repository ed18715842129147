#pragma once

#include "io/read/draft.hpp"

namespace kdtour {

/// A file of a recognised format, from which instances are taken in turn.
class FormatReader {
public:
    FormatReader() = default;
    FormatReader(const FormatReader&) = delete;
    FormatReader& operator=(const FormatReader&) = delete;
    virtual ~FormatReader() = default;

    [[nodiscard]] virtual bool holds_many() const = 0;

    /// Moves to the next instance; false at the end. If this throws, the rest cannot be read.
    virtual bool advance() = 0;

    /// Parses the instance that `advance` moved to. At most once for each.
    [[nodiscard]] virtual Draft read() = 0;

    /// In place of all other calls: see `peek_input`.
    [[nodiscard]] virtual InputSize peek() = 0;
};

} // namespace kdtour
