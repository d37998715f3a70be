#pragma once

#include <spdlog/common.h>
#include <sys/types.h>

#include <memory>
#include <string>

#include "fs/fuse/session.h"
#include "fs/source/descriptor.h"

namespace relicfs {

// A child process that reads no file of the source, and so stays unconfined. It does the few things
// that the confined daemon cannot, and cuts the connection if a killed daemon fails to go.
//
// After a crash it unmounts only if asked to. A dead mount gives errors, but an empty folder would
// let `rsync --delete` wipe a backup.
class Attendant {
 public:
  struct Duties {
    std::string mount_point;
    std::string source;
    bool unmount_after_crash = false;
  };

  // Forks, so it must come before any thread.
  Attendant(Session& session, const Duties& duties);
  ~Attendant();

  // Returns once the mount is detached; false if the child is gone.
  bool unmount();
  // Whether the source's path now names a file, or a folder with something in it.
  bool source_holds_something();
  // Passes the log on to syslog, for as long as this object lives.
  spdlog::sink_ptr syslog_sink() const;

 private:
  bool ask(char request);

  std::shared_ptr<const Descriptor> channel_;
  pid_t child_;
};

}  // namespace relicfs
