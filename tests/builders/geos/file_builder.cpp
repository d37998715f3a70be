#include "tests/builders/geos/file_builder.h"

#include <algorithm>
#include <utility>

namespace relicfs::builders::geos {
namespace {

constexpr size_t kBlock = 254;
constexpr unsigned kClosedUsr = 0x83;
constexpr uint8_t kSystemType = 4;

char pixel_byte(const Ink& ink, size_t column, size_t y) {
  unsigned bits = 0;
  for (size_t x = column * 8; x < (column + 1) * 8; ++x) {
    bits = (bits << 1U) | (ink(x, y) ? 1U : 0U);
  }
  return static_cast<char>(bits);
}

std::string pixel_rows(size_t columns, size_t height, const Ink& ink) {
  std::string rows;
  for (size_t index = 0; index < columns * height; ++index) {
    rows += pixel_byte(ink, index % columns, index / columns);
  }
  return rows;
}

// Pictures and paintings both have runs and literals, under different codes.
std::string pack(std::string_view bytes, size_t run_base, size_t literal_base) {
  constexpr size_t kLongestPacket = 63;
  std::string out;
  while (!bytes.empty()) {
    const std::string_view next = bytes.substr(0, kLongestPacket);
    const size_t run = std::min(next.find_first_not_of(next[0]), next.size());
    const size_t length = run > 2 ? run : std::min<size_t>(next.size(), 8);
    out += static_cast<char>((run > 2 ? run_base : literal_base) + length);
    out += next.substr(0, run > 2 ? 1 : length);
    bytes.remove_prefix(length);
  }
  return out;
}

std::string counted(std::string_view text) {
  return word(text.size()) + std::string(text);
}

File album(std::string class_name, const std::vector<std::string>& pages,
           const std::vector<std::string>& captions) {
  File file{.class_name = std::move(class_name) + (captions.empty() ? "V1.0" : "V2.1")};
  for (const std::string& page : pages) {
    file.records.emplace(file.records.size(), page);
  }
  if (!captions.empty()) {
    std::string table(1, static_cast<char>(pages.size()));
    for (const std::string& caption : captions) {
      table += padded(caption, 17);
    }
    file.records[pages.size()] = padded(table, 1 + (17 * (pages.size() + 1)));
  }
  return file;
}

}  // namespace

std::string bytes_of(std::initializer_list<unsigned> values) {
  std::string bytes;
  for (const unsigned value : values) {
    bytes += static_cast<char>(value);
  }
  return bytes;
}

std::string word(size_t value) {
  return {static_cast<char>(value), static_cast<char>(value >> 8U)};
}

std::string padded(std::string_view text, size_t length, char filler) {
  std::string result(text);
  result.resize(length, filler);
  return result;
}

std::string File::directory_entry() const {
  size_t blocks = is_vlir ? 2 : 1;
  for (const auto& [number, bytes] : records) {
    blocks += (bytes.size() + kBlock - 1) / kBlock;
  }
  return bytes_of({kClosedUsr, 0, 0}) + padded(name, 16, '\xA0') +
         bytes_of({0, 0, is_vlir ? 1U : 0U, geos_type}) + std::string(date.begin(), date.end()) +
         word(blocks);
}

std::string File::info_block() const {
  const std::string icon =
      pixel_rows(3, 21, [](size_t x, size_t y) { return x % 23 == 0 || y % 20 == 0; });
  std::string sector = bytes_of({0, 0xFF, 3, 21, 0xBF}) + icon +
                       bytes_of({kClosedUsr, geos_type, is_vlir ? 1U : 0U});
  sector =
      padded(sector, 0x4D) + padded(class_name, 20) + padded(author, 20) + padded(application, 20);
  sector = padded(sector, 0xA0) + padded(comment, 96);
  for (const auto& [offset, bytes] : info_fields) {
    sector.replace(offset, bytes.size(), bytes);
  }
  return sector.substr(2);
}

std::string convert(const File& file, const ConvertStyle& style) {
  const std::string heading =
      padded(file.directory_entry() + style.signature, kBlock) + file.info_block();
  if (!file.is_vlir) {
    return heading + file.records.at(0);
  }
  std::string table;
  std::string body;
  for (size_t number = 0; number < 127; ++number) {
    const auto record = file.records.find(number);
    const size_t size = record == file.records.end() ? 0 : record->second.size();
    if (size == 0) {
      table += bytes_of({0, 0xFF});
    } else if (style.is_packed) {
      table += {static_cast<char>(size / kBlock), static_cast<char>(size % kBlock)};
      body += record->second;
    } else {
      table += {static_cast<char>(((size - 1) / kBlock) + 1),
                static_cast<char>(((size - 1) % kBlock) + 2)};
      body.append((kBlock - (body.size() % kBlock)) % kBlock, style.filler);
      body += record->second;
    }
  }
  return heading + table + body;
}

std::string RulerEscape::margins_and_tabs() const {
  std::string out = word(left) + word(right);
  for (size_t index = 0; index < 8; ++index) {
    out += word(index < tabs.size() ? tabs[index] : right);
  }
  return out;
}

std::string RulerEscape::bytes() const {
  return '\x11' + margins_and_tabs() + word(first_line) + bytes_of({flags, 0, 0, 0});
}

std::string font_escape(unsigned id, unsigned size, unsigned style) {
  return '\x17' + word((id << 6U) | size) + bytes_of({style});
}

std::string picture_escape(std::string_view picture, unsigned record) {
  return '\x10' + std::string(picture.substr(0, 3)) + bytes_of({record});
}

std::string pack_picture_bytes(std::string_view bytes) {
  return pack(bytes, 0, 128);
}

std::string picture(size_t columns, size_t height, const Ink& ink, const CellColours& colours) {
  std::string bytes = pixel_rows(columns, height, ink);
  for (size_t cell = 0; colours && cell < columns * ((height + 7) / 8); ++cell) {
    bytes += static_cast<char>(colours(cell % columns, cell / columns));
  }
  return static_cast<char>(columns) + word(height) + pack_picture_bytes(bytes);
}

File geowrite(std::map<size_t, std::string> records, std::string_view version) {
  return {.class_name = "Write Image V" + std::string(version),
          .application = "geoWrite    V2.1",
          .info_fields = {{0x89, word(1)}, {0x90, word(752)}},
          .records = std::move(records)};
}

File geopaint(const Ink& ink, const CellColours& colours) {
  File file{.class_name = "Paint Image V1.1", .application = "geoPaint    V2.0"};
  for (size_t strip = 0; strip < 45; ++strip) {
    std::string cells;
    std::string cell_colours;
    for (size_t cell = 0; cell < 160; ++cell) {
      const size_t row = (2 * strip) + (cell / 80);
      for (size_t y = 8 * row; y < 8 * (row + 1); ++y) {
        cells += pixel_byte(ink, cell % 80, y);
      }
      cell_colours += static_cast<char>(colours(cell % 80, row));
    }
    file.records[strip] = pack(padded(cells, 1288) + cell_colours, 0x80, 0) + '\0';
  }
  return file;
}

File photo_scrap(std::string picture) {
  return {.name = "Photo Scrap",
          .class_name = "Photo Scrap V1.1",
          .is_vlir = false,
          .geos_type = kSystemType,
          .records = {{0, std::move(picture)}}};
}

File text_scrap(std::string_view text) {
  return {.name = "Text  Scrap",
          .class_name = "Text  Scrap V2.0",
          .is_vlir = false,
          .geos_type = kSystemType,
          .records = {{0, counted(text)}}};
}

File photo_album(const std::vector<std::string>& pictures,
                 const std::vector<std::string>& captions) {
  return album("photo album ", pictures, captions);
}

File text_album(const std::vector<std::string>& texts, const std::vector<std::string>& captions) {
  std::vector<std::string> scraps(texts.size());
  std::ranges::transform(texts, scraps.begin(), counted);
  return album("text album  ", scraps, captions);
}

File notepad(const std::vector<std::string>& pages) {
  File file{.name = "Notes", .class_name = "Notes       V1.0", .geos_type = kSystemType};
  for (const std::string& page : pages) {
    file.records.emplace(file.records.size(), page + '\0');
  }
  return file;
}

std::string font_record(size_t height, const std::vector<size_t>& widths, const Ink& ink) {
  size_t x = 0;
  std::string positions = word(0);
  for (const size_t width : widths) {
    x += width;
    positions += word(x);
  }
  const size_t columns = (x + 7) / 8;
  return static_cast<char>((height * 5 / 6) - 1) + word(columns) + static_cast<char>(height) +
         word(8) + word(8 + positions.size()) + positions + pixel_rows(columns, height, ink);
}

File font(unsigned id, std::map<size_t, std::string> records) {
  std::string font_words;
  for (const auto& [size, record] : records) {
    font_words += size < 64 ? word((id << 6U) | size) : "";
  }
  return {.class_name = "Font        V1.0",
          .geos_type = 8,
          .info_fields = {{0x80, word(id)}, {0x82, font_words}},
          .records = std::move(records)};
}

}  // namespace relicfs::builders::geos
