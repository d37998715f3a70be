#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <string_view>

#include "codecs/archive/streams/stream.h"
#include "codecs/model/volume.h"
#include "codecs/support/scratch.h"

namespace relicfs::archives {

// Unpacks an archive's members once more, as they were unpacked when it was decoded.
class Unpacker {
 public:
  virtual ~Unpacker() = default;

  // The data of the member with that key. The keys that one object is given only grow.
  virtual Stream& go_to(uint64_t key) = 0;
};

using MakeUnpacker = std::function<std::unique_ptr<Unpacker>(const Source& archive)>;

// The way back to a member's data.
struct Bookmark {
  uint64_t key = 0;
  // Whether a new Unpacker is to find it, without unpacking the members before it.
  bool starts_afresh = false;
};

// The bytes of all packed members, end to end. They are appended while the archive is decoded, and
// can then be read in any order: from memory if they are few, else from the scratch disk. What is
// not there is unpacked again, from the nearest bookmark that starts afresh.
class Unpacked {
 public:
  // Without `scratch`, nothing is kept but a single block.
  Unpacked(MakeUnpacker make_unpacker, Scratch* scratch, uint64_t archive_size);

  void begin_member(Bookmark bookmark);
  void append(std::string_view bytes);
  void finish(bool may_stay_in_memory);

  uint64_t size() const { return size_; }
  bool is_in_memory() const { return !block_.empty(); }
  size_t heap_bytes() const;

  void read(uint64_t offset, std::span<char> out, const MemberStore::OpenVolume& archive) const;

 private:
  struct Piece {
    uint64_t start = 0;
    uint64_t key = 0;
    // The piece at which unpacking must begin in order to reach this one.
    size_t run = 0;
  };
  class Cursor;

  void put_block();
  size_t piece_at(uint64_t offset) const;
  uint64_t end_of_run(size_t piece) const;
  // The range lies within one block.
  void unpack_again(uint64_t offset, std::span<char> out,
                    const MemberStore::OpenVolume& archive) const;
  bool get(uint64_t offset, std::span<char> out) const;
  std::unique_lock<std::timed_mutex> wait_for_turn() const;

  MakeUnpacker make_unpacker_;
  Scratch* scratch_;
  // How many bytes are put on the disk before anyone has asked for them.
  uint64_t most_kept_ = 0;
  std::unique_ptr<Scratch::Area> area_;
  std::deque<Piece> pieces_;
  uint64_t size_ = 0;
  // The block that is being filled; afterwards all the bytes, if they stay in memory.
  std::string block_;
  bool next_starts_afresh_ = true;
  uint64_t next_key_ = 0;
  bool is_piece_begun_ = false;
  mutable std::timed_mutex unpacking_;
};

}  // namespace relicfs::archives
