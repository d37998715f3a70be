#include "codecs/mail/index/batch.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "codecs/mail/index/digests.h"
#include "codecs/mail/message/lost_separator.h"
#include "codecs/mail/message/parts.h"
#include "codecs/mail/mime/mime.h"
#include "codecs/mail/mime/mime_text.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/file_label.h"

namespace relicfs::mail {
namespace {

// Enough to repay waking a thread, and little enough to stay in the processor's cache.
constexpr size_t kBytesPerBatch = size_t{256} << 10U;
constexpr size_t kMessagesPerBatch = 2000;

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
  return !converter.message().formatting.empty() ||
         has_parts(header, converter.body(), guess_charset);
}

}  // namespace

void Batch::add(Message message, std::string_view stored) {
  stored_ += stored;
  messages_.push_back(message);
}

bool Batch::is_full() const {
  return stored_.size() >= kBytesPerBatch ||
         messages_.size() + splitters_notes_.size() >= kMessagesPerBatch;
}

void Batch::summarise_all() {
  std::string_view rest = stored_;
  for (const Message& message : messages_) {
    summarise(message, rest.substr(0, message.summary->length));
    rest.remove_prefix(message.summary->length);
  }
  stored_.clear();
  messages_.clear();
}

bool Batch::summarise(Message message, std::string_view stored) {
  MessageSummary& summary = *message.summary;
  worth_keeping_ = worth_keeping_ && summary.length <= kLargestCopied;
  converter_.convert(stored);
  summary.size = converter_.header().size() + converter_.body().size();
  summary.date = converter_.facts().date;
  summary.label = label_of(converter_.facts().subject, converter_.message().header, traits_);
  summary.flags = converter_.message().labels.flags();
  summary.has_parts = hides_something(converter_, traits_.guesses_charset(summary.date));
  note_damage(message, summary.offset + stored.size());

  if (summary.length > kLargestConverted) {
    summary.size += summary.length - stored.size();
    if (std::exchange(summary.has_parts, false) || !converter_.body_is_verbatim()) {
      note(message, summary.offset,
           fmt::format("it has {} bytes, and the limit for decoding is {}; its body is "
                       "shown as stored, and its parts are not shown",
                       summary.length, kLargestConverted),
           true);
    }
  }
  const bool has_tail = summary.length > kLargestConverted ||
                        (summary.length > kLargestCopied && lead_is_enough(stored));
  summary.digest = digest_of(has_tail ? stored.substr(0, kLeadSize) : stored);
  return has_tail;
}

// The rest can be served from the source if the lead alone converts to the same text.
bool Batch::lead_is_enough(std::string_view stored) {
  if (!converter_.body_is_verbatim()) {
    return false;
  }
  const std::string header(converter_.header());
  const size_t body_start = stored.size() - converter_.body().size();
  converter_.convert(stored.substr(0, kLeadSize));
  return converter_.body_is_verbatim() && converter_.header() == header &&
         body_start + converter_.body().size() == kLeadSize;
}

void Batch::note(Message message, uint64_t offset, std::string text, bool is_loss) {
  message.summary->has_warnings = true;
  notes_.push_back({message.number, offset, std::move(text), is_loss});
}

void Batch::note_damage(Message message, uint64_t end) {
  const uint64_t start = message.summary->offset;
  const auto warn_at = [&](uint64_t offset, std::string text) {
    note(message, offset, std::move(text), false);
  };
  const auto lose = [&](std::string text) { note(message, start, std::move(text), true); };
  const StoredMessage& stored = converter_.message();
  if (stored.header.too_long()) {
    lose(fmt::format("its header passes the limit of {} bytes; the rest is shown as body",
                     kLongestHeader));
  }
  if (converter_.lost_characters()) {
    lose("some characters could not be converted to UTF-8, and are shown as U+FFFD");
  }
  if (converter_.facts().date_unreadable) {
    warn_at(start, "its date cannot be read, and is kept as X-Original-Date");
  }
  if (converter_.facts().date_doubtful) {
    warn_at(start,
            "its date is years from the time when it was stored, and may be misread; the "
            "original is kept as X-Original-Date");
  }
  if (const std::optional<size_t> at = find_lost_separator(stored, traits_.format)) {
    warn_at(converter_.body_is_verbatim() ? end - stored.body.size() + *at : start,
            std::string(kHoldsAnotherMessage));
  }
}

void Batch::warn(size_t number, uint64_t offset, std::string_view text) {
  splitters_notes_.push_back({number, offset, std::string(text), false});
}

void Batch::report_to(Report& report) {
  std::vector<Note> all;
  std::ranges::merge(notes_, splitters_notes_, std::back_inserter(all), {}, &Note::number,
                     &Note::number);
  for (const Note& note : all) {
    std::string text = fmt::format("message {}: {}", note.number, note.text);
    if (note.is_loss) {
      report.lose(note.offset, std::move(text));
    } else {
      report.warn(note.offset, std::move(text));
    }
  }
  notes_.clear();
  splitters_notes_.clear();
}

}  // namespace relicfs::mail
