#include "codecs/mail/text/text_form.h"

#include <algorithm>

#include "codecs/mail/text/lines.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

// Without a mark, UTF-16 shows in the zero half of each of the first characters.
bool has_zero_halves(std::string_view head, size_t zero_half) {
  constexpr size_t kBytesTested = 16;
  for (size_t at = 0; at < kBytesTested; ++at) {
    if (at >= head.size() || (head[at] == '\0') != (at % 2 == zero_half)) {
      return false;
    }
  }
  return true;
}

}  // namespace

TextForm TextForm::of(std::string_view head) {
  TextForm form;
  if (head.starts_with(utf8::kByteOrderMark)) {
    form.byte_order_mark = utf8::kByteOrderMark.size();
  } else if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) {
    form.units = head.front() == '\xFF' ? Units::kUtf16Little : Units::kUtf16Big;
    form.byte_order_mark = 2;
  } else if (has_zero_halves(head, 1)) {
    form.units = Units::kUtf16Little;
  } else if (has_zero_halves(head, 0)) {
    form.units = Units::kUtf16Big;
  }
  // Every format begins with a short line, so a stray LF further on does not count.
  constexpr size_t kFirstLines = 256;
  const std::string_view start = head.substr(0, kFirstLines);
  form.bare_cr = start.find('\n') == kNowhere &&
                 start.substr(0, kFirstLines - 2 * form.unit_size()).find('\r') != kNowhere;
  return form;
}

void TextForm::narrow(std::string& stored) const {
  if (is_utf16()) {
    const size_t low = units == Units::kUtf16Little ? 0 : 1;
    for (size_t unit = 0; unit < stored.size() / 2; ++unit) {
      stored[unit] = stored[2 * unit + 1 - low] == '\0' ? stored[2 * unit + low] : '\xFF';
    }
    stored.resize(stored.size() / 2);
  }
  if (bare_cr) {
    std::ranges::replace(stored, '\r', '\n');
  }
}

}  // namespace relicfs::mail
