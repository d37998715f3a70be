#include "fs/source/path_walk.h"

#include <fcntl.h>

#include <array>
#include <climits>

#include "fs/source/file_status.h"

namespace relicfs {
namespace {

struct Step {
  Descriptor place;
  bool is_link = false;
};

// Neither O_PATH nor a status from the kernel's own knowledge sends the filesystem a request.
Step step_to(int folder, const std::string& name, std::optional<uint64_t> own_device) {
  Descriptor place(openat(folder, name.c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC));
  const auto status = place ? status_at(place.get(), "", Reliance::kLocal) : std::nullopt;
  if (!status) {
    return {};
  }
  if (status->version.device == own_device) {
    errno = EDEADLK;
    return {};
  }
  return {std::move(place), status->type == FileType::kLink};
}

std::string take_first_name(std::string& path) {
  const size_t slash = path.find('/');
  const std::string name = path.substr(0, slash);
  path.erase(0, slash == std::string::npos ? slash : slash + 1);
  return name.empty() ? "." : name;
}

}  // namespace

Descriptor open_step_by_step(int root, const std::string& path, int flags,
                             std::optional<uint64_t> own_device) {
  Descriptor folder;
  for (std::string rest = path;;) {
    const int at = folder ? folder.get() : root;
    const std::string name = take_first_name(rest);
    Step step = step_to(at, name, own_device);
    if (!step.place) {
      return {};
    }
    if (rest.empty()) {
      return Descriptor(openat(at, name.c_str(), flags));
    }
    folder = std::move(step.place);
  }
}

Descriptor locate(const std::string& absolute_path, std::optional<uint64_t> own_device) {
  constexpr int kMostLinks = 40;
  int links = 0;
  Descriptor place;
  for (std::string rest = absolute_path; !rest.empty();) {
    const bool from_top = rest.starts_with('/');
    const std::string name = take_first_name(rest);
    Step step = step_to(place.get(), from_top ? "/" : name, own_device);
    if (!step.place) {
      return {};
    }
    rest.erase(0, rest.find_first_not_of('/'));
    if (!step.is_link) {
      place = std::move(step.place);
      continue;
    }
    std::array<char, PATH_MAX> target{};
    if (++links > kMostLinks || readlinkat(step.place.get(), "", target.data(), PATH_MAX - 1) < 0) {
      errno = ELOOP;
      return {};
    }
    rest.insert(0, std::string(target.data()) + '/');
  }
  return place;
}

}  // namespace relicfs
