#include "codecs/mail/mime/gmime.h"

#include <array>

namespace relicfs::mail {

GMimeParserOptions* parser_options() {
  // g_mime_init() is not safe to race, and GMime cannot be started again once shut down.
  static GMimeParserOptions* const options = [] {
    g_mime_init();
    GMimeParserOptions* const made = g_mime_parser_options_new();
    std::array<const char*, 4> charsets = {"utf-8", "windows-1252", "iso-8859-1", nullptr};
    g_mime_parser_options_set_fallback_charsets(made, charsets.data());
    return made;
  }();
  return options;
}

}  // namespace relicfs::mail
