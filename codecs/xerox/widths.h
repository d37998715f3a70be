#pragma once

// How wide Xerox's printers made each character. Lengths are micas, 2540 to the inch.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace relicfs::xerox {

// Both units are whole numbers of eighteenths of a mica, so each rounds as Xerox's programs did.
class TypeSize {
 public:
  static constexpr TypeSize points(uint16_t size) { return TypeSize(size * int64_t{635}); }
  static constexpr TypeSize micas(uint16_t size) { return TypeSize(size * kPartsOfAMica); }

  // So many thousandths of the size, in micas, rounded down.
  constexpr int32_t scale(int32_t thousandths) const {
    return static_cast<int32_t>(thousandths * parts_ / (kPartsOfAMica * 1000));
  }
  constexpr int32_t in_micas() const { return scale(1000); }

 private:
  static constexpr int64_t kPartsOfAMica = 18;

  constexpr explicit TypeSize(int64_t parts) : parts_(parts) {}

  int64_t parts_;
};

struct FontRequest {
  // In any case.
  std::string_view family;
  // As stored: 1 for italic, plus 2 if bold or 4 if light, plus 6 if condensed or 12 if expanded.
  uint8_t face = 0;
  TypeSize size = TypeSize::points(10);

  static constexpr uint8_t face_of(bool bold, bool italic) {
    return (bold ? 2 : 0) + (italic ? 1 : 0);
  }
  constexpr bool is_bold() const { return face % 6 / 2 == 1; }
  constexpr bool is_italic() const { return face % 2 == 1; }
};

// By byte; nothing where the font has no character.
using CharacterWidths = std::array<std::optional<int32_t>, 256>;

// From the table of the usual families that is built in, if it has that family and face.
std::optional<CharacterWidths> standard_widths(const FontRequest& font);

// A Fonts.Widths file.
class WidthsFile {
 public:
  static constexpr std::string_view kName = "Fonts.Widths";

  WidthsFile() = default;
  // Any bytes. Entries that are damaged are left out.
  explicit WidthsFile(std::string bytes);

  bool empty() const { return entries_.empty(); }
  std::optional<CharacterWidths> find(const FontRequest& font) const;
  size_t heap_bytes() const;

 private:
  struct Entry {
    uint8_t family_code = 0;
    uint8_t face = 0;
    uint8_t first = 0;
    uint8_t last = 0;
    // Zero if the widths are thousandths of any size.
    uint16_t size = 0;
    bool is_fixed_pitch = false;
    // Where the widths lie in bytes_.
    size_t start = 0;
  };
  struct Name {
    uint8_t family_code = 0;
    std::string text;
  };

  void read_index();
  void read_name(std::string_view stored);
  void read_entry(std::string_view stored);
  CharacterWidths widths_of(const Entry& entry, TypeSize size) const;

  std::string bytes_;
  std::vector<Name> names_;
  std::vector<Entry> entries_;
};

}  // namespace relicfs::xerox
