#include "codecs/unconverted.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "codecs/geos/geos_file.h"
#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

using namespace std::literals;

struct Mark {
  size_t offset;
  std::string_view bytes;
  std::string_view meaning;

  bool is_in(std::string_view head) const {
    return head.size() >= offset && head.substr(offset).starts_with(bytes);
  }
};

constexpr std::array kUnreadKinds = {
    Mark{0, "\x00\x05\x16\x00"sv, "an AppleSingle file"},
    Mark{0, "\x00\x05\x16\x07"sv, "an AppleDouble file"},
    Mark{0, "(This file must be converted with BinHex", "a BinHex file"},
    Mark{10, "rLau", "a StuffIt archive"},
    Mark{0, "StuffIt (c)", "a StuffIt archive"},
    Mark{0, "Rar!\x1A\x07", "a RAR archive"},
    Mark{20, "\xDC\xA7\xC4\xFD", "a Zoo archive"},
    Mark{0, "MSCF\0\0\0\0"sv, "a cabinet archive"},
    Mark{0, "Archive\0"sv, "an ArcFS archive"},
    Mark{0, "GCR-15", "a G64 or G71 image of raw tracks"},
    Mark{0, "MNIB-1541-RAW", "a NIB image of raw tracks"},
    Mark{0, "C\x15\x41\x64", "an X64 disk image"},
    Mark{0, "C64 tape image", "a T64 tape image"},
    Mark{0, "C64S tape", "a T64 tape image"},
    Mark{0, "C64-TAPE-RAW", "a TAP tape image"},
    Mark{0, "!BDN", "an Outlook mailbox"},
    Mark{0, "\xCF\xAD\x12\xFE", "an Outlook Express mailbox"},
    Mark{0, "\x01\x01\x01\x01\n", "an MMDF mailbox"},
};

// These mean a format of ours, which wants a fitting suffix too.
constexpr std::array kArchiveMarks = {
    Mark{0, "PK\x03\x04", "zip"},    Mark{0, "7z\xBC\xAF\x27\x1C", "7z"},
    Mark{257, "ustar", "tar"},       Mark{0, "\x1F\x8B\x08", "gzip"},
    Mark{0, "\x1F\x9D", "compress"}, Mark{4, "1AY&SY", "bzip2"},
    Mark{0, "\xFD\x37zXZ", "xz"},    Mark{0, "\x28\xB5\x2F\xFD", "zstd"},
    Mark{2, "-lh5-", "lha"},         Mark{2, "-lh1-", "lha"},
    Mark{0, "C64File\0"sv, "pc64"},
};

// Files of today that happen to be packed.
constexpr std::array kPackedDocumentSuffixes = {".docx"sv, ".xlsx"sv, ".pptx"sv, ".odt"sv, ".ods"sv,
                                                ".odp"sv,  ".odg"sv,  ".epub"sv, ".jar"sv, ".apk"sv,
                                                ".xpi"sv,  ".whl"sv,  ".kmz"sv,  ".svgz"sv};

struct Suffix {
  std::string_view text;
  std::string_view meaning;
};

constexpr std::array kSuffixesOfFormats = {
    Suffix{".d64", "d64"},      Suffix{".d71", "d71"},     Suffix{".d81", "d81"},
    Suffix{".bravo", "bravo"},  Suffix{".press", "press"}, Suffix{".altodisk", "alto-disk"},
    Suffix{".bfs", "alto-bfs"}, Suffix{".mbox", "mbox"},   Suffix{".babyl", "babyl"},
    Suffix{".rmail", "babyl"},  Suffix{".stx", "biloba"},  Suffix{".zip", "zip"},
    Suffix{".7z", "7z"},        Suffix{".tar", "tar"},     Suffix{".gz", "gzip"},
    Suffix{".tgz", "gzip"},     Suffix{".bz2", "bzip2"},   Suffix{".xz", "xz"},
    Suffix{".zst", "zstd"},     Suffix{".lha", "lha"},     Suffix{".lzh", "lha"}};

constexpr std::array kSuffixesOfUnreadKinds = {Suffix{".lnx", "a Lynx archive"},
                                               Suffix{".arc", "an ARC archive"},
                                               Suffix{".sda", "an ARC archive"},
                                               Suffix{".arj", "an ARJ archive"},
                                               Suffix{".iso", "a CD image"},
                                               Suffix{".ssd", "an Acorn disk image"},
                                               Suffix{".dsd", "an Acorn disk image"},
                                               Suffix{".adl", "an Acorn disk image"},
                                               Suffix{".d80", "a CBM 8050 disk image"},
                                               Suffix{".d82", "a CBM 8250 disk image"},
                                               Suffix{".d1m", "a CMD disk image"},
                                               Suffix{".d2m", "a CMD disk image"},
                                               Suffix{".d4m", "a CMD disk image"},
                                               Suffix{".dnp", "a CMD disk image"}};

template <size_t Count>
std::string_view meaning_of_head(const std::array<Mark, Count>& marks, std::string_view head) {
  const auto found =
      std::ranges::find_if(marks, [&](const Mark& mark) { return mark.is_in(head); });
  return found == marks.end() ? "" : found->meaning;
}

template <size_t Count>
std::string_view meaning_of_name(const std::array<Suffix, Count>& suffixes, std::string_view name) {
  const auto found = std::ranges::find_if(
      suffixes, [&](const Suffix& suffix) { return ascii::iends_with(name, suffix.text); });
  return found == suffixes.end() ? "" : found->meaning;
}

Explanation not_read(std::string_view kind) {
  return {fmt::format("{}, which relicfs does not read", kind)};
}

std::optional<Explanation> as_geos_file(std::string_view head) {
  constexpr Mark kConvertMark{geos::DirectoryEntry::kSize + 3, " formatted GEOS file", ""};
  // By the type in the directory entry.
  constexpr std::array<std::string_view, 15> kTypes = {
      "file",           "BASIC program", "program",       "data file",      "system file",
      "desk accessory", "application",   "document",      "font",           "printer driver",
      "input driver",   "disk driver",   "start-up file", "temporary file", "start-up program"};
  if (!kConvertMark.is_in(head)) {
    return std::nullopt;
  }
  if (head.size() < 2 * geos::kBlockSize) {
    return Explanation{"a GEOS file that is cut off before its data"};
  }
  const size_t type = geos::DirectoryEntry(head.substr(0, geos::DirectoryEntry::kSize)).geos_type();
  const std::string_view class_name =
      ascii::trim(geos::InfoBlock(head.substr(geos::kBlockSize, geos::kBlockSize)).class_name());
  return not_read(fmt::format(
      "a GEOS {}{}", kTypes.at(type < kTypes.size() ? type : 0),
      class_name.empty() ? "" : fmt::format(" of the class '{}'", utf8::printable(class_name))));
}

// Its first version has no mark, but the lengths of its two forks must give the file's size.
std::optional<Explanation> as_macbinary(std::string_view head, uint64_t size) {
  constexpr uint64_t kBlock = 128;
  constexpr size_t kLongestName = 63;
  constexpr size_t kTypeOffset = 65;
  constexpr size_t kLengthsOffset = 83;
  constexpr uint64_t kMostPadding = 1024;
  if (head.size() < kBlock || head[0] != 0 || head[74] != 0 || head[82] != 0) {
    return std::nullopt;
  }
  const size_t name_length = static_cast<uint8_t>(head[1]);
  ByteReader lengths(head.substr(kLengthsOffset));
  const uint64_t data = lengths.u32be();
  const uint64_t forks = data + lengths.u32be();
  if (name_length == 0 || name_length > kLongestName || forks == 0 ||
      head.substr(2, name_length).find('\0') != std::string_view::npos || size < kBlock + forks ||
      size > (3 * kBlock) + forks + kMostPadding) {
    return std::nullopt;
  }
  return Explanation{fmt::format(
      "a MacBinary wrapper around '{}' of the type '{}', which relicfs does not unwrap",
      utf8::printable(head.substr(2, name_length)), utf8::printable(head.substr(kTypeOffset, 4)))};
}

std::optional<Explanation> as_failed_download(std::string_view head) {
  const std::string_view text = ascii::trim_left(head);
  if (ascii::istarts_with(text, "<!doctype html") || ascii::istarts_with(text, "<html")) {
    return Explanation{"a web page under another name; the download may have failed"};
  }
  if (head.find_first_not_of('\0') == std::string_view::npos) {
    return Explanation{"it begins with nothing but zeros; the copy may have failed"};
  }
  return std::nullopt;
}

Explanation by_name(std::string_view name, std::string_view head) {
  const std::string_view format = meaning_of_name(kSuffixesOfFormats, name);
  if (format.empty() && !ascii::iends_with(name, ".cvt")) {
    const std::string_view kind = meaning_of_name(kSuffixesOfUnreadKinds, name);
    return kind.empty() ? Explanation() : not_read(fmt::format("by its name {}", kind));
  }
  if (format.empty()) {
    return as_failed_download(head).value_or(
        Explanation{"its name suggests a GEOS Convert file, but its content does not fit"});
  }
  return as_failed_download(head).value_or(Explanation{
      fmt::format("its name suggests the format {}, but its content does not fit", format),
      format});
}

bool is_packed_document(std::string_view name, std::string_view head) {
  return std::ranges::any_of(kPackedDocumentSuffixes,
                             [&](std::string_view end) { return ascii::iends_with(name, end); }) ||
         std::ranges::any_of(
             std::array{"mimetype"sv, "[Content_Types].xml"sv, "META-INF/"sv},
             [&](std::string_view first) { return Mark{30, first, ""}.is_in(head); });
}

}  // namespace

Explanation explain_unconverted(std::string_view name, std::string_view head, uint64_t size) {
  if (size == 0) {
    return {"the file is empty"};
  }
  if (const auto geos_file = as_geos_file(head)) {
    return *geos_file;
  }
  if (const auto wrapper = as_macbinary(head, size)) {
    return *wrapper;
  }
  if (head.starts_with("version https://git-lfs.")) {
    return {"a Git LFS pointer; the file itself was not fetched"};
  }
  if (const std::string_view kind = meaning_of_head(kUnreadKinds, head); !kind.empty()) {
    return not_read(kind);
  }
  if (const std::string_view format = meaning_of_head(kArchiveMarks, head); !format.empty()) {
    return is_packed_document(name, head)
               ? Explanation()
               : Explanation{fmt::format("its content suggests the format {}, but its name does "
                                         "not fit",
                                         format),
                             format};
  }
  return by_name(name, head);
}

}  // namespace relicfs
