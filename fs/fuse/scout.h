#pragma once

#include <atomic>
#include <condition_variable>
#include <list>
#include <thread>

#include "fs/fuse/node_table.h"

namespace relicfs {

// Decodes and renders the folders that a walk is about to enter, depth first, on a thread of its
// own. It tells the kernel nothing, so a wrong guess costs only the work.
class Scout {
 public:
  explicit Scout(const NodeTable& nodes) : nodes_(nodes) {}
  ~Scout() { stop(); }

  // Until then, enter() prepares just the folder that it is given.
  void start();
  void stop();

  // Prepares the folder that the walk has come to, and moves the scout on.
  void enter(NodeTable::Id id, const std::shared_ptr<Folder>& folder, FileKinds wanted);

 private:
  struct Stop {
    enum class State { kWaiting, kBusy, kDone };

    std::shared_ptr<Folder> folder;
    State state = State::kWaiting;
  };
  // A place among the entries of one folder, which the kernel has listed.
  struct Cursor {
    NodeTable::Id id = 0;
    std::string parent;
  };

  void note_way(NodeTable::Id id, const std::string& path);
  std::list<Stop>::iterator stop_at(const std::shared_ptr<Folder>& folder);
  bool extend_route();
  bool step(std::unique_lock<std::mutex>& lock);
  void finish(std::unique_lock<std::mutex>& lock, const std::shared_ptr<Folder>& folder,
              bool is_prepared);
  void work();

  const NodeTable& nodes_;

  std::mutex mutex_;
  std::condition_variable moved_;
  std::atomic<bool> running_ = false;
  std::thread thread_;
  FileKinds wanted_;
  // The walk's folder and those above it, outermost first.
  std::vector<Cursor> way_;
  // The scout goes no deeper than the walk has.
  size_t deepest_ = 0;
  Clock::time_point last_entered_;
  // Below zero while the walk mostly goes backwards, as that of ripgrep does.
  int heading_ = 0;
  // The walk's folder, and those that are expected after it.
  std::list<Stop> route_;
  // Where the route goes on, innermost last.
  std::vector<Cursor> cursors_;
};

}  // namespace relicfs
