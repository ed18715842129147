#include "io/source/encoding.hpp"

#include "io/text/text.hpp"

#include <array>
#include <iconv.h>
#include <uchardet/uchardet.h>

namespace kdtour {
namespace {

constexpr std::size_t judged_bytes = 1U << 16U;
constexpr std::size_t longest_character = 4;

/// Null if iconv does not know the encoding.
std::shared_ptr<void> converter_from(const std::string& encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    return reinterpret_cast<std::intptr_t>(converter) == -1
               ? nullptr
               : std::shared_ptr<void>(converter, iconv_close);
}

/// uchardet is not asked about valid UTF-8, which it takes for a code page if accents are few.
std::string encoding_of(std::string_view sample) {
    std::string_view rest = sample;
    for (std::string_view next = rest; !next.empty() && take_character(next).code >= 0;) {
        rest = next;
    }
    if (rest.size() < (sample.size() < judged_bytes ? 1 : longest_character)) {
        return "UTF-8";
    }
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                         uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

} // namespace

bool Decoder::append_to(std::string& text) {
    std::string_view bytes = bytes_.peek(2 * longest_character);
    if (encoding_.empty() && is_ascii(bytes)) {
        text += bytes;
        bytes_.consume(bytes.size());
        return !bytes.empty();
    }
    if (encoding_.empty()) {
        bytes = bytes_.peek(judged_bytes);
        encoding_ = encoding_of(bytes);
    }
    converter_ = converter_ || encoding_.empty() ? converter_ : converter_from(encoding_);
    if (!converter_) {
        return false;
    }
    std::array<char, judged_bytes> block;
    char* in = const_cast<char*>(bytes.data());
    char* out = block.data();
    std::size_t left = bytes.size();
    std::size_t room = block.size();
    iconv(converter_.get(), bytes.empty() ? nullptr : &in, &left, &out, &room); // null flushes it
    text.append(block.data(), out);
    bytes_.consume(bytes.size() - left);
    return left < bytes.size() || room < block.size();
}

bool is_encoding(const std::string& name) {
    return !name.empty() && name.find('/') == std::string::npos && converter_from(name) != nullptr;
}

} // namespace kdtour
