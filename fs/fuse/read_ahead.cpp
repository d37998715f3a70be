#include "fs/fuse/read_ahead.h"

#include <algorithm>
#include <utility>

namespace relicfs {
namespace {

using namespace std::chrono_literals;

// The kernel's own read-ahead serves larger files well.
constexpr uint64_t kLargestStoredFile = uint64_t{64} << 10U;
constexpr uint64_t kMostBytesPerBatch = uint64_t{1} << 20U;
constexpr size_t kFirstWindow = 8;
constexpr size_t kLargestWindow = 256;
// Reads in a row, each at most kLongestStep slots on, that show a reader to be going in order.
constexpr size_t kStreakToStart = 3;
constexpr Slot kLongestStep = 4;
constexpr Slot kSlotsStoredOnListing = 64;

constexpr int kFoldersAhead = 32;
// Stored files are read without our seeing it, so the gate that proves the reader is still reading
// is left in every so many folders.
constexpr size_t kFoldersPerGate = 8;

constexpr auto kReaderIsGoneAfter = 200ms;
constexpr auto kLongestWaitAtAGate = 1s;

bool is_worth_storing(std::optional<uint64_t> size) {
  return size && *size > 0 && *size <= kLargestStoredFile;
}

}  // namespace

void ReadAhead::start(Store store, bool prepare_folders) {
  const std::scoped_lock lock(mutex_);
  store_ = std::move(store);
  prepare_folders_ = prepare_folders;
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

bool ReadAhead::is_alone(pid_t reader, Clock::time_point now) {
  if (reader != reader_) {
    if (now - last_read_ < kReaderIsGoneAfter && streak_ > 0) {
      crowded_until_ = now + kReaderIsGoneAfter;
    }
    reader_ = reader;
    last_file_ = 0;
    streak_ = 0;
    window_ = 0;
  }
  last_read_ = now;
  return running_ && now >= crowded_until_;
}

Slot ReadAhead::submit(NodeTable::Id id, const Files& files, Slot begin) {
  const Slot end = files.slot_count();
  size_t count = 0;
  uint64_t bytes = 0;
  Slot gate = begin;
  for (; gate < end; ++gate) {
    const std::optional<uint64_t> size = files.known_size(gate);
    if (size.value_or(0) > 0 && (count++ == window_ || bytes >= kMostBytesPerBatch)) {
      break;
    }
    bytes += size.value_or(0);
  }
  if (begin < gate) {
    batches_.push_back({id, begin, gate});
    work_waiting_.notify_one();
  }
  window_ = std::min(window_ * 2, kLargestWindow);
  return gate;
}

void ReadAhead::reading(pid_t reader, NodeTable::Id id, const Node& file) {
  std::unique_lock lock(mutex_);
  const bool alone = is_alone(reader, Clock::now());
  unread_folders_ = 0;
  const NodeTable::Id last = std::exchange(last_file_, id);
  const bool onward = id >= last && NodeTable::sibling(last, file.slot) == id;
  if (onward && (id == last || (window_ > 0 && file.slot < gate_))) {
    return;
  }
  if (!onward || window_ == 0 || file.slot != gate_) {
    window_ = 0;
    streak_ = onward && id - last <= kLongestStep ? streak_ + 1 : 1;
    if (!alone || streak_ < kStreakToStart || !batches_.empty()) {
      return;
    }
    window_ = kFirstWindow;
    next_gate_ = submit(id, *file.files, file.slot + 1);
  }
  gate_ = next_gate_;
  const bool done = batch_done_.wait_for(lock, kLongestWaitAtAGate,
                                         [this] { return batches_.empty() || !running_; });
  if (done && alone && last_file_ == id && window_ > 0) {
    next_gate_ = submit(id, *file.files, gate_ + 1);
  } else {
    window_ = 0;
  }
}

bool ReadAhead::entering(pid_t reader, NodeTable::Id folder) {
  const std::scoped_lock lock(mutex_);
  const Clock::time_point now = Clock::now();
  const NodeTable::Id last = std::exchange(last_folder_, folder);
  if (!running_ || reader != reader_ || now < crowded_until_ ||
      now - last_read_ > kReaderIsGoneAfter || ++unread_folders_ > kFoldersPerGate + 1) {
    return false;
  }
  const NodeTable::Id horizon = NodeTable::later(folder, kFoldersAhead);
  if (prepare_folders_ && last < folder && folder <= NodeTable::later(last, kFoldersAhead)) {
    std::erase_if(folders_, [&](NodeTable::Id id) { return id <= folder || id > horizon; });
    if (last_prepared_ < folder || last_prepared_ > horizon) {
      last_prepared_ = folder;
    }
    // Half a horizon at a time: waking the thread costs as much as preparing a small document.
    if (last_prepared_ <= NodeTable::later(folder, kFoldersAhead / 2)) {
      while (last_prepared_ < horizon) {
        folders_.push_back(last_prepared_ = NodeTable::later(last_prepared_, 1));
      }
      work_waiting_.notify_one();
    }
  }
  return true;
}

void ReadAhead::listed(NodeTable::Id file) {
  std::unique_lock lock(mutex_);
  const bool leave_a_gate = unread_folders_ >= kFoldersPerGate;
  lock.unlock();
  // The reader waits for this answer, so it cannot be in any of the files.
  store({file, leave_a_gate ? Slot{1} : Slot{0}, kSlotsStoredOnListing});
}

void ReadAhead::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    work_waiting_.wait(lock,
                       [this] { return !running_ || !batches_.empty() || !folders_.empty(); });
    if (!running_) {
      return;
    }
    if (batches_.empty()) {
      const NodeTable::Id folder = folders_.front();
      folders_.pop_front();
      lock.unlock();
      prepare(folder);
      lock.lock();
    } else {
      const Batch batch = batches_.front();
      lock.unlock();
      store(batch);
      lock.lock();
      batches_.pop_front();
      batch_done_.notify_all();
    }
  }
}

// Failures are left for the reader to meet, if it comes that far.
void ReadAhead::store(const Batch& batch) try {
  const std::shared_ptr<const Files> files = nodes_.at(batch.id).files;
  const Slot end = files ? std::min(batch.gate, files->slot_count()) : 0;
  for (Slot slot = batch.begin; slot < end; ++slot) {
    if (const std::optional<uint64_t> size = files->known_size(slot); is_worth_storing(size)) {
      if (!store_(NodeTable::sibling(batch.id, slot), files->read(slot, 0, *size))) {
        return;
      }
      ++files_stored_;
    }
  }
} catch (const std::exception&) {
  return;
}

void ReadAhead::prepare(NodeTable::Id folder) const try {
  if (const std::optional<Node> node = nodes_.find(folder); node && node->folder) {
    node->folder->prepare();
  }
} catch (const std::exception&) {
  return;
}

}  // namespace relicfs
