#include "codecs/mail/split/window.h"

#include <algorithm>

#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// Small enough to stay in the processor's cache between the read and the scans.
constexpr size_t kChunkSize = size_t{128} << 10U;
// Kept before a wanted position, because a search that finds something looks back a little.
constexpr size_t kLookBack = 128;

}  // namespace

Window::Window(const Source& source, const TextForm& form)
    : source_(source),
      form_(form),
      size_((source.size() - std::min<uint64_t>(form.byte_order_mark, source.size())) /
            form.unit_size()) {}

void Window::load(std::string& buffer, uint64_t position, size_t length) const {
  buffer.resize(std::min<uint64_t>(length, size_ - position) * form_.unit_size());
  source_.read_into(file_offset(position), buffer);
  form_.narrow(buffer);
}

std::string_view Window::from(uint64_t position, size_t length) {
  if (position >= size_) {
    return {};
  }
  const uint64_t end = position + std::min<uint64_t>(length, size_ - position);
  if (position < start_ || end > start_ + buffer_.size()) {
    const uint64_t first =
        held_ <= position && position - held_ < kChunkSize / 2 ? held_ : position;
    start_ = first - std::min<uint64_t>(first, kLookBack);
    load(buffer_, start_, std::max<size_t>(kChunkSize, end - start_ + kChunkSize / 4));
  }
  return std::string_view(buffer_).substr(position - start_);
}

std::string_view Window::until(uint64_t end, uint64_t position, size_t length) {
  const std::string_view text = from(position, length);
  return text.substr(0, static_cast<size_t>(std::min<uint64_t>(text.size(), end - position)));
}

std::string Window::peek(uint64_t position, size_t length) const {
  if (position >= start_ && position + length <= start_ + buffer_.size()) {
    return buffer_.substr(position - start_, length);
  }
  std::string text;
  if (position < size_) {
    load(text, position, length);
  }
  return text;
}

std::string_view Window::stored(uint64_t position, size_t length) {
  if (form_.is_plain()) {
    return view(position, length);
  }
  stored_ = source_.read(file_offset(position), length * form_.unit_size());
  return stored_;
}

uint64_t Window::find(char c, uint64_t position) {
  while (position < size_) {
    const std::string_view text = from(position, 1);
    if (const size_t at = text.find(c); at != kNowhere) {
      return position + at;
    }
    position += text.size();
  }
  return size_;
}

uint64_t Window::find_word(std::string_view word, uint64_t start, uint64_t end) {
  while (start + word.size() <= end) {
    const std::string_view text = until(end, start, word.size());
    if (const size_t at = mail::find_word(text, word); at != kNowhere) {
      return start + at;
    }
    start += text.size() - word.size() + 1;
  }
  return end;
}

uint64_t Window::skip(std::string_view set, uint64_t position) {
  while (position < size_) {
    const std::string_view text = from(position, 1);
    if (const size_t at = text.find_first_not_of(set); at != kNowhere) {
      return position + at;
    }
    position += text.size();
  }
  return size_;
}

uint64_t Window::trim(std::string_view set, uint64_t start, uint64_t end) {
  // The first step stays within what is loaded; a long run then goes by in large ones.
  for (size_t step = kLookBack / 2; end > start; step = std::min(2 * step, kChunkSize)) {
    const size_t length = std::min<uint64_t>(step, end - start);
    const size_t kept = ascii::trim_right(view(end - length, length), set).size();
    end -= length - kept;
    if (kept > 0) {
      break;
    }
  }
  return end;
}

uint64_t Window::trim_filler(uint64_t start, uint64_t end) {
  const auto length = static_cast<size_t>(std::min<uint64_t>(end - start, sizeof "\x1A\r\n" - 1));
  const std::string_view last = ascii::trim_right(view(end - length, length), "\r\n");
  return trim(kFiller, start, last.ends_with('\x1A') ? end - length + last.size() : end);
}

uint64_t Window::count(char c, uint64_t start, uint64_t end) {
  uint64_t total = 0;
  while (start < end) {
    const std::string_view text = until(end, start, 1);
    for (size_t at = text.find(c); at != kNowhere; at = text.find(c, at + 1)) {
      ++total;
    }
    start += text.size();
  }
  return total;
}

}  // namespace relicfs::mail
