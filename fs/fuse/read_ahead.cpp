#include "fs/fuse/read_ahead.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace relicfs {
namespace {

// The kernel's own read-ahead serves larger files well.
constexpr uint64_t kLargestStoredFile = uint64_t{64} << 10U;
constexpr uint64_t kMostBytesPerBatch = uint64_t{1} << 20U;
constexpr size_t kFirstWindow = 8;
constexpr size_t kLargestWindow = 256;
constexpr size_t kWidestGate = 64;
// A folder with no more than these gets no batches, and does not disturb those of another.
constexpr Slot kSlotsStoredOnListing = 64;
constexpr size_t kMostFoldersRemembered = 16;
constexpr std::chrono::seconds kLongestWaitAtAGate(1);

}  // namespace

void ReadAhead::start(Store store) {
  const std::scoped_lock lock(mutex_);
  store_ = std::move(store);
  running_ = true;
  thread_ = std::thread([this] { work(); });
}

void ReadAhead::stop() {
  std::unique_lock lock(mutex_);
  running_ = false;
  work_waiting_.notify_all();
  batch_done_.notify_all();
  std::thread ending = std::move(thread_);
  lock.unlock();
  if (ending.joinable()) {
    ending.join();
  }
}

// What is left of the batch is not stored.
void ReadAhead::give_up() {
  if (std::exchange(window_, 0) > 0) {
    order_.forget();
  }
}

void ReadAhead::turn_to(NodeTable::Id id, Slot slot_count) {
  const NodeTable::Id first_file = NodeTable::sibling(id, 0);
  const auto known = std::ranges::find(folders_, first_file, &ReadFolder::first_file);
  if (known == folders_.end()) {
    folders_.push_front({first_file, std::vector<bool>(slot_count)});
    folders_.resize(std::min(folders_.size(), kMostFoldersRemembered));
  } else if (known != folders_.begin()) {
    folders_.splice(folders_.begin(), folders_, known);
  } else {
    return;
  }
  give_up();
  order_.forget();
}

void ReadAhead::note_in_kernel(Slot slot) {
  std::vector<bool>& in_kernel = folders_.front().in_kernel;
  if (in_kernel[slot] && !is_storing_) {
    // The kernel has dropped this file, and so probably the others.
    in_kernel.assign(in_kernel.size(), false);
  }
  in_kernel[slot] = true;
}

// The place after that many files which the reader would ask for, or after a batch's bytes.
ReadAhead::Place ReadAhead::skip_files(const Files& files, Place from, size_t count,
                                       uint64_t most_bytes) const {
  const Place end = order_.direction() > 0 ? Place{files.slot_count()} : 1;
  for (uint64_t bytes = 0; from < end && count > 0 && bytes < most_bytes; ++from) {
    const auto slot = static_cast<Slot>(std::abs(from));
    const uint64_t size =
        folders_.front().in_kernel[slot] ? 0 : files.glance(slot).size.value_or(0);
    count -= size > 0 ? 1 : 0;
    bytes += size;
  }
  return from;
}

void ReadAhead::submit(const Files& files, size_t threads) {
  batch_ = {gate_.end, skip_files(files, gate_.end, window_, kMostBytesPerBatch)};
  next_gate_ = {batch_.end, skip_files(files, batch_.end, threads)};
  window_ = std::min(window_ * 2, kLargestWindow);
  is_storing_ = true;
  ++batches_submitted_;
  work_waiting_.notify_one();
}

void ReadAhead::reading(pid_t thread, NodeTable::Id id, const Node& file) {
  const Files& files = *file.files;
  const FileKinds kind = files.glance(file.slot).kind;
  std::unique_lock lock(mutex_);
  const size_t threads = running_ ? readers_.note_read(thread, kind, Clock::now()) : 0;
  const bool may_store = threads > 0 && threads <= kWidestGate;
  if (!may_store) {
    give_up();
  }
  if (files.slot_count() <= kSlotsStoredOnListing) {
    return;
  }
  turn_to(id, files.slot_count());
  note_in_kernel(file.slot);

  const Place place = order_.direction() * Place{file.slot};
  if (window_ > 0 && Stretch{passed_, gate_.begin}.contains(place)) {
    return;
  }
  if (window_ == 0 || !gate_.contains(place)) {
    give_up();
    if (is_storing_) {
      // The gate is gone, but a last store may be on its way: unless that is waiting for this READ,
      // the reader must not run into it.
      batch_done_.wait_for(lock, kLongestWaitAtAGate,
                           [&] { return !is_storing_ || window_ > 0 || being_stored_ == id; });
      return;
    }
    if (!may_store || !order_.follow(thread, file.slot, threads)) {
      return;
    }
    // The other threads may already have chosen the next files.
    window_ = kFirstWindow;
    passed_ = place - ReadingOrder::longest_lag(threads);
    gate_ = {place, skip_files(files, place + 1, threads - 1)};
    submit(files, threads);
  }
  wait_at_gate(lock, files, threads);
}

void ReadAhead::wait_at_gate(std::unique_lock<std::mutex>& lock, const Files& files,
                             size_t threads) {
  const uint64_t batch = batches_submitted_;
  const bool is_done = batch_done_.wait_for(lock, kLongestWaitAtAGate, [&] {
    return !is_storing_ || batches_submitted_ != batch || !running_;
  });
  if (!is_done) {
    give_up();
  } else if (window_ > 0 && batches_submitted_ == batch) {
    // The first thread to wake opens the gate for all.
    passed_ = std::exchange(gate_, next_gate_).begin;
    submit(files, threads);
  }
}

void ReadAhead::looking_up(std::string_view file_name) {
  const std::scoped_lock lock(mutex_);
  readers_.note_lookup(FileKinds::of(file_name));
}

Readers::Expectation ReadAhead::entering(pid_t thread) {
  const std::scoped_lock lock(mutex_);
  return running_ ? readers_.note_listing(thread, Clock::now()) : Readers::Expectation();
}

// Here and in a batch, a failure ends the storing: the reader meets it, if it comes that far.
void ReadAhead::listed(NodeTable::Id file, FileKinds wanted) try {
  // The reader waits for this answer, so it cannot be in any of the files.
  const std::shared_ptr<const Files> files = nodes_.find(file).value_or(Node()).files;
  for (Slot slot = 0; files && slot < std::min(files->slot_count(), kSlotsStoredOnListing);
       ++slot) {
    store(*files, NodeTable::sibling(file, slot), wanted);
  }
} catch (const std::exception&) {
  return;
}

void ReadAhead::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    work_waiting_.wait(lock, [this] { return !running_ || is_storing_; });
    if (!running_) {
      return;
    }
    store_batch(lock);
    is_storing_ = false;
    batch_done_.notify_all();
  }
}

void ReadAhead::store_batch(std::unique_lock<std::mutex>& lock) try {
  const NodeTable::Id first_file = folders_.front().first_file;
  const std::shared_ptr<const Files> files = nodes_.find(first_file).value_or(Node()).files;
  // No other batch begins meanwhile, so while `window_` is not 0 the folder is still the first.
  while (files && running_ && window_ > 0 && batch_.begin < batch_.end) {
    const auto slot = static_cast<Slot>(std::abs(batch_.begin++));
    if (!folders_.front().in_kernel[slot]) {
      const NodeTable::Id id = being_stored_ = NodeTable::sibling(first_file, slot);
      lock.unlock();
      const bool is_stored = store(*files, id, std::nullopt);
      lock.lock();
      if (is_stored && folders_.front().first_file == first_file) {
        folders_.front().in_kernel[slot] = true;
      }
    }
  }
} catch (const std::exception&) {
  if (!lock.owns_lock()) {
    lock.lock();
  }
}

bool ReadAhead::store(const Files& files, NodeTable::Id id, std::optional<FileKinds> wanted) {
  const Slot slot = NodeTable::slot_of(id);
  const auto [size, kind] = files.glance(slot);
  const bool is_stored = size.value_or(0) > 0 && *size <= kLargestStoredFile &&
                         kind.meets(wanted.value_or(kind)) &&
                         store_(id, files.read(slot, 0, *size));
  files_stored_ += is_stored ? 1 : 0;
  return is_stored;
}

}  // namespace relicfs
