// Each member has a reader of its own, so that one with a bad header costs no other.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "codecs/archive/catalogue.h"
#include "codecs/archive/containers/containers.h"
#include "codecs/archive/containers/dos_time.h"
#include "codecs/archive/member_names.h"
#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"

namespace relicfs::archives {
namespace {

constexpr size_t kLhaMethodStart = 2;
constexpr size_t kLhaTimeStart = 15;
constexpr size_t kLhaLevelStart = 20;
constexpr size_t kShortestLhaHeader = 22;

class LhaUnpacker final : public Unpacker {
 public:
  explicit LhaUnpacker(const Source& file) : file_(file) {}

  Stream& go_to(uint64_t key) override {
    reader_.emplace(Container::kLha, file_, key);
    reader_->next_entry();
    return *reader_;
  }

 private:
  const Source& file_;
  std::optional<EntryReader> reader_;
};

std::optional<uint64_t> find_lha_header(const Source& file, uint64_t from) {
  while (const std::optional<uint64_t> method = find_mark(file, from + kLhaMethodStart, "-l")) {
    from = *method - kLhaMethodStart;
    if (is_lha(file.read(from, kShortestLhaHeader))) {
      return from;
    }
    ++from;
  }
  return std::nullopt;
}

// Archivers for Unix add the time in UTC: to level 0 after the checksum, to level 1 as a field.
std::optional<UnixTime> added_unix_time(std::string_view header, int level) try {
  constexpr uint8_t kUnixTimeField = 0x54;
  ByteReader reader(header);
  const size_t fixed_size = size_t{reader.u8()} + 2;
  if (level == 0) {
    reader.seek(kLhaLevelStart + 1);
    reader.skip(size_t{reader.u8()} + sizeof(uint16_t));
    if (reader.position() >= fixed_size || reader.u8() != 'U') {
      return std::nullopt;
    }
    reader.skip(1);
    return reader.u32le();
  }
  reader.seek(fixed_size - sizeof(uint16_t));
  for (size_t size = reader.u16le(); size > sizeof(uint16_t); size = reader.u16le()) {
    ByteReader field = reader.section(size - sizeof(uint16_t));
    if (field.u8() == kUnixTimeField) {
      return field.u32le();
    }
  }
  return std::nullopt;
} catch (const FormatError&) {
  return std::nullopt;
}

std::optional<UnixTime> lha_date(std::string_view header) {
  const int level = static_cast<unsigned char>(header[kLhaLevelStart]);
  const uint32_t stamp = ByteReader(header.substr(kLhaTimeStart)).u32le();
  if (level >= 2) {
    return stamp;
  }
  const std::optional<UnixTime> added = added_unix_time(header, level);
  return added ? added : from_dos_time(stamp);
}

// See EntryHeader::path.
std::string lha_path(std::string_view given, const CharsetChoice& charset) {
  constexpr char32_t kLastOfLatin1 = 0xFF;
  std::string stored;
  for (std::string_view rest = given; !rest.empty();) {
    const char32_t character = utf8::take(rest);
    if (character > kLastOfLatin1) {
      return utf8::repaired(given);
    }
    stored += character == kLastOfLatin1 ? '/' : static_cast<char>(character);
  }
  return with_slashes(decode_name(stored, kLatin1, charset));
}

// Returns where the member ends; nothing if its header is bad.
std::optional<uint64_t> take_lha_member(Catalogue& catalogue, uint64_t start) {
  const Input& input = catalogue.input();
  EntryReader reader(Container::kLha, input.source, start);
  if (reader.next_entry() != EntryReader::Found::kEntry) {
    return std::nullopt;
  }
  const auto header_size = static_cast<size_t>(reader.consumed());
  const std::string header = input.source.read(start, std::max(header_size, kShortestLhaHeader));
  const Heading heading{lha_path(reader.header().path, input.charset), lha_date(header), start,
                        reader.header().kind == EntryHeader::Kind::kSymbolicLink};
  catalogue.add_entry(heading, reader, {start, true});
  return reader.skip_data() ? reader.position() : input.source.size();
}

// An archive ends with a NUL, but many a program leaves that out.
bool is_lha_end(const Source& file, uint64_t offset) {
  const std::string rest = file.read(offset, 1);
  return rest.empty() || rest[0] == '\0' || rest[0] == '\x1A';
}

}  // namespace

bool is_lha(std::string_view head) {
  constexpr unsigned char kHighestLevel = 3;
  if (head.size() < kShortestLhaHeader) {
    return false;
  }
  const std::string_view method = head.substr(kLhaMethodStart, 5);
  return (method.starts_with("-lh") || method.starts_with("-lz")) && ascii::is_alnum(method[3]) &&
         method[4] == '-' && static_cast<unsigned char>(head[kLhaLevelStart]) <= kHighestLevel;
}

Decoded decode_lha(const Input& input) {
  Catalogue catalogue(input,
                      [](const Source& file) { return std::make_unique<LhaUnpacker>(file); });
  // Where the last good member ended.
  uint64_t expected = 0;
  std::optional<uint64_t> start = find_lha_header(input.source, 0);
  bool met_bad_header = false;
  while (start && catalogue.may_go_on(*start)) {
    const std::optional<uint64_t> end = take_lha_member(catalogue, *start);
    met_bad_header = !end;
    if (end && *start != expected) {
      catalogue.report().lose(
          expected, "a header is damaged; what lies between it and the next is not shown");
    }
    expected = end.value_or(expected);
    start = find_lha_header(input.source, std::max(*start + 1, expected));
  }
  if (!start && (met_bad_header || !is_lha_end(input.source, expected))) {
    catalogue.report().lose(expected, "a header is cut or damaged; the rest is not shown");
  }
  return std::move(catalogue).finish();
}

}  // namespace relicfs::archives
