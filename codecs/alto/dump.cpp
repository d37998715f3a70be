#include "codecs/alto/dump.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/alto/file_entry.h"
#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"

namespace relicfs::alto {
namespace {

enum DumpBlockType : uint8_t {
  kDumpDate = 0xFB,
  kDumpEnd = 0xFC,
  kDumpData = 0xFE,
  kDumpName = 0xFF,
};

constexpr size_t kNameBlockHeader = 3;
constexpr size_t kDataBlockHeader = 5;
constexpr size_t kDateBlockSize = 7;
constexpr size_t kLongestDumpName = 128;

// The name, if a name block with a printable one starts here.
std::optional<std::string_view> name_block_at(std::string_view bytes) {
  if (bytes.size() <= kNameBlockHeader || static_cast<uint8_t>(bytes.front()) != kDumpName) {
    return std::nullopt;
  }
  const std::string_view field = bytes.substr(kNameBlockHeader, kLongestDumpName);
  const auto* end = std::ranges::find_if(field, [](char c) { return c < ' ' || c > '~'; });
  if (end == field.begin() || end == field.end() || *end != '\0') {
    return std::nullopt;
  }
  return std::string_view(field.begin(), end);
}

// Whether a name block starts here and leads, past any date and empty files, to data that ends at
// another block.
bool starts_dumped_file(std::string_view bytes) {
  constexpr int kBlocksExamined = 16;
  if (!name_block_at(bytes)) {
    return false;
  }
  for (int block = 0; block < kBlocksExamined && !bytes.empty(); ++block) {
    const auto type = static_cast<uint8_t>(bytes.front());
    size_t size = kDateBlockSize;
    if (const auto name = name_block_at(bytes)) {
      size = kNameBlockHeader + name->size() + 1;
    } else if (type == kDumpData && bytes.size() >= kDataBlockHeader) {
      size = kDataBlockHeader + ByteReader(bytes.substr(1)).u16be();
      return size < bytes.size() && static_cast<uint8_t>(bytes[size]) >= kDumpDate;
    } else if (type != kDumpDate) {
      return type == kDumpEnd && bytes.size() <= 2;
    }
    bytes.remove_prefix(std::min(size, bytes.size()));
  }
  return !bytes.empty();
}

class DumpReader {
 public:
  DumpReader(std::string_view bytes, Report& report) : reader_(bytes), report_(report) {}

  std::vector<VolumeFile> read() && {
    while (!reader_.at_end() && reader_.peek() != kDumpEnd) {
      if (files_.size() == Volume::kMostFiles && reader_.peek() == kDumpName) {
        report_.lose(reader_.file_offset(),
                     fmt::format("there are more than {} files", Volume::kMostFiles));
        return std::move(files_);
      }
      if (!read_block()) {
        skip_damage();
      }
    }
    report_ending();
    return std::move(files_);
  }

 private:
  Report& nearest_report() { return files_.empty() ? report_ : files_.back().report; }

  bool read_block() {
    if (const auto name = name_block_at(reader_.rest())) {
      reader_.skip(kNameBlockHeader + name->size() + 1);
      files_.push_back({.name = shown_name(*name)});
      return true;
    }
    const uint8_t type = reader_.peek();
    if (!files_.empty() && type == kDumpDate && reader_.remaining() >= kDateBlockSize) {
      files_.back().date =
          plausible_date(ByteReader(reader_.take(kDateBlockSize).substr(1)).u32be());
      return true;
    }
    if (!files_.empty() && type == kDumpData && reader_.remaining() >= kDataBlockHeader) {
      const size_t count = ByteReader(reader_.take(kDataBlockHeader).substr(1)).u16be();
      files_.back().bytes += reader_.take_up_to(count);
      return true;
    }
    return false;
  }

  void skip_damage() {
    const uint64_t offset = reader_.file_offset();
    do {
      reader_.skip(1);
    } while (!reader_.at_end() && !starts_dumped_file(reader_.rest()));
    const std::string what =
        fmt::format("{} bytes form no block, and are left out", reader_.file_offset() - offset);
    nearest_report().lose(offset, what);
  }

  void report_ending() {
    if (reader_.at_end()) {
      nearest_report().lose(reader_.file_offset(), "the dump has no end block: it is cut short");
    } else if (ascii::trim_right(reader_.rest(), std::string_view("\0", 1)).size() > 2) {
      // One more byte may fill the last word.
      report_.lose(reader_.file_offset() + 1, "bytes after the end block are left out");
    }
  }

  ByteReader reader_;
  Report& report_;
  std::vector<VolumeFile> files_;
};

}  // namespace

bool is_dump(std::string_view head) {
  return starts_dumped_file(head);
}

std::vector<VolumeFile> read_dump(std::string_view bytes, Report& report) {
  return DumpReader(bytes, report).read();
}

}  // namespace relicfs::alto
