#pragma once

#include <string_view>

#include "fs/source/descriptor.h"

namespace relicfs {

// The systemd that started this process as a service, if one did. The connection is made at once,
// because a confined process can make none; sd_notify() would make one for each message.
class ServiceManager {
 public:
  ServiceManager();

  bool is_present() const { return static_cast<bool>(socket_); }
  // As "READY=1".
  void notify(std::string_view state) const;

 private:
  Descriptor socket_;
};

}  // namespace relicfs
