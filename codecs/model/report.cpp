#include "codecs/model/report.h"

#include <utility>

#include "codecs/support/footprint.h"

namespace relicfs {

void Report::warn(uint64_t offset, std::string text) {
  if (warnings_.size() < kMostWarnings) {
    warnings_.push_back({offset, std::move(text)});
  } else {
    ++omitted_;
  }
}

void Report::lose(uint64_t offset, std::string text) {
  // The reason for `original` is listed however many lesser warnings came before it.
  if (!lost_content_ && warnings_.size() == kMostWarnings) {
    warnings_.pop_back();
    ++omitted_;
  }
  lost_content_ = true;
  warn(offset, std::move(text));
}

void Report::append(const Report& other) {
  for (const Warning& warning : other.warnings_) {
    if (other.lost_content_) {
      lose(warning.offset, warning.text);
    } else {
      warn(warning.offset, warning.text);
    }
  }
  omitted_ += other.omitted_;
}

void Report::translate_offsets(uint64_t (*translate)(uint64_t)) {
  for (Warning& warning : warnings_) {
    warning.offset = translate(warning.offset);
  }
}

size_t Report::heap_bytes() const {
  return relicfs::heap_bytes(warnings_);
}

}  // namespace relicfs
