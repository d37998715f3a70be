#pragma once

#include <cstdint>
#include <mutex>
#include <unordered_map>

#include "fs/fuse/passage.h"
#include "fs/tree/node.h"

namespace relicfs {

// The nodes that the kernel knows, by the ids that it was given.
//
// An id is a record's number and a slot. All files of a derived folder share one record and one
// lookup count, so a message that the kernel remembers costs no memory here.
class NodeTable {
 public:
  using Id = uint64_t;
  static constexpr Id kRoot = 1;

  explicit NodeTable(const std::shared_ptr<Folder>& root);

  // Counts one lookup. A folder has a node id for each passage by which it was reached.
  Id remember(const Node& node, std::shared_ptr<const Passage> passage = nullptr);
  void forget(Id id, uint64_t lookups);
  std::optional<Node> find(Id id) const;
  // Throws SourceChanged for an id that is not known.
  Node at(Id id) const;
  // Null if it has none.
  std::shared_ptr<const Passage> passage_to(Id id) const;

  static Slot slot_of(Id id) { return static_cast<Slot>(id); }
  // The id of another slot of the same files.
  static Id sibling(Id id, Slot slot) { return (id >> kSlotBits << kSlotBits) | slot; }
  // Records are numbered as the kernel meets them, so those that follow a folder's are mostly the
  // entries that follow it in its parent's listing.
  static Id adjacent_record(Id id, bool before) {
    constexpr Id kOneRecord = Id{1} << kSlotBits;
    return before ? id - kOneRecord : id + kOneRecord;
  }

  // Both leave out the root.
  uint64_t record_count() const;
  uint64_t lookup_count() const;

 private:
  static constexpr unsigned kSlotBits = 32;
  static constexpr uint32_t kRootRecord = 0;

  struct Record {
    Node node;
    std::shared_ptr<const Passage> passage;
    uint64_t lookups = 0;
  };
  struct Key {
    const void* object = nullptr;
    uint64_t passage = 0;

    bool operator==(const Key&) const = default;
  };
  struct HashKey {
    size_t operator()(const Key& key) const noexcept {
      return std::hash<const void*>()(key.object);
    }
  };

  static Key key_of(const Node& node, const Passage* passage);

  mutable std::mutex mutex_;
  std::unordered_map<uint32_t, Record> records_;
  std::unordered_map<Key, uint32_t, HashKey> numbers_;
  uint32_t last_number_ = kRootRecord;
  uint64_t lookups_ = 0;
};

}  // namespace relicfs
