#include "mount-tool/mount/service_manager.h"

#include <spdlog/spdlog.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <cstddef>
#include <cstdlib>

#include "codecs/support/utf8.h"

namespace relicfs {

ServiceManager::ServiceManager() {
  const char* variable = std::getenv("NOTIFY_SOCKET");  // NOLINT(concurrency-mt-unsafe): no threads
  const std::string_view name = variable == nullptr ? "" : variable;
  if (name.empty()) {
    return;
  }
  sockaddr_un address{.sun_family = AF_UNIX};
  const size_t length = name.copy(address.sun_path, sizeof address.sun_path);
  if (name.starts_with('@')) {
    address.sun_path[0] = '\0';  // an abstract name
  }
  Descriptor connection(socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0));
  if (connect(connection.get(), reinterpret_cast<const sockaddr*>(&address),
              static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + length)) == 0) {
    socket_ = std::move(connection);
  } else {
    const std::string cause = std::generic_category().message(errno);
    spdlog::warn("cannot reach systemd at {}: {}", utf8::printable(name), cause);
  }
}

void ServiceManager::notify(std::string_view state) const {
  if (socket_ && write(socket_.get(), state.data(), state.size()) < 0) {
    spdlog::warn("cannot tell systemd {}: {}", state, std::generic_category().message(errno));
  }
}

}  // namespace relicfs
