#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "codecs/mail/text/text_form.h"
#include "codecs/support/source.h"

namespace relicfs::mail {

// What fills the last word or block of a file from a 36-bit machine, CP/M or XMODEM.
constexpr std::string_view kFiller{"\0\x03\x1A", 3};
constexpr std::string_view kPadding{"\0\x03\x1A\f \t\r\n", 8};

// A moving view of a file's narrowed text (see TextForm). Positions count units from the start of
// the text. Any call may invalidate the views that earlier ones gave.
class Window {
 public:
  Window(const Source& source, const TextForm& form);

  uint64_t size() const { return size_; }
  uint64_t file_offset(uint64_t position) const {
    return form_.byte_order_mark + position * form_.unit_size();
  }

  // `length` units, or fewer at the end.
  std::string_view view(uint64_t position, size_t length) {
    return from(position, length).substr(0, length);
  }
  // The same without moving, for a look far ahead.
  std::string peek(uint64_t position, size_t length) const;
  // The file's own bytes for `length` units.
  std::string_view stored(uint64_t position, size_t length);

  // Asks that text from here on be kept when the window moves, as it will be wanted again.
  void hold(uint64_t position) { held_ = position; }

  // These give size() if there is no such place.
  uint64_t find(char c, uint64_t position);
  uint64_t skip(std::string_view set, uint64_t position);
  // The first `word` in [start, end), or `end`.
  uint64_t find_word(std::string_view word, uint64_t start, uint64_t end);

  // Where [start, end) ends without its trailing members of `set`.
  uint64_t trim(std::string_view set, uint64_t start, uint64_t end);
  // Without its trailing kFiller, even if an editor has put a line end after a control-Z.
  uint64_t trim_filler(uint64_t start, uint64_t end);
  uint64_t count(char c, uint64_t start, uint64_t end);

 private:
  // All that is loaded from `position` on: at least `length` units, unless the text ends.
  std::string_view from(uint64_t position, size_t length);
  // The same, but not past `end`.
  std::string_view until(uint64_t end, uint64_t position, size_t length);
  void load(std::string& buffer, uint64_t position, size_t length) const;

  const Source& source_;
  TextForm form_;
  uint64_t size_;
  std::string buffer_;
  uint64_t start_ = 0;
  uint64_t held_ = 0;
  std::string stored_;
};

}  // namespace relicfs::mail
