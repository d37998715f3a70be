#include "codecs/uniform/formats.h"

#include <fmt/format.h>

#include <array>

#include "codecs/support/ascii.h"
#include "codecs/uniform/composer.h"
#include "codecs/uniform/encoding.h"
#include "codecs/uniform/file_type.h"
#include "codecs/uniform/introducer.h"

namespace relicfs::uniform {
namespace {

constexpr uint32_t kUniformType = 0x800;
constexpr size_t kLargestFile = size_t{16} << 20U;

bool recognise_uniform(const Input& input) {
  if (ascii::iends_with(input.name, kSidecarSuffix)) {
    return false;
  }
  auto stated = type_in_name(input.name);
  if (!stated) {
    stated = type_in_sidecar(input);
  }
  if (stated) {
    return stated->type == kUniformType;
  }
  return ascii::iequals(input.name, "CopyBoard") ||
         has_uniform_content(input.head, input.source.size());
}

std::optional<UnixTime> stamped_date(const Input& input) {
  auto stated = type_in_name(input.name);
  if (!stated || !stated->date) {
    stated = type_in_sidecar(input);
  }
  return stated ? stated->date : std::nullopt;
}

std::string in_hex(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) {
    text += fmt::format("{}{:02X}", text.empty() ? "" : " ", static_cast<uint8_t>(byte));
  }
  return text;
}

Decoded decode_uniform(const Input& input, std::optional<std::string_view> given_introducer) {
  Decoded decoded{.date = stamped_date(input)};
  const std::string bytes = narrowed(input.source.read_all(kLargestFile), decoded.report);
  const std::string_view introducer =
      given_introducer ? *given_introducer : choose_introducer(bytes);
  if (decoded.date) {
    decoded.metadata.set("date", iso_8601(*decoded.date));
  }
  decoded.metadata.set("introducer", in_hex(introducer));
  compose(bytes, introducer, input.charset, decoded);
  return decoded;
}

constexpr std::array kFormats = {
    Format{"uniform", recognise_uniform,
           [](const Input& input) { return decode_uniform(input, std::nullopt); }},
    Format{"uniform-single", nullptr,
           [](const Input& input) { return decode_uniform(input, kSingleBar); }},
    Format{"uniform-double", nullptr,
           [](const Input& input) { return decode_uniform(input, kDoubleBar); }},
};

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

}  // namespace relicfs::uniform
