#include "codecs/mail/text/mule.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <mutex>

#include "codecs/mail/text/lines.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

// A character is a lead byte that names its set, then one to three bytes from kFirstTrail up.
constexpr unsigned kFirstLead = 0x81;
constexpr unsigned kLastLead = 0x9D;
constexpr unsigned kFirstTrail = 0xA0;
constexpr unsigned kCellsInRow = 96;
constexpr unsigned kLatin1 = 0x81;
constexpr unsigned kFirstTwoByteSet = 0x90;
constexpr unsigned kBig5Common = 0x98;
constexpr unsigned kBig5Rare = 0x99;
constexpr unsigned kPrivateTwoByteSet = 0x9C;
// U+FFFD itself, which a sender may have written.
constexpr std::string_view kMuleReplacement = "\x9C\xF3\xF5\xBD";

// The set's characters are those of `charset` that begin with `shift`.
struct MuleSet {
  unsigned lead;
  std::string_view charset;
  std::string_view shift;
};

constexpr auto kMuleSets = std::to_array<MuleSet>({
    {0x82, "ISO-8859-2"},
    {0x83, "ISO-8859-3"},
    {0x84, "ISO-8859-4"},
    {0x85, "TIS-620"},
    {0x86, "ISO-8859-7"},
    {0x87, "ISO-8859-6"},
    {0x88, "ISO-8859-8"},
    {0x89, "EUC-JP", "\x8E"},
    {0x8C, "ISO-8859-5"},
    {0x8D, "ISO-8859-9"},
    {0x8E, "ISO-8859-15"},
    {0x8F, "ISO-8859-14"},
    {0x90, "EUC-JP"},
    {0x91, "EUC-CN"},
    {0x92, "EUC-JP"},
    {0x93, "EUC-KR"},
    {0x94, "EUC-JP", "\x8F"},
    {0x95, "EUC-TW"},
    {0x96, "EUC-TW", "\x8E\xA2"},
    {0x97, "EUC-JISX0213"},
    {kBig5Common, "BIG5"},
    {kBig5Rare, "BIG5"},
});

unsigned byte_of(std::string_view text, size_t at) {
  return static_cast<uint8_t>(text[at]);
}

// Empty if `text` begins with no valid one.
std::string_view first_character(std::string_view text) {
  const unsigned lead = byte_of(text, 0);
  const size_t size =
      2U + (lead >= kFirstTwoByteSet ? 1 : 0) + (lead >= kPrivateTwoByteSet ? 1 : 0);
  const auto is_trail = [](char c) { return static_cast<uint8_t>(c) >= kFirstTrail; };
  const bool valid = lead >= kFirstLead && lead <= kLastLead && text.size() >= size &&
                     std::ranges::all_of(text.substr(1, size - 1), is_trail);
  return text.substr(0, valid ? size : 0);
}

unsigned cell_of(std::string_view trail) {
  unsigned cell = 0;
  for (size_t at = 0; at < trail.size(); ++at) {
    cell = cell * kCellsInRow + byte_of(trail, at) - kFirstTrail;
  }
  return cell;
}

// Emacs packs Big5's rows of 157 into two sets with rows of 94.
void append_big5(std::string& out, unsigned lead, unsigned row, unsigned column) {
  constexpr unsigned kBig5Row = 157;
  constexpr unsigned kLowCells = 0x3F;
  constexpr unsigned kFirstCell = 0xA1;
  if (row < kFirstCell || column < kFirstCell) {
    return;
  }
  const unsigned index = (row - kFirstCell) * 94 + column - kFirstCell;
  const unsigned first_row = lead == kBig5Common ? 0xA1 : 0xC9;
  const unsigned cell = index % kBig5Row;
  out += static_cast<char>(first_row + index / kBig5Row);
  out += static_cast<char>(cell < kLowCells ? 0x40 + cell : kFirstCell + cell - kLowCells);
}

// Latin-1, and the three private sets that hold ranges of Unicode .
char32_t direct_character(std::string_view character) {
  constexpr unsigned kFirstUnicodeSet = 0xF2;
  constexpr std::array<char32_t, 3> kRangeStarts = {0x2500, 0xE000, 0x0100};
  const unsigned lead = byte_of(character, 0);
  const unsigned second = byte_of(character, 1);
  if (lead == kLatin1) {
    return second;
  }
  if (lead != kPrivateTwoByteSet || second - kFirstUnicodeSet >= kRangeStarts.size()) {
    return utf8::kReplacement;
  }
  return kRangeStarts[second - kFirstUnicodeSet] + cell_of(character.substr(2));
}

// Every cell of a set, through iconv, one to a line.
std::u32string make_table(const MuleSet& set) {
  const unsigned rows = set.lead >= kFirstTwoByteSet ? kCellsInRow : 1;
  std::string cells;
  for (unsigned cell = 0; cell < rows * kCellsInRow; ++cell) {
    const unsigned row = kFirstTrail + cell / kCellsInRow;
    const unsigned column = kFirstTrail + cell % kCellsInRow;
    if (set.lead >= kBig5Common) {
      append_big5(cells, set.lead, row, column);
    } else {
      cells.append(set.shift).append(rows > 1 ? 1 : 0, static_cast<char>(row)) +=
          static_cast<char>(column);
    }
    // A decoder may take a bad cell for the start of a longer one.
    cells += "   \n";
  }
  const std::string converted = to_utf8(cells, set.charset).value_or(Conversion{}).text;
  std::u32string table(size_t{rows} * kCellsInRow, utf8::kReplacement);
  std::string_view lines = converted;
  for (char32_t& character : table) {
    std::string_view line = take_line(lines);
    character = strip(line).empty() ? utf8::kReplacement : utf8::take(line);
  }
  return table;
}

// Opening a converter may load a library, which is too slow to do for each message.
const std::u32string& table_of(size_t set) {
  static std::array<std::once_flag, kMuleSets.size()> made;
  static std::array<std::u32string, kMuleSets.size()> tables;
  std::call_once(made[set], [set] { tables[set] = make_table(kMuleSets[set]); });
  return tables[set];
}

char32_t decode_character(std::string_view character) {
  const auto* const set = std::ranges::find(kMuleSets, byte_of(character, 0), &MuleSet::lead);
  if (set == kMuleSets.end()) {
    return direct_character(character);
  }
  return table_of(static_cast<size_t>(set - kMuleSets.begin()))[cell_of(character.substr(1))];
}

}  // namespace

std::optional<Conversion> mule_to_utf8(std::string_view text) {
  Conversion result;
  for (std::string_view rest = text; !rest.empty();) {
    const auto* const high = std::ranges::find_if(rest, [](char c) { return (c & 0x80) != 0; });
    result.text.append(rest.begin(), high);
    rest = {high, rest.end()};
    if (rest.empty()) {
      break;
    }
    const std::string_view character = first_character(rest);
    if (character.empty()) {
      return std::nullopt;
    }
    const char32_t decoded = decode_character(character);
    if (decoded == utf8::kReplacement && character != kMuleReplacement) {
      result.first_bad_byte = result.first_bad_byte.value_or(position_in(text, character));
    }
    utf8::append(result.text, decoded);
    rest.remove_prefix(character.size());
  }
  return result;
}

}  // namespace relicfs::mail
