#include "codecs/mail/indexer.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "codecs/mail/lines.h"
#include "codecs/mail/mime.h"
#include "codecs/mail/mime_text.h"
#include "codecs/mail/reader.h"
#include "codecs/support/file_label.h"

namespace relicfs::mail {
namespace {

// The index may grow with the file, but not outgrow it.
constexpr uint64_t kMostMessages = 20'000'000;
constexpr uint64_t kMessagesInAnyFile = 200'000;
constexpr uint64_t kBytesForEachFurtherMessage = 64;

std::string label_of(std::string_view subject, const Header& header, const FileTraits& traits) {
  constexpr size_t kEnoughOfSubject = 1000;
  subject = subject.substr(0, kEnoughOfSubject);
  if (!field_hides_text(subject, true)) {
    return file_label(subject, LabelCase::kLower);
  }
  return file_label(decode_field(subject, header, traits.charset), LabelCase::kLower);
}

bool hides_something(const Converter& converter, bool guess_charset) {
  Header relabelled;
  if (converter.relabelled()) {
    relabelled.parse(converter.header());
  }
  const Header& header = converter.relabelled() ? relabelled : converter.message().header;
  return header_hides_text(header, guess_charset) ||
         body_hides_content(header, converter.body(), guess_charset);
}

}  // namespace

Indexer::Indexer(const Input& input, MailFormat format)
    : traits_{.format = format, .form = TextForm::of(input.head), .charset = input.charset.name},
      window_(input.source, traits_.form),
      converter_(traits_),
      most_messages_(std::min(
          kMostMessages, kMessagesInAnyFile + input.source.size() / kBytesForEachFurtherMessage)) {}

bool Indexer::add(uint64_t start, uint64_t end) {
  if (mailbox_.messages.size() == most_messages_) {
    decoded_.report.lose(window_.file_offset(start),
                         fmt::format("the limit for a file of this size is {} messages; the rest "
                                     "are not shown",
                                     most_messages_));
    return false;
  }
  MessageSummary& summary = mailbox_.messages.emplace_back();
  summary.offset = window_.file_offset(start);
  summary.length = window_.file_offset(end) - summary.offset;
  if (summary.length > kLargestConverted) {
    summarise_oversized(summary, start);
    return true;
  }
  const std::string_view stored = window_.stored(start, end - start);
  summarise(summary, stored);
  const bool verbatim = summary.length > kLargestCopied && converter_.body_is_verbatim();
  report_damage(start, end);
  if (verbatim) {
    // The rest can be served from the source if the lead alone converts to the same text.
    const std::string header(converter_.header());
    const size_t body_start = stored.size() - converter_.body().size();
    converter_.convert(stored.substr(0, kLeadSize));
    if (converter_.body_is_verbatim() && converter_.header() == header &&
        body_start + converter_.body().size() == kLeadSize) {
      summary.digest = digest_of(stored.substr(0, kLeadSize));
    }
  }
  return true;
}

void Indexer::summarise(MessageSummary& summary, std::string_view stored) {
  converter_.convert(stored);
  const StoredMessage& message = converter_.message();
  summary.digest = digest_of(stored);
  summary.size = converter_.header().size() + converter_.body().size();
  summary.date = converter_.facts().date;
  summary.label = label_of(converter_.facts().subject, message.header, traits_);
  summary.flags = message.labels.flags();
  summary.has_parts = hides_something(converter_, guesses_charset(traits_, summary.date));
}

void Indexer::summarise_oversized(MessageSummary& summary, uint64_t start) {
  const size_t lead = kLeadSize / traits_.form.unit_size();
  summarise(summary, window_.stored(start, lead));
  summary.size += summary.length - kLeadSize;
  report_damage(start, start + lead);
  if (std::exchange(summary.has_parts, false) || !converter_.body_is_verbatim()) {
    lose(start, fmt::format("it has {} bytes, and the limit for decoding is {}; its body is shown "
                            "as stored, and its parts are not shown",
                            summary.length, kLargestConverted));
  }
}

void Indexer::report_damage(uint64_t start, uint64_t end) {
  const StoredMessage& message = converter_.message();
  if (message.header.too_long()) {
    lose(start, fmt::format("its header passes the limit of {} bytes; the rest is shown as body",
                            kLongestHeader));
  }
  if (converter_.lost_characters()) {
    lose(start, "some characters could not be converted to UTF-8, and are shown as U+FFFD");
  }
  if (converter_.facts().date_unreadable) {
    warn(start, "its date cannot be read, and is kept as X-Original-Date");
  }
  if (traits_.format != MailFormat::kBabyl) {
    return;
  }
  if (message.wrapping == StoredMessage::Wrapping::kNone) {
    warn(start, "it has no status line; all of its text is shown");
  }
  if (const std::optional<size_t> at = message.find_lost_separator()) {
    warn(converter_.body_is_verbatim() ? end - message.body.size() + *at : start,
         "its body seems to hold another message, whose separator is lost; both are shown as one");
  }
}

std::string Indexer::about_last_message(std::string_view text) const {
  return fmt::format("message {}: {}", mailbox_.messages.size(), text);
}

void Indexer::warn(uint64_t position, std::string_view text) {
  decoded_.report.warn(window_.file_offset(position), about_last_message(text));
}

void Indexer::lose(uint64_t position, std::string_view text) {
  decoded_.report.lose(window_.file_offset(position), about_last_message(text));
}

Decoded Indexer::finish() && {
  mailbox_.reader = make_reader(traits_);
  decoded_.model = std::move(mailbox_);
  return std::move(decoded_);
}

}  // namespace relicfs::mail
