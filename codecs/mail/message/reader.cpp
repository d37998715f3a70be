#include "codecs/mail/message/reader.h"

#include <xxhash.h>

#include <utility>

#include "codecs/mail/mime/parts.h"
#include "codecs/support/errors.h"

namespace relicfs::mail {
namespace {

class Reader final : public MessageReader {
 public:
  explicit Reader(FileTraits traits) : traits_(std::move(traits)) {}

  MessageText read(const Source& source, const MessageSummary& message) const override {
    std::string stored;
    if (message.length > kLargestCopied) {
      stored = source.read(message.offset, kLeadSize);
      if (digest_of(stored) == message.digest) {
        return {.text = convert(stored),
                .tail_offset = message.offset + kLeadSize,
                .tail_length = message.length - kLeadSize};
      }
    }
    if (message.length <= kLargestConverted) {
      stored = source.read(message.offset, message.length);
    }
    if (digest_of(stored) != message.digest) {
      throw SourceChanged();
    }
    return {.text = convert(stored)};
  }

  MessageParts read_parts(const Source& source, const MessageSummary& message) const override {
    if (!message.has_parts) {
      return {};
    }
    MessageText whole = read(source, message);
    whole.text += source.read(whole.tail_offset, whole.tail_length);
    if (whole.text.size() != message.size) {
      throw SourceChanged();
    }
    return extract_parts(whole.text, traits_.charset, guesses_charset(traits_, message.date));
  }

 private:
  std::string convert(std::string_view stored) const {
    Converter converter(traits_);
    converter.convert(stored, Converter::Use::kWholeText);
    return std::move(converter).take_text();
  }

  FileTraits traits_;
};

}  // namespace

uint64_t digest_of(std::string_view stored) {
  return XXH3_64bits(stored.data(), stored.size());
}

bool guesses_charset(const FileTraits& traits, std::optional<UnixTime> date) {
  // Before 1987 and ISO 8859, and on any PDP-10, such bytes are left by the packing of 36-bit
  // words.
  constexpr UnixTime kStartOf1987 = 536'457'600;
  const bool pdp10 = traits.format == MailFormat::kIts || traits.format == MailFormat::kTops20;
  return !traits.charset.empty() || (!pdp10 && date.value_or(kStartOf1987) >= kStartOf1987);
}

std::shared_ptr<const MessageReader> make_reader(const FileTraits& traits) {
  return std::make_shared<Reader>(traits);
}

}  // namespace relicfs::mail
