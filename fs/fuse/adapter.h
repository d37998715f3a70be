#pragma once

#include <atomic>
#include <cerrno>
#include <mutex>
#include <unordered_map>

#include "fs/fuse/libfuse.h"
#include "fs/fuse/node_table.h"
#include "fs/fuse/read_ahead.h"
#include "fs/fuse/scout.h"
#include "fs/tree/tree.h"

namespace relicfs {

// Answers the kernel's requests from a tree. The session's user data must point to it.
//
// Nothing is ever invalidated: the kernel trusts a name for kTrustSeconds and then asks again, and
// a new source version has new node ids. That needs no inotify, and cannot deadlock.
class Adapter {
 public:
  static constexpr double kTrustSeconds = 1.5;

  // `on_ready` is called, on a worker thread, when the kernel's first request arrives.
  Adapter(Tree& tree, std::function<void()> on_ready)
      : tree_(tree), nodes_(tree.root()), on_ready_(std::move(on_ready)) {}

  static const fuse_lowlevel_ops& operations();

  ReadAhead& read_ahead() { return read_ahead_; }
  Scout& scout() { return scout_; }
  uint64_t known_nodes() const { return nodes_.record_count(); }

 private:
  struct OpenFolder {
    std::shared_ptr<const Listing> listing;
    // Once the listing has been read through and let go: the position of its end.
    std::optional<uint64_t> ended_at;
    Attributes attributes;
    Readers::Expectation expected;
    // One of the files that were listed, if they may be stored.
    NodeTable::Id listed_file = 0;
  };

  // Every handler runs inside this, so that an exception becomes an errno.
  template <auto Method, int IfAbsent = ENOENT, typename... Arguments>
  static void answer(fuse_req_t request, fuse_ino_t id, Arguments... arguments);

  void init(fuse_conn_info& connection);
  void lookup(fuse_req_t request, fuse_ino_t parent, const char* name);
  void getattr(fuse_req_t request, fuse_ino_t id, fuse_file_info* file);
  void readlink(fuse_req_t request, fuse_ino_t id);
  void open(fuse_req_t request, fuse_ino_t id, fuse_file_info* file);
  void read(fuse_req_t request, fuse_ino_t id, size_t length, off_t offset, fuse_file_info* file);
  void opendir(fuse_req_t request, fuse_ino_t id, fuse_file_info* file);
  void readdirplus(fuse_req_t request, fuse_ino_t id, size_t room, off_t offset,
                   fuse_file_info* file);
  void statfs(fuse_req_t request, fuse_ino_t id);
  void getxattr(fuse_req_t request, fuse_ino_t id, const char* name, size_t room);
  void listxattr(fuse_req_t request, fuse_ino_t id, size_t room);

  bool is_shared() const { return tree_.settings().audience != Audience::kOwner; }
  std::shared_ptr<const Passage> passage_to(fuse_ino_t id) const;
  NodeTable::Id remember(const std::shared_ptr<const Passage>& parent, const Entry& entry);
  // Called after the answer was made, so that it covers the version that was read. `opened` are the
  // rights with which the folder was opened, if the kernel has not just checked them.
  void require_passage(fuse_req_t request, fuse_ino_t id, const Access* opened = nullptr);
  std::shared_ptr<Folder> folder_at(fuse_ino_t id) const;
  Node file_at(fuse_ino_t id) const;
  OpenFolder resume(pid_t reader, fuse_ino_t id, uint64_t handle, off_t offset);
  void close_folder(uint64_t handle);
  std::vector<Tree::Statistic> statistics() const;

  Tree& tree_;
  NodeTable nodes_;
  ReadAhead read_ahead_{nodes_};
  Scout scout_{nodes_};
  RootGuard root_guard_{std::chrono::duration_cast<Clock::duration>(
      std::chrono::duration<double>(2 * kTrustSeconds))};
  std::function<void()> on_ready_;
  std::atomic<bool> kernel_can_skip_open_ = false;

  std::mutex mutex_;
  std::unordered_map<uint64_t, OpenFolder> open_folders_;
  uint64_t last_handle_ = 0;
};

}  // namespace relicfs
