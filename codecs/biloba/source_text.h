#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codecs/model/report.h"
#include "codecs/support/charset.h"

namespace relicfs::biloba {

// A source as UTF-8, and the way back from a place in it to the file's byte.
class SourceText {
 public:
  SourceText(std::string_view bytes, const CharsetChoice& setting, Report& report);

  std::string_view text() const { return text_; }
  const std::string& charset() const { return charset_; }
  // `place` is part of text().
  size_t position_of(std::string_view place) const {
    return static_cast<size_t>(place.data() - text_.data());
  }

  // Finding a place's byte takes a pass, so each fault is reported just once.
  void warn(std::string_view place, std::string_view fault);
  void lose(std::string_view place, std::string_view fault);

 private:
  bool is_new(std::string_view fault);
  uint64_t byte_of(std::string_view place) const;

  Report& report_;
  std::string text_;
  std::string charset_;
  size_t mark_size_ = 0;
  std::vector<std::string> faults_;
};

// The blanks of Biloba, and the form feed with which some editors part pages.
constexpr std::string_view kBlanks = " \t\f";

// Takes one line from `text`, and steps over its CR, LF or CR LF.
std::string_view take_line(std::string_view& text);

}  // namespace relicfs::biloba
