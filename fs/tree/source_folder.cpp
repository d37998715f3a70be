#include "fs/tree/source_folder.h"

#include <algorithm>

#include "codecs/support/ascii.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "fs/tree/recognised_folder.h"
#include "fs/tree/source_file.h"
#include "fs/tree/source_link.h"
#include "fs/tree/source_listing.h"

namespace relicfs {
namespace {

int compare_ignoring_case(std::string_view left, std::string_view right) {
  const size_t common = std::min(left.size(), right.size());
  for (size_t at = 0; at < common; ++at) {
    if (left[at] != right[at] && ascii::to_lower(left[at]) != ascii::to_lower(right[at])) {
      return static_cast<unsigned char>(ascii::to_lower(left[at])) -
             static_cast<unsigned char>(ascii::to_lower(right[at]));
    }
  }
  return static_cast<int>(left.size()) - static_cast<int>(right.size());
}

}  // namespace

struct SourceFolder::Names {
  FileStatus status;
  // By compare_ignoring_case(), then by their bytes.
  std::vector<std::string> sorted;
  size_t weight = 0;
};

std::shared_ptr<SourceFolder> SourceFolder::self() {
  return std::static_pointer_cast<SourceFolder>(shared_from_this());
}

std::optional<FileStatus> SourceFolder::status_of(const std::string& name) const {
  return state_.root.status(state_.root.open_folder(path_), path_, name);
}

FileStatus SourceFolder::own_status() const {
  const std::optional<FileStatus> status = status_of("");
  if (!status) {
    throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory), path_);
  }
  return *status;
}

Attributes SourceFolder::attributes() {
  return source_attributes(path_, own_status());
}

std::shared_ptr<const SourceFolder::Names> SourceFolder::names(Clock::duration trust_for) {
  const std::scoped_lock lock(mutex_);
  const Clock::time_point now = Clock::now();
  std::shared_ptr<const Names> known = names_.lock();
  if (known && now - names_checked_ < trust_for) {
    return known;
  }
  const FileStatus status = own_status();
  // Not every filesystem stamps its folders, so a listing never relies on the stamp.
  if (!known || known->status != status || !status.settled || trust_for == Clock::duration()) {
    Names read{status, state_.root.names_in(path_)};
    std::ranges::sort(read.sorted, [](const std::string& left, const std::string& right) {
      const int order = compare_ignoring_case(left, right);
      return order != 0 ? order < 0 : left < right;
    });
    for (const std::string& name : read.sorted) {
      read.weight += sizeof(std::string) + name.size();
    }
    known = std::make_shared<const Names>(std::move(read));
    names_ = known;
  }
  names_checked_ = now;
  names_place_.hold(known, sizeof(Names) + known->weight, Cache::Place::Use::kUncounted);
  return known;
}

std::shared_ptr<const Listing> SourceFolder::list() {
  const std::shared_ptr<const Names> now = names(Clock::duration());
  return std::make_shared<SourceListing>(
      state_, self(), std::shared_ptr<const std::vector<std::string>>(now, &now->sorted));
}

std::optional<SourceFolder::Neighbour> SourceFolder::neighbour(std::string_view name) {
  std::shared_ptr<const Names> all;
  try {
    all = names(state_.workspace.settings.recheck_after);
  } catch (const std::system_error& error) {
    // A folder may let its files be read, yet not be listed.
    if (error.code() == std::errc::permission_denied) {
      return std::nullopt;
    }
    throw;
  }
  const auto alike = std::ranges::equal_range(all->sorted, name,
                                              [](std::string_view left, std::string_view right) {
                                                return compare_ignoring_case(left, right) < 0;
                                              });
  if (alike.empty()) {
    return std::nullopt;
  }
  const std::string found(std::ranges::count(alike, name) > 0 ? name : alike.front());
  const std::optional<FileStatus> status = status_of(found);
  if (!status || status->type != FileType::kFile) {
    return std::nullopt;
  }
  return Neighbour{found, status->version};
}

std::shared_ptr<SourceFile> SourceFolder::file(const std::string& path, const FileStatus& status) {
  std::shared_ptr<SourceFile> known = state_.source_files.find(path);
  if (known && known->is_current(status)) {
    return known;
  }
  return state_.source_files.obtain(
      path, [&] { return std::make_unique<SourceFile>(state_, self(), path, status); },
      known.get());
}

std::shared_ptr<SourceFile> SourceFolder::file(const std::string& name) {
  const std::optional<FileStatus> status = status_of(name);
  if (!status || status->type != FileType::kFile) {
    return nullptr;
  }
  return file(join_path(path_, name), *status);
}

std::optional<Entry> SourceFolder::examine_file(const std::string& name, const std::string& path,
                                                const FileStatus& status) {
  const std::shared_ptr<SourceFile> source = file(path, status);
  if (!source->try_to_recognise()) {
    if (!state_.workspace.settings.show_others && source->is_unrecognised(0)) {
      return std::nullopt;
    }
    return Entry{.name = name, .node = {.files = source}, .attributes = source->attributes(0)};
  }
  const std::shared_ptr<DerivedFolder> folder = state_.recognised_folders.obtain(
      path, [&] { return std::make_unique<RecognisedFolder>(state_, self(), source); });
  return Entry{.name = name,
               .node = {.folder = folder},
               .attributes = derived_folder_attributes(path, source->status(), source->modified())};
}

std::optional<Entry> SourceFolder::examine(const Descriptor& folder, const std::string& name) {
  const std::optional<FileStatus> status = state_.root.status(folder, path_, name);
  if (!status || status->type == FileType::kSpecial) {
    return std::nullopt;
  }
  const std::string path = join_path(path_, name);
  if (status->type == FileType::kFile) {
    return examine_file(name, path, *status);
  }
  Entry entry{.name = name, .attributes = source_attributes(path, *status)};
  if (status->type == FileType::kFolder) {
    entry.node.folder = state_.source_folders.obtain(
        path, [&] { return std::make_unique<SourceFolder>(state_, path); });
  } else {
    const std::shared_ptr<SourceLink> known = state_.source_links.find(path);
    entry.node.files = state_.source_links.obtain(
        path,
        [&] {
          return std::make_unique<SourceLink>(path, *status, SourceRoot::link_target(folder, path));
        },
        known && known->status() != *status ? known.get() : nullptr);
    entry.attributes = entry.node.attributes();
  }
  return entry;
}

std::optional<Entry> SourceFolder::find(std::string_view name) {
  if (name.empty() || name == "." || name == ".." || name.find('/') != std::string_view::npos) {
    return std::nullopt;
  }
  return examine(state_.root.open_folder(path_), std::string(name));
}

}  // namespace relicfs
