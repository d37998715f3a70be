#pragma once

#include "fs/contents/messages.h"

namespace relicfs {

// "2-cat.jpg" for index 1.
std::string part_name(size_t index, const MessagePart& part);

// The decoded text and attachments of one message. It does not keep `messages` alive.
std::shared_ptr<const Contents> lay_out_parts(const Messages& messages, size_t index);

}  // namespace relicfs
