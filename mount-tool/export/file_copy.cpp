#include "mount-tool/export/file_copy.h"

#include <fcntl.h>

#include <array>
#include <utility>

#include "mount-tool/export/rights.h"

namespace relicfs {
namespace {

constexpr size_t kCopyChunk = size_t{1} << 20U;

std::array<timespec, 2> times_of(const Attributes& attributes) {
  const timespec modified = to_timespec(attributes.modified);
  return {modified, modified};
}

// An empty file is read too, because that is where its errors show.
template <typename Consume>
bool for_each_chunk(const Node& node, uint64_t size, const Consume& consume) {
  uint64_t offset = 0;
  do {
    if (!consume(node.files->read(node.slot, offset, kCopyChunk), static_cast<off_t>(offset))) {
      return false;
    }
    offset += kCopyChunk;
  } while (offset < size);
  return true;
}

}  // namespace

void copy_bytes(const Node& node, uint64_t size, const Descriptor& file, const std::string& path) {
  for_each_chunk(node, size, [&](std::string_view chunk, off_t /*offset*/) {
    while (!chunk.empty()) {
      const ssize_t written = write(file.get(), chunk.data(), chunk.size());
      if (written < 0) {
        throw_last_error("write", path);
      }
      chunk.remove_prefix(static_cast<size_t>(written));
    }
    return true;
  });
}

bool has_bytes(const Descriptor& file, const Node& node, uint64_t size) {
  return for_each_chunk(node, size, [&](const std::string& chunk, off_t offset) {
    std::string found(chunk.size(), '\0');
    return pread(file.get(), found.data(), found.size(), offset) == std::ssize(found) &&
           found == chunk;
  });
}

void apply_attributes(const Descriptor& file, const Attributes& attributes,
                      const std::string& path) {
  apply_rights(file, attributes, path);
  apply_time(file, attributes, path);
}

void apply_time(const Descriptor& file, const Attributes& attributes, const std::string& path) {
  // A folder that we may write into need not be ours to date.
  if (futimens(file.get(), times_of(attributes).data()) != 0 &&
      (errno != EPERM || attributes.type != FileType::kFolder)) {
    throw_last_error("set the time of", path);
  }
}

void apply_link_attributes(const Descriptor& folder, const std::string& name,
                           const Attributes& attributes) {
  apply_link_owner(folder, name, attributes);
  utimensat(folder.get(), name.c_str(), times_of(attributes).data(), AT_SYMLINK_NOFOLLOW);
}

bool has_time(const struct stat& found, const Attributes& attributes) {
  return found.st_mtim.tv_sec == attributes.modified.seconds &&
         std::cmp_equal(found.st_mtim.tv_nsec, attributes.modified.nanoseconds);
}

}  // namespace relicfs
