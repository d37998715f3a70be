#include "codecs/alto/file_system.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "codecs/alto/file_entry.h"
#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"

namespace relicfs::alto {
namespace {

constexpr size_t kSysDirLeader = 1;

struct DirectoryEntry {
  FileId file;
  size_t leader = 0;
  std::string name;
};

std::string read_name(ByteReader& reader) {
  return shown_name(reader.take_up_to(reader.u8()));
}

// Returns whether the whole directory could be read.
bool read_directory(std::string_view bytes, std::vector<DirectoryEntry>& entries) {
  constexpr unsigned kLengthBits = 10;
  constexpr unsigned kFileEntry = 1;
  ByteReader reader(bytes);
  try {
    while (reader.remaining() >= 2) {
      const uint16_t first = reader.u16be();
      const size_t words = first & ((1U << kLengthBits) - 1);
      if (words == 0) {
        break;
      }
      ByteReader content(reader.take_up_to((words - 1) * 2));
      if (first >> kLengthBits == kFileEntry) {
        DirectoryEntry entry;
        entry.file.serial = content.u32be();
        entry.file.version = content.u16be();
        content.skip(2);
        entry.leader = content.u16be();
        entry.name = read_name(content);
        entries.push_back(std::move(entry));
      }
    }
  } catch (const FormatError&) {
    return false;
  }
  return true;
}

// Every page goes to one file at most, which bounds both the work and the result.
class FileSystem {
 public:
  FileSystem(const Pack& pack, Report& report)
      : pack_(pack),
        report_(report),
        first_record_(pack.is_second_alone ? 0 : 1),
        taken_(pack.sectors.size()) {}

  std::vector<VolumeFile> read() && {
    read_listed_files();
    for (size_t record = first_record_; record < pack_.sectors.size(); ++record) {
      if (is_untaken_leader(record) && pack_.sectors[record].file.is_in_use()) {
        add_file(record);
      }
    }
    report_missing_parts();
    return std::move(files_);
  }

 private:
  using PageKey = std::tuple<uint16_t, uint32_t, size_t>;

  static PageKey key_of(const FileId& file, size_t page) {
    return {file.version, file.serial, page};
  }

  bool is_untaken(size_t record) const {
    return record >= first_record_ && record < pack_.sectors.size() && !taken_[record] &&
           pack_.sectors[record].file.version != FileId::kFree &&
           !pack_.sectors[record].data.empty();
  }
  bool is_untaken_leader(size_t record) const {
    return is_untaken(record) && pack_.sectors[record].page == 0;
  }

  void read_listed_files() {
    const bool has_leader =
        is_untaken_leader(kSysDirLeader) && pack_.sectors[kSysDirLeader].file.is_in_use();
    const uint64_t offset = has_leader ? pack_.sectors[kSysDirLeader].offset : 0;
    if (has_leader) {
      add_file(kSysDirLeader);
    }
    std::vector<DirectoryEntry> entries;
    if (!has_leader || !ascii::iequals(files_.front().name, "SysDir") ||
        !read_directory(files_.front().bytes, entries)) {
      report_missing_directory(offset);
    }
    for (DirectoryEntry& entry : entries) {
      if (entry.leader != kSysDirLeader) {
        add_listed_file(entry, offset);
      }
    }
  }

  void report_missing_directory(uint64_t offset) {
    // It is on the first pack, and report_missing_parts() says so.
    if (pack_.is_second_alone) {
      return;
    }
    size_t unreadable = 0;
    for (size_t record = 0; record < pack_.sectors.size(); ++record) {
      unreadable += pack_.is_unreadable(record) ? 1 : 0;
    }
    const std::string text =
        "the directory is missing or damaged; files were found by their leaders";
    if (unreadable == 0) {
      report_.warn(offset, text);
    } else {
      report_.lose(offset, fmt::format("{}, but not those that lay in the {} unreadable sectors",
                                       text, unreadable));
    }
  }

  bool is_on_absent_pack(size_t record) const {
    return pack_.geometry.packs == 1 && record / pack_.geometry.records_per_pack() == 1;
  }

  void add_listed_file(DirectoryEntry& entry, uint64_t directory_offset) {
    std::optional<size_t> leader = entry.leader;
    if (!is_untaken_leader(*leader) || pack_.sectors[*leader].file != entry.file) {
      leader = find_page(entry.file, 0);
    }
    if ((!leader || pack_.sectors[*leader].page != 0) && is_on_absent_pack(entry.leader)) {
      ++absent_files_;
    } else if (!leader || pack_.sectors[*leader].page != 0) {
      report_.lose(directory_offset,
                   fmt::format("the directory lists {}, which has no leader page of its own",
                               utf8::printable(entry.name)));
    } else if (add_file(*leader)) {
      files_.back().name = std::move(entry.name);
    }
  }

  // The file's first untaken page from that number on. Labels say whose each page is, so a broken
  // link need not end a file.
  std::optional<size_t> find_page(const FileId& file, size_t page) {
    if (by_label_.empty()) {
      for (size_t record = first_record_; record < pack_.sectors.size(); ++record) {
        const Sector& sector = pack_.sectors[record];
        by_label_.emplace(key_of(sector.file, sector.page), record);
      }
    }
    auto found = by_label_.lower_bound(key_of(file, page));
    while (found != by_label_.end() && pack_.sectors[found->second].file == file) {
      if (is_untaken(found->second)) {
        return found->second;
      }
      // Never the last, so that the index is built only once.
      found = by_label_.size() > 1 ? by_label_.erase(found) : by_label_.end();
    }
    return std::nullopt;
  }

  std::optional<size_t> next_page(const Sector& sector, Report& report) {
    if (sector.next == 0) {
      return std::nullopt;
    }
    const size_t wanted = size_t{sector.page} + 1;
    const size_t linked = pack_.record_at(sector.next);
    if (is_untaken(linked) && pack_.sectors[linked].file == sector.file &&
        pack_.sectors[linked].page == wanted) {
      return linked;
    }
    const std::optional<size_t> found = find_page(sector.file, wanted);
    if (pack_.is_on_absent_pack(sector.next) && (!found || pack_.sectors[*found].page != wanted)) {
      // A file may go back and forth between the packs.
      if (!report.lost_content()) {
        report.lose(sector.offset, fmt::format("page {} is on the other pack of a pair; only the "
                                               "pages on this one are shown",
                                               wanted));
      }
    } else if (!found) {
      report.lose(sector.offset, fmt::format("page {} is missing, so the file ends early", wanted));
    } else if (pack_.sectors[*found].page != wanted) {
      report.lose(sector.offset, fmt::format("pages {} to {} are missing, and are left out", wanted,
                                             pack_.sectors[*found].page - 1));
    } else {
      report.warn(sector.offset,
                  fmt::format("the link to page {} is wrong; it was found by its label", wanted));
    }
    return found;
  }

  bool add_file(size_t leader) {
    const Sector* sector = &pack_.sectors[leader];
    if (files_.size() == Volume::kMostFiles) {
      report_.lose(sector->offset, fmt::format("there are more than {} files", Volume::kMostFiles));
      return false;
    }
    taken_[leader] = true;
    VolumeFile& file = files_.emplace_back(read_leader(*sector));
    while (const std::optional<size_t> record = next_page(*sector, file.report)) {
      taken_[*record] = true;
      sector = &pack_.sectors[*record];
      if (sector->bytes_used > kPageSize) {
        file.report.warn(sector->offset, fmt::format("page {} claims {} bytes; it has {}",
                                                     sector->page, sector->bytes_used, kPageSize));
      }
      pack_.append_data(file.bytes, *sector, sector->bytes_used);
    }
    return true;
  }

  VolumeFile read_leader(const Sector& sector) const {
    constexpr size_t kTimesAndName = 52;
    std::string leader;
    pack_.append_data(leader, sector, kTimesAndName);
    ByteReader reader(leader);
    // The time of creation is that of the content: it travels with each copy.
    const std::optional<UnixTime> created = plausible_date(reader.u32be());
    const std::optional<UnixTime> written = plausible_date(reader.u32be());
    reader.skip(4);
    return {.name = read_name(reader), .date = created ? created : written};
  }

  void report_missing_parts() {
    size_t count = 0;
    uint64_t first = 0;
    for (size_t record = pack_.sectors.size(); record-- > first_record_;) {
      const Sector& sector = pack_.sectors[record];
      if (is_untaken(record) && sector.file.is_in_use() && sector.bytes_used > 0) {
        ++count;
        first = sector.offset;
      }
    }
    if (pack_.is_second_alone) {
      const std::string text =
          "this is the second pack of a pair; the directory, and the files that start on the "
          "first, are missing";
      if (count == 0) {
        report_.warn(0, text);
      } else {
        report_.lose(0, fmt::format("{}, so {} of their pages here are not shown", text, count));
      }
    } else if (absent_files_ > 0) {
      report_.lose(0, fmt::format("this is the first pack of a pair; {} listed files start on the "
                                  "second, and are not shown, nor {} pages here",
                                  absent_files_, count));
    } else if (count > 0) {
      report_.lose(first, fmt::format("pages that are in use but part of no file: {}", count));
    }
  }

  const Pack& pack_;
  Report& report_;
  // Record 0 of a first pack is a copy of the first page of the file to boot from.
  size_t first_record_;
  // Files that the directory lists on a second pack, which the image lacks.
  size_t absent_files_ = 0;
  std::vector<bool> taken_;
  std::map<PageKey, size_t> by_label_;
  std::vector<VolumeFile> files_;
};

}  // namespace

std::vector<VolumeFile> read_files(const Pack& pack, Report& report) {
  return FileSystem(pack, report).read();
}

}  // namespace relicfs::alto
