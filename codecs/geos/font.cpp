#include "codecs/geos/font.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "codecs/geos/decoders.h"
#include "codecs/support/errors.h"

namespace relicfs::geos {
namespace {

constexpr size_t kFontIdField = 0x80;
constexpr unsigned kSizeBits = 6;
constexpr size_t kLargestSize = 63;
constexpr size_t kSystemFontSize = 9;
constexpr size_t kAsciiGlyphs = 96;

// A mega font has one size in six parts, and then a record of nothing but widths.
constexpr size_t kFirstMegaRecord = 48;
constexpr size_t kMegaWidthsRecord = 54;
constexpr size_t kGlyphsPerMegaRecord = 16;

// Today's font editors keep further Unicode glyphs in the high records: small faces with a longer
// header, each at the start of a block.
constexpr size_t kExtendedHeaderSize = 14;
constexpr size_t kGlyphsPerExtension = 64;
constexpr size_t kMostGlyphs = 16'384;

constexpr std::array<std::string_view, 31> kStandardFontNames{
    "BSW",    "University", "California", "Roma",    "Dwinelle", "Cory",      "Tolman",
    "Bubble", "FontKnox",   "Harmon",     "Mykonos", "Boalt",    "Stadium",   "Tilden",
    "Evans",  "Durrant",    "Telegraph",  "Superb",  "Bowditch", "Ormand",    "Elmwood",
    "Hearst", "Brennens",   "Channing",   "Putnam",  "LeConte",  "Commodore", "LW_Roma",
    "LW_Cal", "LW_Greek",   "LW_Barrows"};
constexpr unsigned kGermanCommodoreId = 129;

Font::Family standard_family(std::string_view name) {
  if (name.ends_with("Roma")) {
    return Font::Family::kSerif;
  }
  return name.starts_with("Commodore") || name == "LW_Barrows" ? Font::Family::kMono
                                                               : Font::Family::kSans;
}

struct FaceHeader {
  explicit FaceHeader(ByteReader reader)
      : baseline(reader.u8()),
        row_bytes(reader.u16le()),
        height(reader.u8()),
        positions(reader.u16le()),
        strip(reader.u16le()) {}

  size_t end() const { return strip + (row_bytes * height); }
  // The system font's table has room for one more, the Commodore logo.
  size_t glyph_count() const {
    return strip == positions + (2 * (kAsciiGlyphs + 2)) ? kAsciiGlyphs + 1 : kAsciiGlyphs;
  }

  size_t baseline;
  size_t row_bytes;
  size_t height;
  size_t positions;
  size_t strip;
};

void append_glyphs(const Record& record, size_t count, Face& face) {
  const FaceHeader header(record.reader());
  const std::string_view strip = record.bytes.substr(std::min(header.strip, record.bytes.size()));
  ByteReader positions = record.reader();
  positions.skip(header.positions);
  size_t left = positions.u16le();
  for (; count > 0; --count) {
    const size_t next = positions.u16le();
    // The last position is often junk, since nothing prints DEL.
    const size_t width = next > left && next <= header.row_bytes * 8 ? next - left : 0;
    face.glyphs.push_back({strip, header.row_bytes, left, width});
    left = next;
  }
}

Face read_face(const Record& record, Report& report) {
  const FaceHeader header(record.reader());
  Face face{header.baseline, header.height};
  append_glyphs(record, header.glyph_count(), face);
  if (record.bytes.size() < header.end()) {
    report.lose(record.offset + record.bytes.size(),
                fmt::format("a font record has {} of its {} bytes, so its last rows are blank",
                            record.bytes.size(), header.end()));
  }
  return face;
}

bool is_mega_font(const GeosFile& font) {
  constexpr size_t kHeightOffset = 3;
  const std::string_view first = font.records[kFirstMegaRecord].bytes;
  const auto has_same_height = [&](const Record& record) {
    return record.bytes.size() > kHeightOffset &&
           record.bytes[kHeightOffset] == first[kHeightOffset];
  };
  return first.size() > kHeightOffset && has_same_height(font.records[kMegaWidthsRecord]);
}

Face read_mega_face(const GeosFile& font, Report& report) {
  Face face = read_face(font.records[kFirstMegaRecord], report);
  for (size_t number = kFirstMegaRecord + 1; number < kMegaWidthsRecord; ++number) {
    if (!font.records[number].empty()) {
      const Face part = read_face(font.records[number], report);
      const auto first = static_cast<ptrdiff_t>((number - kFirstMegaRecord) * kGlyphsPerMegaRecord);
      std::copy_n(part.glyphs.begin() + first, kGlyphsPerMegaRecord, face.glyphs.begin() + first);
    }
  }
  return face;
}

void append_extensions(const Record& record, Face& face) {
  for (size_t start = 0; start + kExtendedHeaderSize < record.bytes.size(); start += kBlockSize) {
    const Record part{record.bytes.substr(start), record.offset + start};
    const FaceHeader header(part.reader());
    if (header.positions == kExtendedHeaderSize && header.baseline == face.baseline &&
        header.height == face.height && header.end() <= part.bytes.size() &&
        header.strip > kExtendedHeaderSize + (2 * kGlyphsPerExtension)) {
      if (face.glyphs.size() >= kMostGlyphs) {
        throw FormatError(part.offset,
                          fmt::format("it passes the limit of {} glyphs", kMostGlyphs));
      }
      append_glyphs(part, kGlyphsPerExtension, face);
    }
  }
}

Image draw_size(Decoding& decoding, size_t size) {
  const GeosFile& font = decoding.file;
  Face face = read_size(font, size, decoding.report);
  const auto standard = static_cast<ptrdiff_t>(face.glyphs.size());
  for (size_t number = kRecordCount - 1; number > kLargestSize; --number) {
    append_extensions(font.records[number], face);
  }
  const auto is_absent = [](const Glyph& glyph) { return glyph.width == 0; };
  face.glyphs.erase(std::remove_if(face.glyphs.begin() + standard, face.glyphs.end(), is_absent),
                    face.glyphs.end());
  return draw_specimen(face, decoding, font.records[size].offset);
}

}  // namespace

bool Glyph::has_ink(size_t x, size_t y) const {
  const size_t byte = (y * row_bytes) + ((left + x) / 8);
  return byte < strip.size() &&
         (static_cast<uint8_t>(strip[byte]) & (0x80U >> (left + x) % 8)) != 0;
}

Face read_size(const GeosFile& font, size_t size, Report& report) {
  return size == kFirstMegaRecord && is_mega_font(font) ? read_mega_face(font, report)
                                                        : read_face(font.records[size], report);
}

uint16_t font_id(const InfoBlock& info) {
  return info.word(kFontIdField) & (0xFFFFU >> kSizeBits);
}

bool is_fixed_width(const GeosFile& font) {
  const auto first = std::ranges::find_if_not(font.records, &Record::empty);
  if (first == font.records.end()) {
    return false;
  }
  try {
    Report ignored;
    const Face face = read_face(*first, ignored);
    const auto width = [&](char c) { return face.glyphs[static_cast<size_t>(c - ' ')].width; };
    return width('m') > 0 && width('i') == width('m') && width('.') == width('m');
  } catch (const FormatError&) {
    return false;
  }
}

Font font_for(uint16_t font_word, const Metadata& hints) {
  const unsigned id = unsigned{font_word} >> kSizeBits;
  const size_t size = font_word & kLargestSize;
  Font font{.size = static_cast<double>(size == 0 ? kSystemFontSize : size)};
  if (id < kStandardFontNames.size()) {
    font.name = kStandardFontNames[id];
  } else if (id == kGermanCommodoreId) {
    font.name = "Commodore_GE";
  }
  font.family = standard_family(font.name);

  const std::string key = std::to_string(id);
  if (const auto* names = hints.get<Metadata::Table>(kFontNamesHint); names != nullptr && id != 0) {
    const auto found = std::ranges::find(*names, key, &Metadata::Table::value_type::first);
    if (found != names->end()) {
      font.name = found->second;
      const auto* fixed = hints.get<Metadata::List>(kFixedWidthFontsHint);
      if (fixed != nullptr && std::ranges::find(*fixed, key) != fixed->end()) {
        font.family = Font::Family::kMono;
      }
    }
  }
  return font;
}

void decode_font(Decoding& decoding) {
  const bool has_mega_size = is_mega_font(decoding.file);
  Metadata::List sizes;
  for (size_t size = 0; size <= kLargestSize; ++size) {
    const bool is_mega = has_mega_size && size >= kFirstMegaRecord && size <= kMegaWidthsRecord;
    if (decoding.file.records[size].empty() || (is_mega && size > kFirstMegaRecord)) {
      continue;
    }
    try {
      decoding.document.pictures.push_back(
          {draw_size(decoding, size), fmt::format("{} point", size)});
      sizes.push_back(std::to_string(size));
    } catch (const FormatError& error) {
      decoding.report.lose(error.offset(),
                           fmt::format("size {} is not shown: {}", size, error.what()));
    }
  }
  if (sizes.empty()) {
    decoding.report.lose(0, "the font has no size that can be shown");
  }
  decoding.metadata.set("font_id", int64_t{font_id(decoding.file.info)});
  decoding.metadata.set("point_sizes", std::move(sizes));
}

}  // namespace relicfs::geos
