#pragma once

#include <string_view>

#include "codecs/model/letter.h"

namespace relicfs::mail {

// `message` is in RFC 5322 form. `charset` is for a subject in 8-bit text without a label.
ThreadClues find_thread_clues(std::string_view message, std::string_view charset);

}  // namespace relicfs::mail
