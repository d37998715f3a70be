#pragma once

#include <string>
#include <string_view>

namespace relicfs::mail {

struct UuencodedFile {
  std::string_view name;
  std::string bytes;
  // Its `end` line was reached, or the line of no bytes before that.
  bool complete = false;
};

// The first `begin` line that is followed by encoded data, or kNowhere.
size_t find_uuencoded(std::string_view text);

// Removes a file from `text`, which starts where find_uuencoded() said.
// Stops once the file has more than `most_bytes`.
UuencodedFile take_uuencoded(std::string_view& text, size_t most_bytes);

}  // namespace relicfs::mail
