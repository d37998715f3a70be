#pragma once

#include "fs/contents/recognised_file.h"

namespace relicfs {

// A mailbox as .eml files, a Maildir or one mbox, as the views ask.
std::shared_ptr<const Contents> lay_out_mailbox(const std::shared_ptr<const RecognisedFile>& source,
                                                const std::shared_ptr<const Decoded>& decoded);

}  // namespace relicfs
