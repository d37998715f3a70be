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
constexpr size_t kFoldersThatShowAWalk = 8;
// Stored files are read without our seeing it. So every so many folders one is left as a gate,
// which shows whether the reader is still reading, and which kinds of file.
constexpr size_t kFoldersPerGate = 32;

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
    const std::optional<uint64_t> size = files.glance(gate).size;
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
  const FileKinds kind = file.files->glance(file.slot).kind;
  std::unique_lock lock(mutex_);
  const bool alone = is_alone(reader, Clock::now());
  kinds_read_[0] |= kind;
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

FileKinds ReadAhead::wanted() const {
  FileKinds all;
  for (const FileKinds kinds : kinds_read_) {
    all |= kinds;
  }
  return all;
}

void ReadAhead::queue_folders_after(NodeTable::Id folder) {
  const NodeTable::Id horizon = NodeTable::later(folder, kFoldersAhead);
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

ReadAhead::Expectation ReadAhead::entering(pid_t reader, NodeTable::Id folder) {
  const std::scoped_lock lock(mutex_);
  if (!running_) {
    return {};
  }
  const Clock::time_point now = Clock::now();
  const NodeTable::Id last = std::exchange(last_folder_, folder);
  const bool onward = last < folder && folder <= NodeTable::later(last, kFoldersAhead);
  const bool paused = now - std::exchange(last_entered_, now) > kReaderIsGoneAfter;
  folders_in_order_ = (paused ? 0 : folders_in_order_) + (onward ? 1 : 0);
  const bool is_reading =
      now - last_read_ <= kReaderIsGoneAfter && ++unread_folders_ <= 2 * kFoldersPerGate;
  const bool alone = now >= crowded_until_ && (!is_reading || reader == reader_);
  const bool is_gate = ++folders_entered_ % kFoldersPerGate == 0;
  if (!is_reading) {
    kinds_read_ = {};
  } else if (is_gate) {
    std::shift_right(kinds_read_.begin(), kinds_read_.end(), 1);
    kinds_read_[0] = {};
  }
  if (prepare_folders_ && alone && (is_reading || folders_in_order_ >= kFoldersThatShowAWalk)) {
    if (onward) {
      queue_folders_after(folder);
    } else if (folder < last) {
      // The walk has come back up, as from one disk's documents to the next disk.
      next_outer_folder_ = NodeTable::later(folder, 1);
    }
  }
  return is_reading ? Expectation{wanted(), alone && !is_gate}
                    : Expectation{.listings_only = folders_in_order_ >= kFoldersThatShowAWalk};
}

void ReadAhead::listed(NodeTable::Id file, FileKinds wanted) {
  // The reader waits for this answer, so it cannot be in any of the files.
  store({file, 0, kSlotsStoredOnListing, wanted});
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
      if (folders_.empty() && next_outer_folder_ != 0) {
        folders_.push_back(std::exchange(next_outer_folder_, 0));
      }
      const FileKinds kinds = wanted();
      lock.unlock();
      prepare(folder, kinds);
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
    if (const auto [size, kind] = files->glance(slot);
        is_worth_storing(size) && kind.meets(batch.wanted.value_or(kind))) {
      if (!store_(NodeTable::sibling(batch.id, slot), files->read(slot, 0, *size))) {
        return;
      }
      ++files_stored_;
    }
  }
} catch (const std::exception&) {
  return;
}

void ReadAhead::prepare(NodeTable::Id folder, FileKinds wanted) const try {
  if (const std::optional<Node> node = nodes_.find(folder); node && node->folder) {
    node->folder->prepare(wanted);
  }
} catch (const std::exception&) {
  return;
}

}  // namespace relicfs
