#include "codecs/mail/index/indexer.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "codecs/mail/message/reader.h"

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

Indexer::Indexer(const Input& input, MailFormat format)
    : traits_{.format = format, .form = TextForm::of(input.head), .charset = input.charset.name},
      window_(input.source, traits_.form),
      most_messages_(std::min(
          kMostMessages, kMessagesInAnyFile + input.source.size() / kBytesForEachFurtherMessage)),
      filling_(std::make_unique<Batch>(traits_)) {}

bool Indexer::add(uint64_t start, uint64_t end) {
  if (mailbox_.messages.size() == most_messages_) {
    start_batch(false);
    collect(0);
    decoded_.report.lose(window_.file_offset(start),
                         fmt::format("the limit for a file of this size is {} messages; the rest "
                                     "are not shown",
                                     most_messages_));
    return false;
  }
  MessageSummary& summary = mailbox_.messages.emplace_back();
  summary.offset = window_.file_offset(start);
  summary.length = window_.file_offset(end) - summary.offset;
  const Batch::Message message{&summary, mailbox_.messages.size()};
  const bool is_large = summary.length > kLargestCopied;
  if (is_large || filling_->is_full()) {
    start_batch(!is_large);
  }
  const size_t lead = kLeadSize / traits_.form.unit_size();
  const std::string_view stored =
      window_.stored(start, summary.length > kLargestConverted ? lead : end - start);
  if (is_large) {
    filling_->summarise(message, stored);
  } else {
    filling_->add(message, stored);
  }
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
    first.batch->report_to(decoded_.report);
    if (first.batch->is_worth_keeping()) {
      spare_.push_back(std::move(first.batch));
    }
    started_.pop_front();
  }
}

void Indexer::warn(uint64_t position, std::string_view text) {
  filling_->warn(mailbox_.messages.size(), window_.file_offset(position), text);
}

Decoded Indexer::finish() && {
  start_batch(false);
  collect(0);
  mailbox_.reader = make_reader(traits_);
  decoded_.model = std::move(mailbox_);
  return std::move(decoded_);
}

}  // namespace relicfs::mail
