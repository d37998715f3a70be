#pragma once

#include <span>
#include <vector>

#include "codecs/bravo/appearance.h"
#include "codecs/bravo/paragraphs.h"
#include "codecs/bravo/profile.h"
#include "codecs/bravo/user_cm.h"

namespace relicfs::bravo {

// A file taken apart, as both the flowing text and the printed pages need it. It points into the
// file's text.
struct Manuscript {
  Manuscript(const FileText& file, UserSettings user_settings, bool is_smalltalk);

  // The paragraphs after the profile.
  std::span<const StoredParagraph> body() const {
    return std::span(paragraphs).subspan(profile.parts.size());
  }

  std::vector<StoredParagraph> paragraphs;
  UserSettings settings;
  Appearance appearance;
  Profile profile;
  bool has_lf_line_ends;
};

}  // namespace relicfs::bravo
