#include "codecs/mail/mule.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "codecs/mail/lines.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

// A character is a lead byte that names its set, then one to three bytes from kFirstTrail up.
constexpr unsigned kFirstLead = 0x81;
constexpr unsigned kLastLead = 0x9D;
constexpr unsigned kFirstTrail = 0xA0;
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

// Calls `visit` with each run of ASCII and the character after it, which at the end is empty.
template <typename Visit>
bool for_each_character(std::string_view text, Visit visit) {
  while (true) {
    const auto high = std::ranges::find_if(text, [](char c) { return (c & 0x80) != 0; });
    const std::string_view plain(text.begin(), high);
    text.remove_prefix(plain.size());
    if (text.empty()) {
      visit(plain, text);
      return true;
    }
    const unsigned lead = byte_of(text, 0);
    const size_t size =
        2U + (lead >= kFirstTwoByteSet ? 1 : 0) + (lead >= kPrivateTwoByteSet ? 1 : 0);
    const auto is_trail = [](char c) { return static_cast<uint8_t>(c) >= kFirstTrail; };
    if (lead < kFirstLead || lead > kLastLead || text.size() < size ||
        !std::ranges::all_of(text.substr(1, size - 1), is_trail)) {
      return false;
    }
    visit(plain, text.substr(0, size));
    text.remove_prefix(size);
  }
}

// Emacs packs Big5's rows of 157 into two sets with rows of 94.
void append_big5(std::string& out, std::string_view character) {
  constexpr unsigned kRow = 157;
  constexpr unsigned kLowCells = 0x3F;
  constexpr unsigned kFirstCell = 0xA1;
  const unsigned index =
      (byte_of(character, 1) - kFirstCell) * 94 + byte_of(character, 2) - kFirstCell;
  const unsigned first_row = byte_of(character, 0) == kBig5Common ? 0xA1 : 0xC9;
  const unsigned cell = index % kRow;
  out += static_cast<char>(first_row + index / kRow);
  out += static_cast<char>(cell < kLowCells ? 0x40 + cell : kFirstCell + cell - kLowCells);
}

// Latin-1, and the three private sets that hold ranges of Unicode in rows of 96.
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
  return kRangeStarts[second - kFirstUnicodeSet] + (byte_of(character, 2) - kFirstTrail) * 96 +
         byte_of(character, 3) - kFirstTrail;
}

size_t set_of(std::string_view character) {
  const unsigned lead = character.empty() ? 0 : byte_of(character, 0);
  return static_cast<size_t>(std::ranges::find(kMuleSets, lead, &MuleSet::lead) -
                             kMuleSets.begin());
}

}  // namespace

std::optional<Conversion> mule_to_utf8(std::string_view text) {
  // Opening a converter is slow, so each set's characters go through it together, one to a line.
  std::array<std::string, kMuleSets.size()> batches;
  const bool valid = for_each_character(text, [&](std::string_view, std::string_view character) {
    if (const size_t set = set_of(character); set < kMuleSets.size()) {
      if (kMuleSets[set].lead >= kBig5Common) {
        append_big5(batches[set], character);
      } else {
        batches[set].append(kMuleSets[set].shift).append(character.substr(1));
      }
      batches[set] += '\n';
    }
  });
  if (!valid) {
    return std::nullopt;
  }
  std::array<std::string_view, kMuleSets.size()> converted;
  for (size_t set = 0; set < batches.size(); ++set) {
    if (!batches[set].empty()) {
      batches[set] = to_utf8(batches[set], kMuleSets[set].charset).value_or(Conversion{}).text;
      converted[set] = batches[set];
    }
  }
  Conversion result;
  for_each_character(text, [&](std::string_view plain, std::string_view character) {
    result.text += plain;
    if (character.empty()) {
      return;
    }
    char32_t decoded = direct_character(character);
    if (const size_t set = set_of(character); set < kMuleSets.size()) {
      std::string_view line = take_line(converted[set]);
      decoded = line.empty() ? utf8::kReplacement : utf8::take(line);
    }
    if (decoded == utf8::kReplacement && character != kMuleReplacement) {
      result.first_bad_byte = result.first_bad_byte.value_or(position_in(text, character));
    }
    utf8::append(result.text, decoded);
  });
  return result;
}

}  // namespace relicfs::mail
