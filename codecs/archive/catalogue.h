#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codecs/archive/archive_store.h"
#include "codecs/archive/streams/entry_reader.h"
#include "codecs/format.h"

namespace relicfs::archives {

// What an archive says of a member, apart from its bytes.
struct Heading {
  // UTF-8, with slashes.
  std::string path;
  std::optional<UnixTime> date;
  // Of its header, for warnings.
  uint64_t offset = 0;
  // Its bytes are the link's target.
  bool is_symbolic_link = false;
};

// Gathers an archive's members into a volume, within the allowance.
class Catalogue {
 public:
  static constexpr size_t kMostMembers = 5'000'000;

  Catalogue(const Input& input, MakeUnpacker make_unpacker);

  const Input& input() const { return input_; }
  Report& report() { return decoded_.report; }
  // The id of the next member.
  MemberId count() const { return static_cast<MemberId>(volume_.members.size()); }
  // How many bytes the next file may have.
  uint64_t room() const;
  uint64_t allowance() const { return allowance_; }
  uint64_t unpacked_size() const { return unpacked_->size(); }
  // "the limit of 1234 bytes that this archive may unpack to"
  std::string limit_in_words() const;

  // Both warn if they say no.
  bool may_go_on(uint64_t offset);
  bool admits(const Heading& heading, uint64_t size);

  void add_folder(const Heading& heading);
  MemberId add_stored(const Heading& heading, uint64_t start, uint64_t size);
  // Takes up to `most` bytes. Nothing is added if `data` has a fault before its first byte.
  std::optional<MemberId> add_packed(const Heading& heading, Stream& data, Bookmark bookmark,
                                     uint64_t most);
  // Whatever the reader has found, of any kind. Returns false if its data was not read to the end.
  bool add_entry(const Heading& heading, EntryReader& reader, Bookmark bookmark);

  void set_text_form(MemberId file, TextForm to_text);
  // Says why a member is damaged, or, without an id, why it is not shown.
  void blame(std::optional<MemberId> file, const Heading& heading, std::string_view why);
  // Marks the files from `first` on, since a checksum that covers them all has failed.
  void doubt_from(MemberId first, const Fault& fault);

  Decoded finish() &&;

 private:
  using Place = std::pair<MemberId, std::string>;

  MemberId add(Member member, const Extent& extent);
  MemberId add_file(const Heading& heading, const Extent& extent);
  void add_hard_link(const Heading& heading, std::string_view target);
  // Makes the folders that are missing.
  MemberId folder_at(const std::vector<std::string_view>& names);
  std::optional<MemberId> find_file(std::string_view path);

  const Input& input_;
  const uint64_t allowance_;
  uint64_t spent_ = 0;
  Decoded decoded_;
  Volume volume_;
  std::deque<Extent> extents_;
  std::unique_ptr<Unpacked> unpacked_;
  std::map<Place, MemberId> folders_;
  // Only an archive with hard links needs it: the latest file at each place, up to `indexed_`.
  std::map<std::pair<MemberId, std::string_view>, MemberId> files_;
  MemberId indexed_ = 0;
  int64_t special_files_ = 0;
};

}  // namespace relicfs::archives
