#include "fs/fuse/session.h"

#include <fcntl.h>
#include <spdlog/spdlog.h>

#include <array>
#include <cstdio>
#include <stdexcept>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"
#include "fs/fuse/adapter.h"
#include "fs/fuse/worker_pool.h"

namespace relicfs {
namespace {

// A thread that stores pages may wait for a READ, which another must be free to answer.
constexpr unsigned kFewestThreadsToReadAhead = 4;
// In a smaller cache, what was prepared could be evicted before it is read.
constexpr size_t kSmallestCacheToPrepareFolders = size_t{16} << 20U;

bool store_in_kernel(fuse_session* session, NodeTable::Id id, std::string_view bytes) {
  fuse_bufvec data{.count = 1};
  data.buf[0] = {.size = bytes.size(), .mem = const_cast<char*>(bytes.data()), .fd = -1};
  return fuse_lowlevel_notify_store(session, id, 0, &data, FUSE_BUF_NO_SPLICE) == 0;
}

// libfuse's logger takes no argument of ours. While set, errors go here and not to the log.
thread_local std::string* start_up_complaint = nullptr;

void log_for_libfuse(fuse_log_level level, const char* format, va_list arguments) {
  std::array<char, 1024> line{};
  std::vsnprintf(line.data(), line.size(), format, arguments);
  const std::string text = utf8::printable(ascii::trim(line.data()));
  if (level > FUSE_LOG_WARNING) {
    spdlog::debug("{}", text);
  } else if (start_up_complaint != nullptr) {
    *start_up_complaint = text;
  } else {
    spdlog::error("{}", text);
  }
}

std::string joined_options(const SessionOptions& options, const std::string& source) {
  std::vector<std::string> all = {"fsname=" + source, "subtype=relicfs"};
  all.insert(all.end(), options.mount_options.begin(), options.mount_options.end());
  std::string joined;
  for (const std::string& option : all) {
    for (const char c : option) {
      joined += c == ',' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
    joined += ',';
  }
  return joined + "ro,nosuid,nodev";
}

}  // namespace

void Session::Destroy::operator()(fuse_session* session) const {
  fuse_session_destroy(session);
}

Session::Session(Tree& tree, const std::string& mount_point, const SessionOptions& options)
    : threads_(options.threads),
      cache_bytes_(tree.settings().cache_bytes),
      adapter_(std::make_unique<Adapter>(tree, [this] { on_ready_(); })) {
  std::array<std::string, 3> words = {"relicfs", "-o",
                                      joined_options(options, tree.source().resolved_path())};
  std::array<char*, 3> argv = {words[0].data(), words[1].data(), words[2].data()};
  fuse_args arguments = FUSE_ARGS_INIT(static_cast<int>(argv.size()), argv.data());

  std::string complaint = "fusermount3 refused, or is not installed (package fuse3)";
  fuse_set_log_func(log_for_libfuse);
  start_up_complaint = &complaint;
  session_.reset(fuse_session_new(&arguments, &Adapter::operations(), sizeof(fuse_lowlevel_ops),
                                  adapter_.get()));
  fuse_opt_free_args(&arguments);
  const bool mounted = session_ && fuse_session_mount(session_.get(), mount_point.c_str()) == 0;
  start_up_complaint = nullptr;
  if (!mounted) {
    throw std::runtime_error("cannot mount on " + mount_point + ": " + complaint);
  }
  tree.keep_out_of(mount_point);
}

Session::~Session() = default;

void Session::serve(std::function<void()> on_ready) {
  on_ready_ = std::move(on_ready);
  if (threads_ >= kFewestThreadsToReadAhead) {
    adapter_->read_ahead().start(std::bind_front(store_in_kernel, session_.get()));
    if (cache_bytes_ >= kSmallestCacheToPrepareFolders) {
      adapter_->scout().start();
    }
  }
  WorkerPool(session_.get(), threads_).run();
  stop_reading_ahead();
}

void Session::stop_reading_ahead() {
  adapter_->read_ahead().stop();
  adapter_->scout().stop();
}

uint64_t Session::known_nodes() const {
  return adapter_->known_nodes();
}

void Session::unmount() {
  fuse_session_unmount(session_.get());
}

void Session::let_go_of_connection() {
  // libfuse will still poll and close that number.
  const Descriptor stand_in(open("/dev/null", O_RDONLY | O_CLOEXEC));
  dup2(stand_in.get(), fuse_session_fd(session_.get()));
}

}  // namespace relicfs
