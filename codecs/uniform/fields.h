#pragma once

// The decimal numbers that sequences and block headers are made of.

#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/support/byte_reader.h"

namespace relicfs::uniform {

// Lengths on the page count 1/72000 inch.
constexpr double kUnitsPerPoint = 1000;
// 200 inches. Longer lengths are cut to this, which keeps a damaged one from wrecking the page.
constexpr double kMostPoints = 14400;

// Spaces, a sign and digits that fit 32 bits. Reads nothing if there is no such number.
std::optional<int32_t> read_number(ByteReader& reader);

// Spaces, then `mark`. Reads nothing if something else comes next.
bool read_mark(ByteReader& reader, std::string_view mark);

// A number and the `mark` that ends it. Reads nothing unless both are there.
std::optional<int32_t> read_field(ByteReader& reader, std::string_view mark);

struct NumberPair {
  int32_t x = 0;
  int32_t y = 0;
};

// "x,y" and the `mark` that ends it. Reads nothing unless all of it is there.
std::optional<NumberPair> read_pair(ByteReader& reader, std::string_view mark);

}  // namespace relicfs::uniform
