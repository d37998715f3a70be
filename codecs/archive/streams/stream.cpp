#include "codecs/archive/streams/stream.h"

#include <algorithm>

namespace relicfs::archives {

SourceStream::SourceStream(const Source& source, uint64_t start, uint64_t end)
    : source_(source), position_(start), end_(std::min(end, source.size())) {}

void SourceStream::seek(uint64_t position) {
  position_ = position;
  read_size_ = kFirstRead;
}

std::string_view SourceStream::produce() {
  if (position_ >= end_) {
    return {};
  }
  buffer_.resize(static_cast<size_t>(std::min<uint64_t>(read_size_, end_ - position_)));
  source_.read_into(position_, buffer_);
  position_ += buffer_.size();
  read_size_ = std::min(read_size_ * 2, kLongestRead);
  return buffer_;
}

std::optional<uint64_t> find_mark(const Source& source, uint64_t from, std::string_view mark) {
  constexpr size_t kLongestWindow = size_t{64} << 10U;
  size_t length = 256;
  while (from + mark.size() <= source.size()) {
    const std::string window = source.read(from, length);
    if (const size_t found = window.find(mark); found != std::string::npos) {
      return from + found;
    }
    from += window.size() - mark.size() + 1;
    length = std::min(length * 2, kLongestWindow);
  }
  return std::nullopt;
}

}  // namespace relicfs::archives
