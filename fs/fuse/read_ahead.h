#pragma once

#include <sys/types.h>

#include <array>
#include <condition_variable>
#include <deque>
#include <functional>
#include <thread>

#include "fs/fuse/node_table.h"

namespace relicfs {

// Works ahead of one reader who goes through everything in order, as grep and tar do: it puts the
// next files into the kernel's page cache, and prepares the next folders.
//
// Storing a page waits, unkillably, while a READ of that page is open; were the daemon killed just
// then, nobody would answer that READ. So files are stored only where the reader cannot be. One
// file between batches, the gate, is left for it to ask for, and that answer is held back until
// the batch behind the gate is done. As soon as there is a second reader, nothing is stored.
class ReadAhead {
 public:
  // Returns false if the kernel does not know the node.
  using Store = std::function<bool(NodeTable::Id id, std::string_view bytes)>;

  struct Expectation {
    // The kinds of file that were read in the last folders; nothing if nobody is reading.
    std::optional<FileKinds> wanted;
    // Whether they may be stored, because there is one reader and it waits for this listing.
    bool may_store = false;
    // Whether it is a walk that reads nothing, as by find.
    bool listings_only = false;
  };

  explicit ReadAhead(const NodeTable& nodes) : nodes_(nodes) {}
  ~ReadAhead() { stop(); }

  // Until then, the calls below do nothing.
  void start(Store store, bool prepare_folders);
  void stop();

  // Called before a READ is answered; may wait for a batch.
  void reading(pid_t reader, NodeTable::Id id, const Node& file);
  // Called before a folder is listed.
  Expectation entering(pid_t reader, NodeTable::Id folder);
  // Called before a lone reader is told that the listing has ended; `file` is one of it.
  void listed(NodeTable::Id file, FileKinds wanted);

  uint64_t files_stored() const { return files_stored_; }

 private:
  // The slots from `begin` up to the next gate.
  struct Batch {
    NodeTable::Id id = 0;
    Slot begin = 0;
    Slot gate = 0;
    // Nothing for all.
    std::optional<FileKinds> wanted;
  };

  bool is_alone(pid_t reader, Clock::time_point now);
  Slot submit(NodeTable::Id id, const Files& files, Slot begin);
  void work();
  void store(const Batch& batch);
  void prepare(NodeTable::Id folder, FileKinds wanted) const;
  void queue_folders_after(NodeTable::Id folder);
  FileKinds wanted() const;

  const NodeTable& nodes_;
  Store store_;
  bool prepare_folders_ = false;
  std::atomic<uint64_t> files_stored_ = 0;

  std::mutex mutex_;
  std::condition_variable work_waiting_;
  std::condition_variable batch_done_;
  bool running_ = false;
  std::thread thread_;
  // The first is being stored.
  std::deque<Batch> batches_;
  std::deque<NodeTable::Id> folders_;

  pid_t reader_ = 0;
  Clock::time_point last_read_;
  Clock::time_point crowded_until_;
  NodeTable::Id last_file_ = 0;
  size_t streak_ = 0;
  // While `window_` is not 0, the reader is expected at `gate_`, and then at `next_gate_`.
  size_t window_ = 0;
  Slot gate_ = 0;
  Slot next_gate_ = 0;

  NodeTable::Id last_folder_ = 0;
  NodeTable::Id last_prepared_ = 0;
  // Prepared when the queue has run out.
  NodeTable::Id next_outer_folder_ = 0;
  Clock::time_point last_entered_;
  size_t folders_in_order_ = 0;
  size_t unread_folders_ = 0;
  // What was read since each of the last few gates between folders.
  std::array<FileKinds, 3> kinds_read_;
  size_t folders_entered_ = 0;
};

}  // namespace relicfs
