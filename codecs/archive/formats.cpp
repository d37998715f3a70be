#include "codecs/archive/formats.h"

#include <array>

#include "codecs/archive/containers/containers.h"
#include "codecs/archive/member_names.h"

namespace relicfs::archives {
namespace {

// Any archive's suffix will do, since downloads are often renamed or unpacked by half.
template <bool (*HasMark)(std::string_view head)>
bool by_suffix_and_mark(const Input& input) {
  return has_archive_suffix(input.name) && HasMark(input.head);
}

constexpr Format archive_format(std::string_view name, bool (*recognise)(const Input&),
                                Decoded (*decode)(const Input&)) {
  return {name, recognise, decode, Placement::kBeside, /*holds_files=*/true};
}

template <Method Chosen>
constexpr Format compressed_format(std::string_view name) {
  return archive_format(
      name,
      [](const Input& input) {
        return has_archive_suffix(input.name) && starts_stream(Chosen, input.head);
      },
      [](const Input& input) { return decode_compressed(Chosen, input); });
}

// What is stored at the start of a zip or LHA may look like a tar, and a name in a tar like bzip2.
constexpr std::array kArchiveFormats = {
    compressed_format<Method::kGzip>("gzip"),
    compressed_format<Method::kXz>("xz"),
    compressed_format<Method::kZstd>("zstd"),
    archive_format("compress", by_suffix_and_mark<is_dot_z>, decode_dot_z),
    archive_format("7z", by_suffix_and_mark<is_seven_zip>, decode_seven_zip),
    archive_format(
        "zip", [](const Input& input) { return has_archive_suffix(input.name) && is_zip(input); },
        decode_zip),
    archive_format("lha", by_suffix_and_mark<is_lha>, decode_lha),
    archive_format("tar", by_suffix_and_mark<is_tar>, decode_tar),
    compressed_format<Method::kBzip2>("bzip2"),
    archive_format(
        "pc64",
        [](const Input& input) { return has_pc64_suffix(input.name) && is_pc64(input.head); },
        decode_pc64),
};

}  // namespace

std::span<const Format> formats() {
  return kArchiveFormats;
}

}  // namespace relicfs::archives
