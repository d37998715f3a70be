#pragma once

// The only code that includes libarchive.

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/archive/streams/stream.h"
#include "codecs/support/calendar.h"

struct archive;
struct archive_entry;

namespace relicfs::archives {

// Each reader is named, since some of libarchive's others run programs or open files.
enum class Container { kTar, kSevenZip, kLha, kZipMember, kCompress };

struct EntryHeader {
  enum class Kind { kFile, kFolder, kSymbolicLink, kHardLink, kSpecial };

  Kind kind = Kind::kFile;
  // UTF-8 where the archive says how it is encoded, else the stored bytes. From LHA, each such
  // byte is a Latin-1 character.
  std::string path;
  std::string link_target;
  // An LHA header's local time is turned by the process's zone, so it must not be used.
  std::optional<UnixTime> date;
  uint64_t size = 0;
  bool is_sparse = false;
  bool is_encrypted = false;
};

// Goes through an archive's entries; as a stream, it is the present entry's data, or a symbolic
// link's target. What the source throws passes through libarchive and is thrown again.
class EntryReader final : public Stream {
 public:
  enum class Found { kEntry, kEnd, kBadHeader, kNoWayOn };

  // Reads the source from `start`, and can jump over what is not wanted.
  EntryReader(Container container, const Source& source, uint64_t start = 0);
  EntryReader(Container container, Stream& input);
  EntryReader(const EntryReader&) = delete;
  EntryReader& operator=(const EntryReader&) = delete;

  Found next_entry();
  // Goes forward to the entry that the `count`th call of next_entry() finds.
  void skip_to(uint64_t count);
  // Returns false if the data does not end where it should.
  bool skip_data();

  uint64_t count() const { return count_; }
  const EntryHeader& header() const { return header_; }
  // What libarchive says of its last failure.
  std::string complaint() const;

  // Of the bytes that libarchive was given, how many it has used.
  uint64_t consumed() const;
  uint64_t position() const override;

 private:
  struct Callbacks;
  struct Free {
    void operator()(archive* handle) const;
  };

  void configure(Container container);
  template <typename Call>
  int call(const Call& library_call);
  void take_header(archive_entry* entry);
  std::string_view produce() override;
  void read_block();

  std::optional<SourceStream> file_;
  Stream& input_;
  uint64_t start_ = 0;
  uint64_t source_size_ = 0;
  std::exception_ptr thrown_;
  std::unique_ptr<archive, Free> handle_;
  bool is_open_ = false;

  uint64_t count_ = 0;
  EntryHeader header_;
  // The data that is to be given next, and where in the entry it lies; a hole may come first.
  std::string_view block_;
  uint64_t block_offset_ = 0;
  bool is_last_block_ = true;
};

}  // namespace relicfs::archives
