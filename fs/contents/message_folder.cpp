#include "fs/contents/message_folder.h"

#include "fs/contents/parts_folder.h"

namespace relicfs {
namespace {

// The other entries come first; then each message has a slot, and one for its parts.
constexpr Slot kFirstMessageSlot = 8;
constexpr Slot kSlotsPerMessage = 2;

Slot slot_of_message(size_t index) {
  return static_cast<Slot>(kFirstMessageSlot + (index * kSlotsPerMessage));
}

size_t message_in(Slot slot) {
  return (slot - kFirstMessageSlot) / kSlotsPerMessage;
}

}  // namespace

Slot MessageFolder::slot_count() const {
  return slot_of_message(messages_->count());
}

std::optional<Item> MessageFolder::item(Slot slot) const {
  if (slot < kFirstMessageSlot) {
    return others_->item(slot);
  }
  const size_t index = message_in(slot);
  const MessageSummary& message = (*messages_)[index];
  const bool is_parts = slot != slot_of_message(index);
  if (is_parts ? !(style_.parts && message.has_parts) : style_.suffix == nullptr) {
    return std::nullopt;
  }
  return Item{.name = messages_->stem(index) + (is_parts ? ".parts" : style_.suffix(message.flags)),
              .is_folder = is_parts,
              .modified = messages_->modified(index),
              .size = message.size};
}

std::optional<Slot> MessageFolder::find(std::string_view name) const {
  const std::optional<size_t> index = messages_->index_in(name);
  if (!index) {
    return others_->find(name);
  }
  for (Slot slot = slot_of_message(*index); slot < slot_of_message(*index + 1); ++slot) {
    if (const std::optional<Item> found = item(slot); found && found->name == name) {
      return slot;
    }
  }
  return std::nullopt;
}

uint64_t MessageFolder::size(Slot slot) const {
  return slot < kFirstMessageSlot ? others_->size(slot) : (*messages_)[message_in(slot)].size;
}

std::string MessageFolder::read(Slot slot, uint64_t offset, size_t length) const {
  return slot < kFirstMessageSlot ? others_->read(slot, offset, length)
                                  : messages_->read(message_in(slot), offset, length);
}

std::shared_ptr<const Contents> MessageFolder::enter(Slot slot) const {
  return slot < kFirstMessageSlot ? others_->enter(slot)
                                  : lay_out_parts(*messages_, message_in(slot));
}

}  // namespace relicfs
