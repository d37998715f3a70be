#pragma once

#include <condition_variable>
#include <functional>
#include <list>
#include <thread>

#include "fs/fuse/node_table.h"
#include "fs/fuse/readers.h"
#include "fs/fuse/reading_order.h"

namespace relicfs {

// Puts the next files into the kernel's page cache, for one process that goes through a folder in
// order: forwards, as grep and tar do, or backwards, as ripgrep does.
//
// Storing a page waits, unkillably, while a READ of that page is open; were the daemon killed just
// then, nobody would answer that READ. So files are stored only where the reader cannot be. Between
// batches lies a gate: a file for each of its threads, which are left for it to ask for. Those
// answers are held back until the batch behind the gate is done. As soon as a second process reads,
// or the first turns up anywhere else, nothing more is stored.
class ReadAhead {
 public:
  // Returns false if the kernel does not know the node.
  using Store = std::function<bool(NodeTable::Id id, std::string_view bytes)>;

  explicit ReadAhead(const NodeTable& nodes) : nodes_(nodes) {}
  ~ReadAhead() { stop(); }

  // Until then, the calls below do nothing.
  void start(Store store);
  void stop();

  // Called before the start of a file is sent; may wait for a batch.
  void reading(pid_t thread, NodeTable::Id id, const Node& file);
  void looking_up(std::string_view file_name);
  // Called before a folder is listed.
  Readers::Expectation entering(pid_t thread);
  // Called before a lone reader is told that the listing has ended; `file` is one of it.
  void listed(NodeTable::Id file, FileKinds wanted);

  uint64_t files_stored() const { return files_stored_; }

 private:
  // A slot, negated if the reader goes backwards: so places always rise.
  using Place = int64_t;
  struct Stretch {
    Place begin = 0;
    Place end = 0;

    bool contains(Place place) const { return place >= begin && place < end; }
  };
  // The kernel does not ask for a file that it has, so that is no gate.
  struct ReadFolder {
    NodeTable::Id first_file = 0;
    std::vector<bool> in_kernel;
  };

  void give_up();
  void turn_to(NodeTable::Id id, Slot slot_count);
  void note_in_kernel(Slot slot);
  Place skip_files(const Files& files, Place from, size_t count,
                   uint64_t most_bytes = UINT64_MAX) const;
  void submit(const Files& files, size_t threads);
  void wait_at_gate(std::unique_lock<std::mutex>& lock, const Files& files, size_t threads);
  void work();
  void store_batch(std::unique_lock<std::mutex>& lock);
  bool store(const Files& files, NodeTable::Id id, std::optional<FileKinds> wanted);

  const NodeTable& nodes_;
  Store store_;
  std::atomic<uint64_t> files_stored_ = 0;

  std::mutex mutex_;
  std::condition_variable work_waiting_;
  std::condition_variable batch_done_;
  bool running_ = false;
  std::thread thread_;
  Readers readers_;
  // The one that is being read comes first.
  std::list<ReadFolder> folders_;

  ReadingOrder order_;
  // While `window_` is not 0, the reader is between `passed_` and `gate_`, and what is left of the
  // batch lies between that and `next_gate_`.
  size_t window_ = 0;
  Place passed_ = 0;
  Stretch gate_;
  Stretch batch_;
  Stretch next_gate_;
  // From a batch's submission until its last store has returned.
  bool is_storing_ = false;
  NodeTable::Id being_stored_ = 0;
  uint64_t batches_submitted_ = 0;
};

}  // namespace relicfs
