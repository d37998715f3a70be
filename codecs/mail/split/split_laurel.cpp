#include <cstdint>
#include <optional>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/split/measured_splitter.h"
#include "codecs/mail/split/splitters.h"

namespace relicfs::mail {
namespace {

class LaurelSplitter final : public MeasuredSplitter {
 public:
  using MeasuredSplitter::MeasuredSplitter;

 private:
  // An entry need not end with a line end, so a stamp counts anywhere.
  std::optional<Mark> find_mark(Window& window, uint64_t from) override {
    const uint64_t end = window.size();
    for (uint64_t at = window.find_word(LaurelStamp::kMark, from, end); at < end;
         at = window.find_word(LaurelStamp::kMark, at + 1, end)) {
      if (const auto stamp = parse_laurel_stamp(window.view(at, LaurelStamp::kLongest))) {
        return Mark{.start = at,
                    .body = at + stamp->size,
                    .counted_from = at,
                    .length = stamp->length,
                    .line_end_correction = stamp->has_crlf ? -1 : 0};
      }
    }
    return std::nullopt;
  }
};

}  // namespace

void split_laurel(Indexer& index) {
  LaurelSplitter(index).split();
}

}  // namespace relicfs::mail
