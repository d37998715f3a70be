#include "fs/contents/messages.h"

#include <fmt/format.h>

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

std::shared_ptr<const MessageText> Messages::cached(size_t index) const {
  std::unique_lock lock(mutex_);
  Cached<MessageText>& message = large_.try_emplace(index, workspace().cache).first->second;
  lock.unlock();
  return message.get([&] { return render(index); });
}

std::string Messages::read(size_t index, uint64_t offset, size_t length) const {
  const uint64_t size = (*this)[index].size;
  if (offset >= size) {
    return {};
  }
  length = std::min<uint64_t>(length, size - offset);
  const auto assemble = [&](const MessageText& message) {
    std::string bytes(slice(message.text, offset, length));
    if (bytes.size() < length) {
      const uint64_t into_tail = offset + bytes.size() - message.text.size();
      bytes += source()
                   ->open(Strictness::kThisVersion)
                   ->read(message.tail_offset + into_tail, length - bytes.size());
    }
    return bytes;
  };
  if (size >= kSmallestCachedMessage && length < size) {
    return assemble(*cached(index));
  }
  MessageText message = render(index);
  return length == size && message.tail_length == 0 ? std::move(message.text) : assemble(message);
}

}  // namespace relicfs
