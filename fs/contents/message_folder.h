#pragma once

#include "fs/contents/listed_contents.h"
#include "fs/contents/mailbox_pages.h"
#include "fs/contents/messages.h"

namespace relicfs {

// A folder of messages. Names are worked out from the index when asked for, so that a message
// costs no memory here. Slots follow the messages' order, and appending mail moves no message.
class MessageFolder final : public Contents {
 public:
  struct Style {
    // What follows the stem in a message's name; null to leave the messages out.
    std::string (*suffix)(const MessageFlags& flags) = nullptr;
    bool parts = false;
    // Null to leave the pages out.
    std::shared_ptr<MailboxPages> pages;
  };

  // `others` are the entries that are not messages. There may be any number of them.
  MessageFolder(std::shared_ptr<const Messages> messages, Style style,
                std::shared_ptr<const Contents> others)
      : messages_(std::move(messages)), style_(std::move(style)), others_(std::move(others)) {}

  Slot slot_count() const override;
  std::optional<Item> item(Slot slot) const override;
  std::optional<Slot> find(std::string_view name) const override;
  uint64_t size(Slot slot) const override;
  std::string read(Slot slot, uint64_t offset, size_t length) const override;
  std::shared_ptr<const Contents> enter(Slot slot) const override;
  void note_rendered(bool all) const override { others_->note_rendered(all); }
  const Findings& findings() const override { return others_->findings(); }
  SlotRange unchanged_since(const Contents& earlier) const override;
  size_t footprint() const override;

 private:
  enum class Role { kMessage, kParts, kPage, kOther };
  struct Place {
    Role role = Role::kOther;
    // Of the message, or the slot among the others.
    Slot index = 0;
  };

  Slot first_page_slot() const;
  // How many slots the messages and their pages take.
  Slot message_slots() const;
  Place place_of(Slot slot) const;

  std::shared_ptr<const Messages> messages_;
  Style style_;
  std::shared_ptr<const Contents> others_;
};

}  // namespace relicfs
