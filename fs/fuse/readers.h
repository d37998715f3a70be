#pragma once

#include <sys/types.h>

#include <array>
#include <vector>

#include "fs/timestamp.h"
#include "fs/tree/file_kinds.h"

namespace relicfs {

// Who has lately been reading, and which kinds of file. Its owner does the locking.
class Readers {
 public:
  struct Expectation {
    // The kinds of file that were read or looked up in the last folders.
    FileKinds wanted;
    // Whether one process alone goes from folder to folder.
    bool is_lone_walk = false;
    // Whether the folder's files may be stored: the only reader waits for this listing.
    bool may_store = false;
    // Whether it is a walk that reads nothing, as by find.
    bool listings_only = false;
  };

  // Returns how many threads the reading process has, or 0 if others are reading too.
  size_t note_read(pid_t thread, FileKinds kind, Clock::time_point now);
  // A file is looked up if the listing did not know its size, which du and `ls -l` need.
  void note_lookup(FileKinds kind);
  Expectation note_listing(pid_t thread, Clock::time_point now);

 private:
  void identify(pid_t thread, Clock::time_point now);

  pid_t process_ = 0;
  size_t thread_count_ = 1;
  // Those of the process that have read.
  std::vector<pid_t> threads_;
  Clock::time_point last_read_;
  Clock::time_point several_processes_until_;

  Clock::time_point last_listing_;
  size_t folders_in_a_row_ = 0;
  size_t unread_folders_ = 0;
  // What was read since each of the last few gates between folders.
  std::array<FileKinds, 3> kinds_read_;
  FileKinds kinds_looked_up_;
  size_t folders_since_lookup_ = 0;
};

}  // namespace relicfs
