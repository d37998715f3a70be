#pragma once

// The paragraphs at a document's start that set up its pages.

#include <span>
#include <string_view>
#include <vector>

#include "codecs/bravo/paragraphs.h"
#include "codecs/model/metadata.h"

namespace relicfs::bravo {

enum class ProfileKey {
  kPageNumbers,
  kPrivateDataStamp,
  kColumns,
  kMargins,
  kLineNumbers,
  kHeading,
  kOddHeading,
  kEvenHeading,
};

struct ProfileLine {
  ProfileKey key = ProfileKey::kPageNumbers;
  // What follows its label.
  std::string_view fields;
};

struct ProfilePart {
  enum class Role { kSettings, kRunningHead };

  Role role = Role::kSettings;
  std::vector<ProfileLine> settings;
  // Lines among the settings that are none, and so are shown as text.
  std::vector<std::string_view> other_lines;
};

struct Profile {
  // One for each of the document's first paragraphs.
  std::vector<ProfilePart> parts;
  // "page_numbers" and the like, each with the rest of its line.
  Metadata::Table settings;
};

Profile read_profile(std::span<const StoredParagraph> paragraphs);

}  // namespace relicfs::bravo
