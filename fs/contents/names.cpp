#include "fs/contents/names.h"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>
#include <array>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

// Leaves room within 255 bytes for a repeat's number and a suffix.
constexpr size_t kLongestName = 200;
constexpr size_t kLongestExtension = 16;
constexpr std::u32string_view kForbidden = U"\\/:*?\"<>|";
constexpr char kStandIn = '_';

bool is_device_name(std::string_view stem) {
  constexpr std::array<std::string_view, 6> kDevices = {"con", "prn",    "aux",
                                                        "nul", "conin$", "conout$"};
  constexpr std::array<std::string_view, 3> kRaisedDigits = {"¹", "²", "³"};
  const std::string lower = ascii::lowered(stem);
  if (lower.starts_with("com") || lower.starts_with("lpt")) {
    const std::string_view number = std::string_view(lower).substr(3);
    return (number.size() == 1 && ascii::is_digit(number[0])) ||
           std::ranges::count(kRaisedDigits, number) > 0;
  }
  return std::ranges::count(kDevices, lower) > 0;
}

std::string shortened(std::string name) {
  if (name.size() <= kLongestName) {
    return name;
  }
  const size_t dot = name.rfind('.');
  const bool has_extension = dot != std::string::npos && name.size() - dot <= kLongestExtension;
  const std::string extension = has_extension ? name.substr(dot) : "";
  return std::string(utf8::clipped(name, kLongestName - extension.size())) + extension;
}

std::string folded(std::string_view name) {
  std::string result;
  while (!name.empty()) {
    utf8::append(result, g_unichar_tolower(g_unichar_toupper(utf8::take(name))));
  }
  return result;
}

}  // namespace

std::string numbered_name(std::string_view kind, size_t index, std::string_view label,
                          std::string_view extension) {
  return fmt::format("{}-{:03}{}{}.{}", kind, index + 1, label.empty() ? "" : "-", label,
                     extension);
}

std::string portable_name(std::string_view name) {
  std::string result;
  while (!name.empty()) {
    const char32_t character = utf8::take(name);
    const bool refused =
        utf8::is_control(character) || kForbidden.find(character) != std::u32string_view::npos;
    utf8::append(result, refused ? char32_t{kStandIn} : character);
  }
  result = shortened(std::move(result));
  if (result.empty()) {
    result = kStandIn;
  } else if (result.back() == '.' || result.back() == ' ') {
    result.back() = kStandIn;
  }
  // Windows sees a device in "NUL .txt" too.
  const std::string_view stem =
      ascii::trim_right(std::string_view(result).substr(0, result.find('.')), " ");
  if (is_device_name(stem)) {
    result.insert(stem.size(), 1, kStandIn);
  }
  return result;
}

std::string UniqueNames::claim(std::string_view name, std::string_view suffix) {
  const std::string stem = portable_name(name);
  std::string candidate = stem + std::string(suffix);
  const auto [first, is_new] = taken_.try_emplace(folded(candidate), 1);
  if (is_new) {
    return candidate;
  }
  size_t& repeat = first->second;
  do {
    candidate = fmt::format("{}~{}{}", stem, ++repeat, suffix);
  } while (!taken_.try_emplace(folded(candidate), 1).second);
  return candidate;
}

}  // namespace relicfs
