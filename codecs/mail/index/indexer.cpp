#include "codecs/mail/index/indexer.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace relicfs::mail {
namespace {

// The index may grow with the file, but not outgrow it.
constexpr uint64_t kMostMessages = 20'000'000;
constexpr uint64_t kMessagesInAnyFile = 200'000;
constexpr uint64_t kBytesForEachFurtherMessage = 64;

constexpr size_t kMostUnreportedBatches = 12;

bool is_running(const std::future<void>& done) {
  return done.valid() && done.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
}

}  // namespace

Indexer::Indexer(const Source& source, const FileTraits& traits, const Mailbox* earlier)
    : traits_(traits),
      window_(source, traits_.form),
      most_messages_(std::min(kMostMessages,
                              kMessagesInAnyFile + source.size() / kBytesForEachFurtherMessage)),
      earlier_(earlier),
      filling_(std::make_unique<Batch>(traits_)) {}

bool Indexer::add(uint64_t start, uint64_t end) {
  if (index_.messages.size() == most_messages_) {
    start_batch(false);
    collect(0);
    index_.report.lose(window_.file_offset(start),
                       fmt::format("the limit for a file of this size is {} messages; the rest "
                                   "are not shown",
                                   most_messages_));
    return false;
  }
  MessageSummary& summary = index_.messages.emplace_back();
  summary.offset = window_.file_offset(start);
  summary.length = window_.file_offset(end) - summary.offset;
  const Batch::Message message{&summary, index_.messages.size()};
  const bool is_large = summary.length > kLargestCopied;
  if (is_large || filling_->is_full()) {
    start_batch(!is_large);
  }
  if (is_large) {
    add_large(message, start, end);
    return true;
  }
  const std::string_view stored = window_.stored(start, static_cast<size_t>(end - start));
  if (earlier_ == nullptr || !copy_from_earlier(summary, stored)) {
    filling_->add(message, stored);
  }
  return true;
}

void Indexer::add_large(Batch::Message message, uint64_t start, uint64_t end) {
  const size_t lead = kLeadSize / traits_.form.unit_size();
  const size_t block = kTailBlockSize / traits_.form.unit_size();
  const bool lead_only = message.summary->length > kLargestConverted;
  if (!filling_->summarise(
          message, window_.stored(start, lead_only ? lead : static_cast<size_t>(end - start)))) {
    return;
  }
  std::vector<uint64_t>& digests = index_.tails[message.summary->offset];
  digests.reserve(static_cast<size_t>((end - start) / block));
  for (uint64_t at = start + lead; at < end; at += block) {
    digests.push_back(
        digest_of(window_.stored(at, static_cast<size_t>(std::min<uint64_t>(block, end - at)))));
  }
}

// A summary follows from the stored bytes alone. Warnings are not kept with it, so a message that
// has some is converted again.
bool Indexer::copy_from_earlier(MessageSummary& summary, std::string_view stored) {
  const std::deque<MessageSummary>& messages = earlier_->messages;
  while (next_earlier_ < messages.size() && messages[next_earlier_].offset < summary.offset) {
    ++next_earlier_;
  }
  if (next_earlier_ == messages.size()) {
    return false;
  }
  const MessageSummary& known = messages[next_earlier_];
  if (known.offset != summary.offset || known.length != summary.length || known.has_warnings ||
      known.digest != digest_of(stored)) {
    return false;
  }
  summary = known;
  return true;
}

void Indexer::start_batch(bool may_delegate) {
  Started& started = started_.emplace_back();
  started.batch = std::move(filling_);
  if (may_delegate) {
    started.done = side_threads_.run(
        std::packaged_task<void()>([batch = started.batch.get()] { batch->summarise_all(); }));
  } else {
    started.batch->summarise_all();
  }
  collect(kMostUnreportedBatches);
  if (spare_.empty()) {
    filling_ = std::make_unique<Batch>(traits_);
  } else {
    filling_ = std::move(spare_.back());
    spare_.pop_back();
  }
}

void Indexer::collect(size_t kept) {
  while (!started_.empty() && (started_.size() > kept || !is_running(started_.front().done))) {
    Started& first = started_.front();
    if (first.done.valid()) {
      first.done.get();
    }
    first.batch->report_to(index_.report);
    if (first.batch->is_worth_keeping()) {
      spare_.push_back(std::move(first.batch));
    }
    started_.pop_front();
  }
}

void Indexer::warn(uint64_t position, std::string_view text) {
  filling_->warn(index_.messages.size(), window_.file_offset(position), text);
}

Index Indexer::finish() && {
  start_batch(false);
  collect(0);
  return std::move(index_);
}

}  // namespace relicfs::mail
