#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fs/tree/tree.h"

struct fuse_session;

namespace relicfs {

class Adapter;

struct SessionOptions {
  // For libfuse, one to an element: "allow_other".
  std::vector<std::string> mount_options;
  unsigned threads = 16;
};

// A tree mounted through libfuse. Nothing runs, and no thread exists, before serve(): the process
// may still fork. Failures throw std::runtime_error.
class Session {
 public:
  // Mounts read-only, without devices or set-user-id, whatever the options say.
  Session(Tree& tree, const std::string& mount_point, const SessionOptions& options);
  ~Session();

  // Answers requests until the mount is gone. `on_ready` is called when the first has come.
  void serve(std::function<void()> on_ready);

  // How many nodes the kernel remembers.
  uint64_t known_nodes() const;

  // Call it before ending the process while serve() still runs.
  void stop_reading_ahead();

  void unmount();
  // For a forked process that may unmount, but must not keep the connection alive.
  void let_go_of_connection();

 private:
  struct Destroy {
    void operator()(fuse_session* session) const;
  };

  unsigned threads_;
  size_t cache_bytes_;
  std::function<void()> on_ready_;
  std::unique_ptr<Adapter> adapter_;
  std::unique_ptr<fuse_session, Destroy> session_;
};

}  // namespace relicfs
