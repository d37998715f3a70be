#include "fs/contents/messages.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "codecs/support/footprint.h"

namespace relicfs {
namespace {

// A smaller message takes the kernel a read or two, and is made again faster than it is cached.
constexpr uint64_t kSmallestCachedMessage = uint64_t{32} << 10U;

}  // namespace

Messages::Messages(std::shared_ptr<const RecognisedFile> source,
                   std::shared_ptr<const Decoded> decoded)
    : source_(std::move(source)),
      decoded_(std::move(decoded)),
      mailbox_(std::get<Mailbox>(decoded_->model)),
      fallback_date_(source_->modified()),
      footprint_(relicfs::footprint(*decoded_)) {}

std::string Messages::stem(size_t index) const {
  constexpr size_t kDigits = 6;
  constexpr size_t kRoomForSuffix = 10;
  const fmt::format_int number(index + 1);
  const std::string& label = (*this)[index].label;
  std::string name;
  name.reserve(kDigits + label.size() + kRoomForSuffix);
  name.append(kDigits - std::min(kDigits, number.size()), '0').append(number.data(), number.size());
  if (!label.empty()) {
    name.append(1, '-').append(label);
  }
  return name;
}

std::optional<size_t> Messages::index_in(std::string_view name) const {
  size_t number = 0;
  std::from_chars(name.begin(), name.end(), number);
  return number >= 1 && number <= count() ? std::optional(number - 1) : std::nullopt;
}

size_t Messages::common_prefix(const Messages& other) const {
  if (&source_->format() != &other.source_->format()) {
    return 0;
  }
  const auto differing = std::ranges::mismatch(mailbox_.messages, other.mailbox_.messages).in1;
  return static_cast<size_t>(differing - mailbox_.messages.begin());
}

MessageText Messages::render(size_t index) const {
  ++workspace().counters.renders;
  const MessageSummary& summary = (*this)[index];
  MessageText message = mailbox_.reader->read(*source()->open(Strictness::kAnyVersion), summary);
  if (message.text.size() + message.tail_length != summary.size) {
    throw std::logic_error(
        fmt::format("message {} of {} is not of its indexed size", index + 1, source()->path()));
  }
  return message;
}

std::string Messages::read_large(size_t index, uint64_t offset, size_t length) const {
  std::unique_lock lock(mutex_);
  LargeMessage& large = large_.try_emplace(index, workspace().cache).first->second;
  lock.unlock();
  std::string bytes = large.spilled.read(*workspace().scratch, offset, length, [&] {
    const std::shared_ptr<const MessageText> made = large.text.get([&] { return render(index); });
    large.text_size = made->text.size();
    return SpilledCopy::Whole{{made, &made->text}, large.text.was_made_again()};
  });
  return with_tail(index, std::move(bytes), large.text_size, offset, length);
}

std::string Messages::with_tail(size_t index, std::string bytes, uint64_t text_size,
                                uint64_t offset, size_t length) const {
  if (bytes.size() < length) {
    bytes += mailbox_.reader->read_tail(*source_->open(Strictness::kAnyVersion), (*this)[index],
                                        offset + bytes.size() - text_size, length - bytes.size());
  }
  return bytes;
}

std::string Messages::read(size_t index, uint64_t offset, size_t length) const {
  const uint64_t size = (*this)[index].size;
  if (offset >= size) {
    return {};
  }
  length = static_cast<size_t>(std::min<uint64_t>(length, size - offset));
  if (size >= kSmallestCachedMessage && length < size) {
    return read_large(index, offset, length);
  }
  std::string text = render(index).text;
  const size_t text_size = text.size();
  if (length < size) {
    text = std::string(slice(text, offset, length));
  }
  return with_tail(index, std::move(text), text_size, offset, length);
}

}  // namespace relicfs
