#include "fs/fuse/node_table.h"

#include <algorithm>

#include "codecs/support/errors.h"

namespace relicfs {

NodeTable::Key NodeTable::key_of(const Node& node, const Passage* passage) {
  return {node.folder ? static_cast<const void*>(node.folder.get()) : node.files.get(),
          passage == nullptr ? 0 : passage->key()};
}

NodeTable::NodeTable(const std::shared_ptr<Folder>& root) {
  records_[kRootRecord].node.folder = root;
}

NodeTable::Id NodeTable::remember(const Node& node, std::shared_ptr<const Passage> passage) {
  const std::scoped_lock lock(mutex_);
  const auto [number, is_new] = numbers_.try_emplace(key_of(node, passage.get()));
  if (is_new) {
    // Numbers wrap round in a long life.
    while (records_.contains(last_number_)) {
      ++last_number_;
    }
    number->second = last_number_++;
    records_[number->second] = {node, std::move(passage)};
  }
  ++records_[number->second].lookups;
  ++lookups_;
  return Id{number->second} << kSlotBits | node.slot;
}

void NodeTable::forget(Id id, uint64_t lookups) {
  // Declared before the lock: the last reference may free a whole index.
  Record released;
  const std::scoped_lock lock(mutex_);
  const auto found = records_.find(static_cast<uint32_t>(id >> kSlotBits));
  if (found == records_.end() || found->first == kRootRecord) {
    return;
  }
  Record& record = found->second;
  lookups = std::min(lookups, record.lookups);
  record.lookups -= lookups;
  lookups_ -= lookups;
  if (record.lookups == 0) {
    released = std::move(record);
    numbers_.erase(key_of(released.node, released.passage.get()));
    records_.erase(found);
  }
}

std::optional<Node> NodeTable::find(Id id) const {
  const std::scoped_lock lock(mutex_);
  const auto found = records_.find(static_cast<uint32_t>(id >> kSlotBits));
  if (found == records_.end()) {
    return std::nullopt;
  }
  Node node = found->second.node;
  node.slot = slot_of(id);
  return node;
}

Node NodeTable::at(Id id) const {
  std::optional<Node> node = find(id);
  if (!node) {
    throw SourceChanged();
  }
  return std::move(*node);
}

std::shared_ptr<const Passage> NodeTable::passage_to(Id id) const {
  const std::scoped_lock lock(mutex_);
  const auto found = records_.find(static_cast<uint32_t>(id >> kSlotBits));
  return found == records_.end() ? nullptr : found->second.passage;
}

uint64_t NodeTable::record_count() const {
  const std::scoped_lock lock(mutex_);
  return numbers_.size();
}

uint64_t NodeTable::lookup_count() const {
  const std::scoped_lock lock(mutex_);
  return lookups_;
}

}  // namespace relicfs
