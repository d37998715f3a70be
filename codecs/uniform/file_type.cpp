#include "codecs/uniform/file_type.h"

#include <algorithm>
#include <charconv>
#include <string>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::uniform {
namespace {

constexpr size_t kTypeDigits = 3;
constexpr size_t kAddressDigits = 8;
constexpr uint32_t kTypeMask = 0xFFF;
constexpr UnixTime kSecondsFrom1900To1970 = 2'208'988'800;

std::optional<uint32_t> parse_hex(std::string_view digits) {
  uint32_t value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  if (error != std::errc{} || end != digits.data() + digits.size()) {
    return std::nullopt;
  }
  return value;
}

// A load address of FFFtttdd holds the type and the top byte of a count of centiseconds.
std::optional<FileType> type_in_addresses(std::string_view load_hex, std::string_view exec_hex) {
  const auto load = parse_hex(load_hex);
  const auto exec = parse_hex(exec_hex);
  if (!load || !exec || *load >> 20U != kTypeMask) {
    return std::nullopt;
  }
  FileType found{.type = (*load >> 8U) & kTypeMask};
  const uint64_t centiseconds = (uint64_t{*load & 0xFFU} << 32U) | *exec;
  const UnixTime date = static_cast<UnixTime>(centiseconds / 100) - kSecondsFrom1900To1970;
  // A machine whose clock was never set stamps its files 1900.
  if (date > 0) {
    found.date = date;
  }
  return found;
}

std::string_view take_sidecar_field(std::string_view& line) {
  line = ascii::trim_left(line);
  const size_t quote_end = line.starts_with('"') ? line.find('"', 1) : 0;
  const size_t end = line.find_first_of(ascii::kWhitespace, quote_end);
  const std::string_view field = line.substr(0, end);
  line.remove_prefix(field.size());
  return field;
}

}  // namespace

std::optional<FileType> type_in_name(std::string_view name) {
  const size_t comma = name.rfind(',');
  if (comma == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view suffix = name.substr(comma + 1);
  if (suffix.size() == (2 * kAddressDigits) + 1 && suffix[kAddressDigits] == '-') {
    return type_in_addresses(suffix.substr(0, kAddressDigits), suffix.substr(kAddressDigits + 1));
  }
  const auto type = suffix.size() == kTypeDigits ? parse_hex(suffix) : std::nullopt;
  return type ? std::optional(FileType{.type = *type}) : std::nullopt;
}

std::optional<FileType> type_in_sidecar(const Input& input) {
  const auto sidecar = input.neighbours.read(std::string(input.name).append(kSidecarSuffix));
  if (!sidecar) {
    return std::nullopt;
  }
  std::string_view line = *sidecar;
  if (line.starts_with(utf8::kByteOrderMark)) {
    line.remove_prefix(utf8::kByteOrderMark.size());
  }
  take_sidecar_field(line);
  const std::string_view load = take_sidecar_field(line);
  return type_in_addresses(load, take_sidecar_field(line));
}

}  // namespace relicfs::uniform
