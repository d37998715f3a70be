#include "codecs/bravo/manuscript.h"

#include <utility>

namespace relicfs::bravo {

Manuscript::Manuscript(const FileText& file, UserSettings user_settings, bool is_smalltalk)
    : paragraphs(split_paragraphs(file.text())),
      settings(std::move(user_settings)),
      appearance(paragraphs, settings, is_smalltalk),
      profile(read_profile(paragraphs)),
      has_lf_line_ends(file.has_lf_line_ends()) {}

}  // namespace relicfs::bravo
