// Preloaded into the daemon, it brings about the wait that reading ahead takes care to avoid: a
// thread stores a page whose READ is still open, and then not even SIGKILL can end it.

#include <dlfcn.h>
#include <linux/fuse.h>

#include <cstring>

#include "fs/fuse/libfuse.h"

extern "C" void fuse_session_process_buf(fuse_session* se, const fuse_buf* buf) {
  fuse_in_header header{};
  std::memcpy(&header, buf->mem, sizeof header);
  if (header.opcode == FUSE_READ) {
    fuse_bufvec data{.count = 1};
    data.buf[0] = {.size = 1, .mem = buf->mem, .fd = -1};
    fuse_lowlevel_notify_store(se, header.nodeid, 0, &data, FUSE_BUF_NO_SPLICE);
  }
  reinterpret_cast<decltype(&fuse_session_process_buf)>(dlsym(RTLD_NEXT, __func__))(se, buf);
}
