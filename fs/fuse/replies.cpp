#include "fs/fuse/replies.h"

#include <spdlog/spdlog.h>
#include <sys/stat.h>

#include <cerrno>
#include <chrono>

#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

mode_t type_bits(FileType type) {
  switch (type) {
    case FileType::kFile:
      return S_IFREG;
    case FileType::kFolder:
      return S_IFDIR;
    case FileType::kLink:
      return S_IFLNK;
    default:
      return 0;
  }
}

// The kernel reads some errors as news about the filesystem: ENOSYS turns a call off for good.
int errno_for(const std::system_error& error) {
  switch (const int number = error.code().value()) {
    case ENOENT:
    case EACCES:
    case ENOMEM:
    case ENAMETOOLONG:
    case EISDIR:
    case EINTR:
    case ENOSPC:
      return number;
    case ENOTDIR:
    case ELOOP:
      return ENOENT;  // a folder was swapped for a file or a link
    default:
      return EIO;
  }
}

}  // namespace

struct stat to_stat(const Attributes& attributes) {
  constexpr uint64_t kBlockUnit = 512;
  struct stat result{};
  result.st_ino = attributes.inode;
  result.st_mode = type_bits(attributes.type) | attributes.permissions;
  // For a folder, 1 tells `find` that the number of subfolders is not known.
  result.st_nlink = 1;
  result.st_uid = attributes.owner;
  result.st_gid = attributes.group;
  result.st_size = static_cast<off_t>(attributes.size);
  // With fewer blocks, `tar -S` takes the file for a hole and stores zeros.
  result.st_blocks = static_cast<blkcnt_t>((attributes.size + kBlockUnit - 1) / kBlockUnit);
  result.st_atim = to_timespec(attributes.modified);
  result.st_mtim = to_timespec(attributes.modified);
  result.st_ctim = to_timespec(attributes.changed);
  return result;
}

fuse_entry_param to_entry_param(NodeTable::Id id, const Attributes& attributes, double trust) {
  // Node ids begin anew with each mount, so a file handle from an earlier one must not match.
  static const auto generation =
      static_cast<uint32_t>(std::chrono::system_clock::now().time_since_epoch().count()) | 1U;
  return {.ino = id,
          .generation = generation,
          .attr = to_stat(attributes),
          .attr_timeout = trust,
          .entry_timeout = trust};
}

void reply_failure(fuse_req_t request, int number_if_absent) {
  int number = EIO;
  try {
    throw;
  } catch (const SourceChanged& error) {
    number = ESTALE;
    spdlog::info("{}", error.what());
  } catch (const std::system_error& error) {
    number = errno_for(error);
    spdlog::log(number == ENOENT || number == EINTR ? spdlog::level::debug : spdlog::level::err,
                "{}", utf8::printable(error.what()));
  } catch (const std::bad_alloc&) {
    number = ENOMEM;
    spdlog::error("out of memory; try a smaller cache setting");
  } catch (const std::exception& error) {
    spdlog::error("{}", utf8::printable(error.what()));
  }
  fuse_reply_err(request, number == ENOENT ? number_if_absent : number);
}

void reply_xattr(fuse_req_t request, std::string_view value, size_t room) {
  if (room == 0) {
    fuse_reply_xattr(request, value.size());
  } else if (value.size() > room) {
    fuse_reply_err(request, ERANGE);
  } else {
    fuse_reply_buf(request, value.data(), value.size());
  }
}

DirectoryReply::DirectoryReply(fuse_req_t request, size_t room, NodeTable& nodes, Remember remember,
                               double trust)
    : request_(request),
      nodes_(nodes),
      remember_(std::move(remember)),
      trust_(trust),
      room_(room),
      buffer_(std::make_unique_for_overwrite<char[]>(room)) {}

DirectoryReply::~DirectoryReply() {
  for (const NodeTable::Id id : counted_) {
    nodes_.forget(id, 1);
  }
}

bool DirectoryReply::add(const Entry& entry, uint64_t next) {
  const char* name = entry.name.c_str();
  if (fuse_add_direntry_plus(request_, nullptr, 0, name, nullptr, 0) > room_ - used_) {
    return false;
  }
  const NodeTable::Id id = entry.complete ? counted_.emplace_back(remember_(entry)) : 0;
  if (id != 0 && entry.node.files) {
    last_file_ = id;
  }
  const fuse_entry_param param = to_entry_param(id, entry.attributes, trust_);
  used_ += fuse_add_direntry_plus(request_, &buffer_[used_], room_ - used_, name, &param,
                                  static_cast<off_t>(next));
  return true;
}

void DirectoryReply::send() {
  if (fuse_reply_buf(request_, buffer_.get(), used_) == 0) {
    counted_.clear();
  }
}

}  // namespace relicfs
