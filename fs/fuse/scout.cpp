#include "fs/fuse/scout.h"

#include <algorithm>
#include <utility>

#include "fs/cancellation.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

constexpr size_t kFoldersAhead = 32;
constexpr uint64_t kMostEntriesSearched = 512;
// Ids in a row, of files or of other folders' entries, after which a folder is taken to have ended.
constexpr int kMostIdsSkipped = 32;
constexpr int kFirmestHeading = 4;
constexpr std::chrono::seconds kWalkIsOverAfter(1);

using Folders = std::vector<std::shared_ptr<Folder>>;

size_t depth_of(std::string_view path) {
  return static_cast<size_t>(std::ranges::count(path, '/'));
}

// In both, failures are left for the walk to meet, if it comes that far.
bool try_to_prepare(Folder& folder, FileKinds wanted) try {
  return folder.prepare(wanted) != Preparation::kDeclined;
} catch (const std::exception&) {
  return false;
}

Folders subfolders_of(Folder& folder) try {
  Folders found;
  folder.list()->visit(0, [&](const Entry& entry, uint64_t next) {
    if (entry.node.folder) {
      found.push_back(entry.node.folder);
    }
    return next < kMostEntriesSearched;
  });
  return found;
} catch (const std::exception&) {
  return {};
}

}  // namespace

void Scout::start() {
  const std::scoped_lock lock(mutex_);
  running_ = true;
  thread_ = std::thread([this] { work(); });
}

void Scout::stop() {
  std::unique_lock lock(mutex_);
  running_ = false;
  moved_.notify_all();
  std::thread ending = std::move(thread_);
  lock.unlock();
  if (ending.joinable()) {
    ending.join();
  }
}

void Scout::note_way(NodeTable::Id id, const std::string& path) {
  const Clock::time_point now = Clock::now();
  if (now - std::exchange(last_entered_, now) > kWalkIsOverAfter) {
    way_.clear();
    deepest_ = 0;
  }
  const size_t depth = depth_of(path);
  way_.resize(depth + 1);
  if (way_.back().id != 0) {
    heading_ =
        std::clamp(heading_ + (id < way_.back().id ? -1 : 1), -kFirmestHeading, kFirmestHeading);
  }
  way_.back() = {id, std::string(folder_of(path))};
  deepest_ = std::max(deepest_, depth);
}

std::list<Scout::Stop>::iterator Scout::stop_at(const std::shared_ptr<Folder>& folder) {
  return std::ranges::find(route_, folder, &Stop::folder);
}

void Scout::enter(NodeTable::Id id, const std::shared_ptr<Folder>& folder, FileKinds wanted) {
  std::unique_lock lock(mutex_);
  wanted_ = wanted;
  note_way(id, folder->path());
  if (const auto here = stop_at(folder); here != route_.end()) {
    route_.erase(route_.begin(), here);
    // Half the lead at a time: waking the thread costs as much as preparing a small document.
    const auto has_begun = [](const Stop& each) { return each.state != Stop::State::kWaiting; };
    if (std::cmp_less_equal(std::ranges::count_if(route_, has_begun), kFoldersAhead / 2)) {
      moved_.notify_one();
    }
    // A walk that has caught up lends a hand, instead of waiting.
    while (!route_.empty() && route_.front().folder == folder &&
           route_.front().state != Stop::State::kDone && step(lock)) {
    }
  }
  lock.unlock();
  if (folder->prepare(wanted) != Preparation::kDone) {
    return;
  }
  // There was work left, so the scout has not been here.
  lock.lock();
  if (running_) {
    route_ = {{folder, Stop::State::kBusy}};
    cursors_ = way_;
    finish(lock, folder, true);
    moved_.notify_one();
  }
}

bool Scout::extend_route() {
  for (; !cursors_.empty(); cursors_.pop_back()) {
    Cursor& cursor = cursors_.back();
    for (int skipped = 0; cursor.id != 0 && skipped < kMostIdsSkipped; ++skipped) {
      cursor.id = NodeTable::adjacent_record(cursor.id, heading_ < 0);
      const std::shared_ptr<Folder> folder = nodes_.find(cursor.id).value_or(Node()).folder;
      if (folder && folder_of(folder->path()) == cursor.parent) {
        route_.push_back({folder});
        return true;
      }
    }
  }
  return false;
}

// Prepares the first folder that waits. Returns false if none is near enough.
bool Scout::step(std::unique_lock<std::mutex>& lock) {
  auto next = std::ranges::find(route_, Stop::State::kWaiting, &Stop::state);
  if (static_cast<size_t>(std::distance(route_.begin(), next)) > kFoldersAhead) {
    return false;
  }
  if (next == route_.end()) {
    if (!extend_route()) {
      return false;
    }
    next = std::prev(route_.end());
  }
  next->state = Stop::State::kBusy;
  const std::shared_ptr<Folder> folder = next->folder;
  const FileKinds wanted = wanted_;
  lock.unlock();
  const bool is_prepared = try_to_prepare(*folder, wanted);
  lock.lock();
  finish(lock, folder, is_prepared);
  return true;
}

// Only a folder that could be prepared is sure to be quick to list.
void Scout::finish(std::unique_lock<std::mutex>& lock, const std::shared_ptr<Folder>& folder,
                   bool is_prepared) {
  Folders inside;
  if (is_prepared && depth_of(folder->path()) < deepest_) {
    lock.unlock();
    inside = subfolders_of(*folder);
    lock.lock();
  }
  if (auto place = stop_at(folder); place != route_.end()) {
    (place++)->state = Stop::State::kDone;
    if (heading_ < 0) {
      std::ranges::reverse(inside);
    }
    for (std::shared_ptr<Folder>& subfolder : inside) {
      route_.insert(place, {std::move(subfolder)});
    }
  }
}

void Scout::work() {
  const CancellationScope scope([this] { return !running_; });
  std::unique_lock lock(mutex_);
  while (running_) {
    if (step(lock)) {
      continue;
    }
    if (route_.empty()) {
      moved_.wait(lock);
    } else if (moved_.wait_for(lock, kWalkIsOverAfter) == std::cv_status::timeout) {
      route_.clear();
      cursors_.clear();
    }
  }
}

}  // namespace relicfs
