#include <algorithm>
#include <cstdint>
#include <optional>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/split/measured_splitter.h"
#include "codecs/mail/split/splitters.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// Where the last date of the form dd-Mmm-yy or mm/dd/yy begins.
size_t start_of_tops20_date(std::string_view text) {
  for (size_t at = text.size(); at-- > 1;) {
    const std::string_view rest = text.substr(at);
    const bool named =
        rest.size() > 4 && rest[0] == '-' && ascii::is_letter(rest[1]) && rest[4] == '-';
    const bool numeric = rest[0] == '/' && rest.substr(1, 3).find('/') != kNowhere;
    if ((named || numeric) && ascii::is_digit(text[at - 1])) {
      const bool wide = at > 1 && (ascii::is_digit(text[at - 2]) || text[at - 2] == ' ');
      return at - (wide ? 2 : 1);
    }
  }
  return kNowhere;
}

class Tops20Splitter final : public MeasuredSplitter {
 public:
  using MeasuredSplitter::MeasuredSplitter;

 private:
  std::optional<Mark> find_mark(Window& window, uint64_t from) override {
    for (uint64_t at = window.find(';', from); at < window.size(); at = window.find(';', at + 1)) {
      if (const std::optional<Mark> mark = mark_around(window, from, at)) {
        return mark;
      }
    }
    return std::nullopt;
  }

  static std::optional<Mark> mark_around(Window& window, uint64_t from, uint64_t semicolon) {
    constexpr size_t kLongestStart = 50;
    constexpr size_t kLongestEnd = 20;
    const auto before = static_cast<size_t>(std::min<uint64_t>(semicolon - from, kLongestStart));
    const std::string_view text = window.view(semicolon - before, before + kLongestEnd);
    const std::string_view flags = text.substr(before + 1, Tops20Line::kFlagDigits);
    const size_t end = text.find('\n', before);
    if (flags.empty() || !std::ranges::all_of(flags, ascii::is_digit) || end == kNowhere) {
      return std::nullopt;
    }
    // A line that begins with a date of another form counts too.
    const size_t line_start = text.rfind('\n', before) + 1;
    const size_t date = start_of_tops20_date(text.substr(line_start, before - line_start));
    const size_t start = line_start + (date == kNowhere ? 0 : date);
    const std::optional<Tops20Line> line = parse_tops20_line(text.substr(start));
    if (!line) {
      return std::nullopt;
    }
    const uint64_t body = semicolon - before + end + 1;
    // Lengths count CRLF, which most copies have lost.
    return Mark{.start = semicolon - before + start,
                .body = body,
                .counted_from = body,
                .length = line->length,
                .line_end_correction = 1,
                .is_certain = start == line_start || kFiller.find(text[start - 1]) != kNowhere};
  }
};

}  // namespace

void split_tops20(Indexer& index) {
  Tops20Splitter(index).split();
}

}  // namespace relicfs::mail
