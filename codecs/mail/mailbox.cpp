#include "codecs/mail/mailbox.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

#include "codecs/mail/index/digests.h"
#include "codecs/mail/index/indexer.h"
#include "codecs/mail/letter/letters.h"
#include "codecs/mail/message/parts.h"
#include "codecs/mail/split/splitters.h"
#include "codecs/support/errors.h"
#include "codecs/support/footprint.h"

namespace relicfs::mail {
namespace {

Decoded index_file(const Source& source, const FileTraits& traits, const Mailbox* earlier);

class Reader final : public MessageReader {
 public:
  Reader(FileTraits traits, TailDigests tails)
      : traits_(std::move(traits)), tails_(std::move(tails)) {}

  MessageText read(const Source& source, const MessageSummary& message) const override {
    const std::string stored = checked_lead(source, message);
    Converter converter(traits_);
    converter.convert(stored, Converter::Use::kWholeText);
    return {.text = std::move(converter).take_text(),
            .tail_offset = message.offset + stored.size(),
            .tail_length = message.length - stored.size()};
  }

  std::string read_tail(const Source& source, const MessageSummary& message, uint64_t offset,
                        size_t length) const override {
    const auto digests = tails_.find(message.offset);
    if (digests == tails_.end() || offset >= message.length - kLeadSize) {
      return {};
    }
    const uint64_t tail_length = message.length - kLeadSize;
    const uint64_t end = offset + std::min<uint64_t>(length, tail_length - offset);
    const uint64_t first = offset / kTailBlockSize * kTailBlockSize;
    const uint64_t last =
        std::min(tail_length, (end + kTailBlockSize - 1) / kTailBlockSize * kTailBlockSize);
    const auto size = static_cast<size_t>(last - first);
    std::string blocks = source.read(message.offset + kLeadSize + first, size);
    const auto* digest = digests->second.data() + first / kTailBlockSize;
    for (size_t at = 0; at < size; at += kTailBlockSize) {
      if (blocks.size() != size ||
          digest_of(std::string_view(blocks).substr(at, kTailBlockSize)) != *digest++) {
        throw SourceChanged();
      }
    }
    blocks.resize(static_cast<size_t>(end - first));
    blocks.erase(0, static_cast<size_t>(offset - first));
    return blocks;
  }

  MessageParts read_parts(const Source& source, const MessageSummary& message) const override {
    if (!message.has_parts) {
      return {};
    }
    const std::string stored = checked_lead(source, message);
    Converter converter(traits_);
    converter.convert(stored, Converter::Use::kWholeText);
    const std::string_view formatting = converter.message().formatting;
    const std::string text =
        std::move(converter).take_text() + read_tail(source, message, 0, SIZE_MAX);
    return extract_parts(text, traits_.charset, traits_.guesses_charset(message.date), formatting);
  }

  const LetterReader& letters() const override { return letters_; }

  Decoded index_again(const Source& source, const Mailbox& earlier) const override {
    FileTraits traits = traits_;
    traits.form = TextForm::of(source.read(0, Input::kHeadSize));
    return index_file(source, traits, traits.form == traits_.form ? &earlier : nullptr);
  }

  size_t heap_bytes() const override { return relicfs::heap_bytes(tails_); }

 private:
  // All of the stored message, unless it has a tail.
  std::string checked_lead(const Source& source, const MessageSummary& message) const {
    std::string stored = source.read(message.offset, tails_.contains(message.offset)
                                                         ? kLeadSize
                                                         : static_cast<size_t>(message.length));
    if (digest_of(stored) != message.digest) {
      throw SourceChanged();
    }
    return stored;
  }

  FileTraits traits_;
  TailDigests tails_;
  Letters letters_{traits_.charset};
};

Decoded index_file(const Source& source, const FileTraits& traits, const Mailbox* earlier) {
  Indexer indexer(source, traits, earlier);
  if (traits.format == MailFormat::kMbox) {
    split_mbox(indexer, 0, indexer.window().size());
  } else if (traits.format == MailFormat::kTops20) {
    split_tops20(indexer);
  } else if (traits.format == MailFormat::kLaurel) {
    split_laurel(indexer);
  } else {
    split_sections(indexer);
  }
  Index index = std::move(indexer).finish();
  return {.model = Mailbox{.messages = std::move(index.messages),
                           .reader = std::make_shared<Reader>(traits, std::move(index.tails))},
          .metadata = std::move(index.metadata),
          .report = std::move(index.report)};
}

}  // namespace

Decoded open_mailbox(const Input& input, MailFormat format) {
  // The national sets are for 7-bit documents.
  const bool is_named = input.charset.kind == CharsetChoice::Kind::kNamed;
  const FileTraits traits{.format = format,
                          .form = TextForm::of(input.head),
                          .charset = is_named ? input.charset.name : ""};
  return index_file(input.source, traits, nullptr);
}

}  // namespace relicfs::mail
