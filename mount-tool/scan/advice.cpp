#include "mount-tool/scan/advice.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

#include "codecs/support/ascii.h"
#include "mount-tool/messages.h"

namespace relicfs {
namespace {

constexpr size_t kMostFontsNamed = 5;

// How the text was read, if that was a guess that matters; else empty.
std::string guessed_charset(const Findings& findings) {
  const auto asks_for_setting = [](const Warning& warning) {
    return warning.text.find("charset setting") != std::string::npos;
  };
  const auto* charset = findings.metadata.get<std::string>("charset");
  if (std::ranges::any_of(findings.report.warnings(), asks_for_setting)) {
    return charset == nullptr ? "a guess" : *charset;
  }
  // UniForm records its character set.
  const bool is_certain = charset == nullptr || findings.format.starts_with("uniform") ||
                          ascii::iends_with(*charset, "ascii") ||
                          ascii::istarts_with(*charset, "utf-");
  return is_certain ? "" : *charset;
}

std::string glob_for(std::string_view path) {
  std::string glob;
  for (const char c : path) {
    glob += std::string_view("*?[\\").find(c) == std::string_view::npos ? "" : "\\";
    glob += c;
  }
  return glob;
}

}  // namespace

void Advice::Cases::add(const std::string& at, std::string_view about) {
  if (count++ == 0 || at < path) {
    path = at;
    detail = about;
  }
}

void Advice::consider(const std::string& path, const Findings& findings, bool charset_is_chosen) {
  // The setting finds GEOS fonts alone.
  const auto* missing = findings.metadata.get<Metadata::List>("missing_fonts");
  if (missing != nullptr && !missing->empty() && findings.format.starts_with("geo")) {
    lacking_fonts_.add(path, "");
    missing_fonts_.insert(missing->begin(), missing->end());
  }
  if (const std::string charset = guessed_charset(findings);
      !charset.empty() && !charset_is_chosen) {
    guessed_.add(path, charset);
  }
}

void Advice::consider_unconverted(const std::string& path, std::string_view format_to_try) {
  if (!format_to_try.empty()) {
    misnamed_.add(path, format_to_try);
  }
}

std::vector<Advice::Hint> Advice::hints() const {
  std::vector<Hint> hints;
  if (lacking_fonts_.count > 0) {
    const size_t named = std::min(missing_fonts_.size(), kMostFontsNamed);
    const auto first = missing_fonts_.begin();
    hints.push_back(
        {"fonts", lacking_fonts_.count,
         fmt::format("The printed pages of {} use a stand-in for fonts that were not found ({}{}). "
                     "If you have them, name their folder or disk with --fonts=PATH.",
                     counted(lacking_fonts_.count, "document"),
                     fmt::join(first, std::next(first, static_cast<ptrdiff_t>(named)), ", "),
                     named < missing_fonts_.size()
                         ? fmt::format(" and {} more", missing_fonts_.size() - named)
                         : "")});
  }
  if (guessed_.count > 0) {
    hints.push_back(
        {"charset", guessed_.count,
         fmt::format("The character set of {} was guessed: {} is read as {}. If letters "
                     "look wrong, name the right set with --charset=NAME.",
                     counted(guessed_.count, "file"), guessed_.path, guessed_.detail)});
  }
  if (misnamed_.count > 0) {
    const std::string choice = glob_for(misnamed_.path) + ':' + misnamed_.detail;
    hints.push_back({"as", misnamed_.count,
                     fmt::format("The name and the content of {} disagree; --list says how. To "
                                 "read one anyway, name its format, as in:",
                                 counted(misnamed_.count, "file")),
                     "--as=" + shell_word(choice)});
  }
  return hints;
}

}  // namespace relicfs
