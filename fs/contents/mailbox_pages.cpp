#include "fs/contents/mailbox_pages.h"

#include <algorithm>
#include <span>
#include <utility>

#include "codecs/writers/index/mailbox_page.h"
#include "codecs/writers/index/message_page.h"
#include "fs/cancellation.h"
#include "fs/contents/names.h"
#include "fs/contents/parts_folder.h"
#include "fs/contents/source_facts.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

// A larger message is not taken apart just for the first words beside its subject.
constexpr uint64_t kLargestPreviewedInList = uint64_t{256} << 10U;
constexpr uint64_t kLargestPreviewedInThread = uint64_t{32} << 10U;
// Before and after a message, on its page.
constexpr size_t kNeighboursInThread = 4;

// Saves a system call for each small message of a pass in order. It serves one thread.
class BufferedSource final : public Source {
 public:
  explicit BufferedSource(std::shared_ptr<const Source> source) : source_(std::move(source)) {}

  uint64_t size() const override { return source_->size(); }
  void read_into(uint64_t offset, std::span<char> out) const override {
    constexpr size_t kBufferSize = size_t{128} << 10U;
    if (out.size() > kBufferSize / 2) {
      source_->read_into(offset, out);
      return;
    }
    if (offset < start_ || offset + out.size() > start_ + buffer_.size()) {
      buffer_ = source_->read(offset, kBufferSize);
      start_ = offset;
    }
    buffer_.copy(out.data(), out.size(), static_cast<size_t>(offset - start_));
  }

 private:
  std::shared_ptr<const Source> source_;
  mutable uint64_t start_ = 0;
  mutable std::string buffer_;
};

// Reads several messages through one opening of their source.
class LetterSource {
 public:
  explicit LetterSource(const Messages& messages)
      : messages_(messages), source_(messages.source()->open(Strictness::kAnyVersion)) {}

  void expect_reads_in_order() { source_ = std::make_shared<BufferedSource>(source_); }

  const LetterReader& reader() const { return messages_.mailbox().reader->letters(); }

  MessageText text(size_t message) const {
    throw_if_cancelled();
    return messages_.mailbox().reader->read(*source_, messages_[message]);
  }

  MessageParts parts(size_t message) const {
    return messages_.mailbox().reader->read_parts(*source_, messages_[message]);
  }

 private:
  const Messages& messages_;
  std::shared_ptr<const Source> source_;
};

}  // namespace

MailboxPages::MailboxPages(std::shared_ptr<const Messages> messages, bool has_warnings)
    : messages_(std::move(messages)),
      has_warnings_(has_warnings),
      page_sizes_(messages_->count()) {}

size_t MailboxPages::footprint() const {
  return sizeof *this +
         (messages_->count() * (index::Threads::kBytesPerMessage + sizeof(uint32_t)));
}

const index::Threads& MailboxPages::threads() {
  const std::unique_lock lock = lock_unless_cancelled(threads_mutex_);
  if (!threads_) {
    LetterSource source(*messages_);
    source.expect_reads_in_order();
    std::vector<ThreadClues> clues;
    clues.reserve(messages_->count());
    for (size_t message = 0; message < messages_->count(); ++message) {
      clues.push_back(source.reader().clues(source.text(message)));
    }
    threads_.emplace(clues);
  }
  return *threads_;
}

std::string MailboxPages::title() const {
  return std::string(name_of(messages_->source()->path()));
}

std::vector<index::ListedMessage> MailboxPages::listed(size_t begin, size_t end,
                                                       uint64_t most_previewed_bytes) {
  const std::vector<index::Threads::Row>& rows = threads().rows();
  const LetterSource source(*messages_);
  std::vector<index::ListedMessage> list;
  for (size_t row = begin; row < end; ++row) {
    const size_t message = rows[row].message;
    const MessageText text = source.text(message);
    index::ListedMessage entry{.number = message + 1,
                               .page_name = page_name(message),
                               .depth = rows[row].depth,
                               .heading = source.reader().heading(text)};
    if (entry.heading.subject.empty() || (*messages_)[message].size <= most_previewed_bytes) {
      entry.first_words =
          index::first_words_of(source.reader().letter(text, source.parts(message)));
    }
    list.push_back(std::move(entry));
  }
  return list;
}

size_t MailboxPages::list_count() const {
  return std::max<size_t>(1, (messages_->count() + kMessagesPerList - 1) / kMessagesPerList);
}

std::string MailboxPages::list_name(size_t list) {
  return list == 0 ? "index.html" : numbered_name("index", list, "", "html");
}

std::string MailboxPages::write_list(size_t list) {
  const std::vector<index::Threads::Row>& rows = threads().rows();
  const size_t begin = list * kMessagesPerList;
  const size_t end = std::min(begin + kMessagesPerList, rows.size());
  index::MailboxPage content{.title = title(),
                             .message_count = rows.size(),
                             .thread_count = threads().count(),
                             .warnings_name = std::string(has_warnings_ ? kWarningsName : ""),
                             .paging = {.page = list, .count = list_count(), .name_of = list_name},
                             .messages = listed(begin, end, kLargestPreviewedInList),
                             .goes_on = end < rows.size() && rows[end].depth > 0};
  for (const index::Threads::Year& year : threads().years()) {
    content.years.push_back({.number = year.number,
                             .page_name = list_name(year.row / kMessagesPerList),
                             .message_number = size_t{rows[year.row].message} + 1});
  }
  return index::write_mailbox_page(content);
}

std::string MailboxPages::page_name(size_t message) const {
  return messages_->stem(message) + ".html";
}

std::string MailboxPages::write_page(size_t message) {
  const Views& views = messages_->workspace().settings.views;
  const size_t row = threads().row_of(message);
  const index::Threads::Row& place = threads().rows()[row];
  const LetterSource source(*messages_);
  const MessageParts parts = source.parts(message);
  index::MessagePage content{
      .letter = source.reader().letter(source.text(message), parts),
      .number = message + 1,
      .message_count = messages_->count(),
      .mailbox_title = title(),
      .list_path = list_name(row / kMessagesPerList),
      .previous_path = message > 0 ? page_name(message - 1) : "",
      .next_path = message + 1 < messages_->count() ? page_name(message + 1) : "",
      .eml_path = views.has(View::kEml) ? messages_->stem(message) + ".eml" : "",
      .thread_size = place.thread_end - place.thread_begin};
  for (size_t part = 0; part < parts.parts.size(); ++part) {
    const std::string name = part_name(part, parts.parts[part]);
    content.parts.push_back(
        {.name = parts.parts[part].name,
         .path = views.has(View::kParts) ? messages_->stem(message) + ".parts/" + name : "",
         .bytes = parts.parts[part].bytes});
  }
  for (const Warning& warning : parts.report.warnings()) {
    content.warnings.push_back(warning.text);
  }
  if (content.thread_size > 1) {
    const size_t begin = row - std::min(kNeighboursInThread, row - place.thread_begin);
    const size_t end = std::min<size_t>(row + 1 + kNeighboursInThread, place.thread_end);
    const size_t parent = threads().row_of(place.parent);
    if (parent < begin) {
      content.thread = listed(parent, parent + 1, kLargestPreviewedInThread);
    }
    for (index::ListedMessage& entry : listed(begin, end, kLargestPreviewedInThread)) {
      entry.is_current = entry.number == content.number;
      content.thread.push_back(std::move(entry));
    }
  }
  return index::write_message_page(content);
}

std::shared_ptr<const Rendered> MailboxPages::page(size_t message) {
  std::unique_lock lock(recent_mutex_);
  RecentPage& recent = recent_.at(message % kRecentPages);
  if (!recent.file || recent.message != message) {
    recent = {message, std::make_shared<RenderedFile>(messages_->workspace(), [this, message] {
                return write_page(message);
              })};
  }
  const std::shared_ptr<RenderedFile> file = recent.file;
  lock.unlock();
  std::shared_ptr<const Rendered> rendered = file->get();
  page_sizes_.at(message) = static_cast<uint32_t>(rendered->bytes.size());
  return rendered;
}

std::optional<uint64_t> MailboxPages::known_page_size(size_t message) const {
  const uint64_t size = page_sizes_.at(message);
  return size == 0 ? std::nullopt : std::optional(size);
}

uint64_t MailboxPages::page_size(size_t message) {
  const std::optional<uint64_t> known = known_page_size(message);
  return known ? *known : page(message)->bytes.size();
}

std::string MailboxPages::read_page(size_t message, uint64_t offset, size_t length) {
  return std::string(slice(page(message)->bytes, offset, length));
}

}  // namespace relicfs
