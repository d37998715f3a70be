#include "fs/contents/message_folder.h"

#include <algorithm>

#include "fs/contents/parts_folder.h"

namespace relicfs {
namespace {

// The slots are: so many of the other entries, each message and its parts, the messages' pages,
// and the rest of the other entries. The number limits nothing, but a change would move inodes.
constexpr Slot kOthersBeforeMessages = 8;
constexpr Slot kSlotsPerMessage = 2;

Slot first_slot_of(size_t message) {
  return static_cast<Slot>(kOthersBeforeMessages + (message * kSlotsPerMessage));
}

}  // namespace

Slot MessageFolder::first_page_slot() const {
  return first_slot_of(messages_->count());
}

Slot MessageFolder::message_slots() const {
  return static_cast<Slot>(messages_->count() * (kSlotsPerMessage + (style_.pages ? 1 : 0)));
}

MessageFolder::Place MessageFolder::place_of(Slot slot) const {
  if (slot < kOthersBeforeMessages) {
    return {Role::kOther, slot};
  }
  const Slot place = slot - kOthersBeforeMessages;
  if (slot < first_page_slot()) {
    return {place % kSlotsPerMessage == 0 ? Role::kMessage : Role::kParts,
            place / kSlotsPerMessage};
  }
  return place < message_slots() ? Place{Role::kPage, slot - first_page_slot()}
                                 : Place{Role::kOther, slot - message_slots()};
}

Slot MessageFolder::slot_count() const {
  return std::max(kOthersBeforeMessages, others_->slot_count()) + message_slots();
}

std::optional<Item> MessageFolder::item(Slot slot) const {
  const auto [role, index] = place_of(slot);
  if (role == Role::kOther) {
    return others_->item(index);
  }
  if (role == Role::kPage) {
    // New mail changes a page's links, and a backup must notice that.
    return Item{.name = style_.pages->page_name(index),
                .modified = messages_->source()->modified(),
                .size = style_.pages->known_page_size(index)};
  }
  const MessageSummary& message = (*messages_)[index];
  const bool is_parts = role == Role::kParts;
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
    const std::optional<Slot> other = others_->find(name);
    return other && *other >= kOthersBeforeMessages ? *other + message_slots() : other;
  }
  for (Slot slot = first_slot_of(*index); slot < first_slot_of(*index + 1); ++slot) {
    if (const std::optional<Item> found = item(slot); found && found->name == name) {
      return slot;
    }
  }
  if (style_.pages && style_.pages->page_name(*index) == name) {
    return first_page_slot() + static_cast<Slot>(*index);
  }
  return std::nullopt;
}

uint64_t MessageFolder::size(Slot slot) const {
  const auto [role, index] = place_of(slot);
  if (role == Role::kOther) {
    return others_->size(index);
  }
  return role == Role::kPage ? style_.pages->page_size(index) : (*messages_)[index].size;
}

std::string MessageFolder::read(Slot slot, uint64_t offset, size_t length) const {
  const auto [role, index] = place_of(slot);
  if (role == Role::kOther) {
    return others_->read(index, offset, length);
  }
  return role == Role::kPage ? style_.pages->read_page(index, offset, length)
                             : messages_->read(index, offset, length);
}

std::shared_ptr<const Contents> MessageFolder::enter(Slot slot) const {
  const auto [role, index] = place_of(slot);
  return role == Role::kOther ? others_->enter(index) : lay_out_parts(*messages_, index);
}

SlotRange MessageFolder::unchanged_since(const Contents& earlier) const {
  const auto* before = dynamic_cast<const MessageFolder*>(&earlier);
  const size_t same = before == nullptr ? 0 : messages_->common_prefix(*before->messages_);
  return {first_slot_of(0), first_slot_of(same)};
}

size_t MessageFolder::footprint() const {
  return others_->footprint() + messages_->footprint() +
         (style_.pages ? style_.pages->footprint() : 0);
}

}  // namespace relicfs
