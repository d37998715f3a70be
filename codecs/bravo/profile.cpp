#include "codecs/bravo/profile.h"

#include <algorithm>
#include <array>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::bravo {
namespace {

struct KnownKey {
  ProfileKey key;
  std::string_view label;
  std::string_view name;
};

constexpr std::array<KnownKey, 8> kProfileKeys = {{
    {ProfileKey::kPageNumbers, "Page Numbers:", "page_numbers"},
    {ProfileKey::kPrivateDataStamp, "Private Data Stamp:", "private_data_stamp"},
    {ProfileKey::kColumns, "Columns:", "columns"},
    {ProfileKey::kMargins, "Margins:", "margins"},
    {ProfileKey::kLineNumbers, "Line Numbers:", "line_numbers"},
    {ProfileKey::kHeading, "Heading:", "heading"},
    {ProfileKey::kOddHeading, "Odd Heading:", "odd_heading"},
    {ProfileKey::kEvenHeading, "Even Heading:", "even_heading"},
}};

void add_setting(Metadata::Table& settings, std::string_view name, std::string_view value) {
  auto entry = std::ranges::find_if(settings, [&](const auto& row) { return row.first == name; });
  if (entry == settings.end()) {
    entry = settings.emplace(settings.end(), name, "");
  }
  std::string& words = entry->second;
  while (!(value = ascii::trim_left(value)).empty()) {
    const std::string_view word = value.substr(0, value.find_first_of(ascii::kWhitespace));
    words += words.empty() ? "" : " ";
    words += utf8::printable(word);
    value.remove_prefix(word.size());
  }
}

// Returns whether a running head follows.
bool read_settings(std::string_view text, ProfilePart& part, Metadata::Table& settings) {
  bool announces_head = false;
  while (!(text = ascii::trim_left(text)).empty()) {
    const std::string_view line = text.substr(0, text.find_first_of(kLineEnds));
    text.remove_prefix(line.size());
    const auto* key = std::ranges::find_if(
        kProfileKeys, [&](const KnownKey& each) { return ascii::istarts_with(line, each.label); });
    if (key == kProfileKeys.end()) {
      part.other_lines.push_back(line);
      continue;
    }
    const std::string_view value = ascii::trim(line.substr(key->label.size()));
    part.settings.push_back({key->key, value});
    if (key->name.ends_with("heading")) {
      announces_head = true;
      if (!value.empty() && !ascii::iequals(value, "Not-on-first-page")) {
        part.other_lines.push_back(line);
        continue;
      }
    }
    if (!value.empty()) {
      add_setting(settings, key->name, value);
    }
  }
  return announces_head;
}

}  // namespace

Profile read_profile(std::span<const StoredParagraph> paragraphs) {
  Profile profile;
  bool head_is_next = false;
  for (const StoredParagraph& paragraph : paragraphs) {
    if (!paragraph.looks.profile) {
      break;
    }
    ProfilePart& part = profile.parts.emplace_back();
    if (head_is_next) {
      part.role = ProfilePart::Role::kRunningHead;
      head_is_next = false;
    } else {
      head_is_next = read_settings(paragraph.text, part, profile.settings);
    }
  }
  return profile;
}

}  // namespace relicfs::bravo
