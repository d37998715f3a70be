#include "fs/fuse/parallel_lookups.h"

#include <linux/fuse.h>
#include <sys/uio.h>
#include <unistd.h>

#include <atomic>

namespace relicfs {

// Before 3.17, libfuse accepts FUSE_CAP_PARALLEL_DIROPS but leaves it out of its answer to INIT.
// The only way to that answer is to do libfuse's reading and writing for it.
#if FUSE_VERSION >= FUSE_MAKE_VERSION(3, 14) && FUSE_VERSION < FUSE_MAKE_VERSION(3, 17)

namespace {

// The kernel sends nothing else until INIT is answered.
std::atomic<bool> next_answer_is_to_init = true;

ssize_t write_answer(int device, iovec* parts, int count, void* /*adapter*/) {
  if (next_answer_is_to_init && next_answer_is_to_init.exchange(false) && count == 2 &&
      parts[1].iov_len == sizeof(fuse_init_out)) {
    static_cast<fuse_init_out*>(parts[1].iov_base)->flags |= FUSE_PARALLEL_DIROPS;
  }
  return writev(device, parts, count);
}

ssize_t read_request(int device, void* buffer, size_t room, void* /*adapter*/) {
  return read(device, buffer, room);
}

}  // namespace

void allow_parallel_lookups(fuse_session* session) {
  const fuse_custom_io transport{.writev = write_answer, .read = read_request};
  fuse_session_custom_io(session, &transport, fuse_session_fd(session));
}

#else

void allow_parallel_lookups(fuse_session* /*session*/) {}

#endif

}  // namespace relicfs
