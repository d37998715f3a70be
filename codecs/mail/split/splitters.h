#pragma once

// Each finds where a format's messages lie, and adds them to the index. A message's range leaves
// out separators and padding, so that appending to the file does not change it.

#include <cstdint>
#include <string_view>

#include "codecs/mail/index/indexer.h"

namespace relicfs::mail {

// Control-underscore, which ends each section of a Babyl or ITS mail file.
constexpr char kSectionEnd = '\x1F';
constexpr std::string_view kBabylMark = "BABYL OPTIONS:";

// Babyl and ITS mail.
void split_sections(Indexer& index);

void split_tops20(Indexer& index);
void split_laurel(Indexer& index);

// The mbox entries in [start, end). Gives false if the index is full.
bool split_mbox(Indexer& index, uint64_t start, uint64_t end);

// Whether `text`, which follows a control-underscore, begins a Babyl message.
bool begins_babyl_section(std::string_view text);

// Where Babyl's options begin in `head`, if they are below a note; otherwise kNowhere.
size_t find_options_below_note(std::string_view head);

}  // namespace relicfs::mail
