#include "fs/fuse/readers.h"

#include <algorithm>
#include <utility>

#include "fs/fuse/thread_status.h"

namespace relicfs {
namespace {

constexpr std::chrono::milliseconds kReaderIsGoneAfter(200);
constexpr size_t kMostThreadsRemembered = 64;
constexpr size_t kFoldersThatShowAWalk = 8;
// Stored files are read without our seeing it. So every so many folders one is left as a gate,
// which shows whether the reader is still reading, and which kinds of file.
constexpr size_t kFoldersPerGate = 32;
// Likewise, nobody looks up a file whose size came with the listing.
constexpr size_t kFoldersMeasuredUnasked = 512;

}  // namespace

void Readers::identify(pid_t thread, Clock::time_point now) {
  const bool follows_closely = now - last_read_ < kReaderIsGoneAfter;
  if (thread == 0) {
    // From outside our process namespace, all readers look the same.
    several_processes_until_ = now + kReaderIsGoneAfter;
    return;
  }
  if (!follows_closely || threads_.size() == kMostThreadsRemembered) {
    threads_.clear();
  }
  if (std::ranges::find(threads_, thread) != threads_.end()) {
    return;
  }
  const ThreadStatus status(thread);
  const pid_t process = status.process();
  if (std::exchange(process_, process) != process && follows_closely) {
    several_processes_until_ = now + kReaderIsGoneAfter;
    threads_.clear();
  }
  thread_count_ = static_cast<size_t>(status.number("Threads").value_or(1));
  threads_.push_back(thread);
}

size_t Readers::note_read(pid_t thread, FileKinds kind, Clock::time_point now) {
  identify(thread, now);
  last_read_ = now;
  kinds_read_[0] |= kind;
  unread_folders_ = 0;
  return now < several_processes_until_ ? 0 : thread_count_;
}

void Readers::note_lookup(FileKinds kind) {
  kinds_looked_up_ |= kind;
  folders_since_lookup_ = 0;
}

Readers::Expectation Readers::note_listing(pid_t thread, Clock::time_point now) {
  const bool paused = now - std::exchange(last_listing_, now) > kReaderIsGoneAfter;
  folders_in_a_row_ = paused ? 1 : folders_in_a_row_ + 1;
  if (paused || ++folders_since_lookup_ > kFoldersMeasuredUnasked) {
    kinds_looked_up_ = {};
  }
  if (now - last_read_ > kReaderIsGoneAfter || ++unread_folders_ > 2 * kFoldersPerGate) {
    kinds_read_ = {};
    const bool is_walk = folders_in_a_row_ > kFoldersThatShowAWalk;
    const FileKinds wanted = is_walk ? kinds_looked_up_ : FileKinds();
    return {
        .wanted = wanted, .is_lone_walk = is_walk, .listings_only = is_walk && wanted.is_empty()};
  }
  const bool is_gate = folders_in_a_row_ % kFoldersPerGate == 0;
  if (is_gate) {
    std::shift_right(kinds_read_.begin(), kinds_read_.end(), 1);
    kinds_read_[0] = {};
  }
  FileKinds wanted;
  for (const FileKinds kinds : kinds_read_) {
    wanted |= kinds;
  }
  const bool is_alone = now >= several_processes_until_;
  // Another thread could open the first files while this one waits for the last.
  const bool is_only_thread = thread == process_ && thread_count_ == 1;
  return {.wanted = wanted,
          .is_lone_walk = is_alone,
          .may_store = is_alone && is_only_thread && !is_gate};
}

}  // namespace relicfs
