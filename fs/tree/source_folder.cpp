#include "fs/tree/source_folder.h"

#include <algorithm>

#include "codecs/support/ascii.h"
#include "fs/contents/recognised_file.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "fs/tree/contents_name.h"
#include "fs/tree/recognised_folder.h"
#include "fs/tree/source_file.h"
#include "fs/tree/source_link.h"
#include "fs/tree/source_listing.h"

namespace relicfs {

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

SourceFolder::Names SourceFolder::names(Clock::duration trust_for) {
  const std::scoped_lock lock(names_mutex_);
  const Clock::time_point now = Clock::now();
  std::shared_ptr<const NameList> known = names_.lock();
  if (known && now - names_checked_ < trust_for) {
    return {known, names_status_};
  }
  const FileStatus status = own_status();
  // Not every filesystem stamps its folders, so a listing never relies on the stamp.
  if (!known || names_status_ != status || !status.has_settled() ||
      trust_for == Clock::duration()) {
    // Listings that are open at the same time share their names.
    if (NameList read = state_.root.names_in(path_); !known || *known != read) {
      known = std::make_shared<const NameList>(std::move(read));
      names_ = known;
    }
  }
  names_status_ = status;
  names_checked_ = now;
  names_place_.hold(known, footprint(*known), Cache::Place::Use::kUncounted);
  return {known, status};
}

SourceFolder::Names SourceFolder::names_if_allowed() {
  try {
    return names(state_.workspace.settings.recheck_after);
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::permission_denied) {
      return {.status = own_status()};
    }
    throw;
  }
}

std::shared_ptr<const Listing> SourceFolder::list() {
  return std::make_shared<SourceListing>(state_, self(), names(Clock::duration()).list);
}

SourceFolder::Neighbour SourceFolder::neighbour(std::string_view name) {
  const Names all = names_if_allowed();
  if (const auto alike = all.list ? all.list->find_alike(name) : std::nullopt) {
    const std::string found(*alike);
    if (const auto status = status_of(found); status && status->type == FileType::kFile) {
      return {found, status, {fingerprint_of(*status, 0), status->version.changed}};
    }
  }
  // Removing a file leaves no trace but its folder's stamp.
  return {.sighting = {.changed = all.status.version.changed}};
}

FileCatalogue SourceFolder::make_catalogue(std::string_view format) {
  const Names all = names_if_allowed();
  FileCatalogue made{.sighting = {.changed = all.status.version.changed}};
  const Descriptor folder = state_.root.open_folder(path_);
  for (size_t index = 0; all.list && index < all.list->size(); ++index) {
    const std::string name((*all.list)[index]);
    const std::optional<FileStatus> status = state_.root.status(folder, path_, name);
    if (!status || status->type != FileType::kFile) {
      continue;
    }
    const std::string path = join_path(path_, name);
    if (const auto found = file(path, *status);
        found->try_to_recognise() && found->format()->name == format) {
      // Holding the file itself would keep its folder, which holds this catalogue.
      const auto open = [&state = state_, path, version = status->version] {
        return std::make_shared<const FileSource>(
            std::make_shared<const Descriptor>(state.root.open_file(path, version)), path, version,
            Strictness::kThisVersion, state.workspace.counters);
      };
      made.files.push_back({open, {status->access}});
      made.sighting = {fingerprint_of(*status, made.sighting.fingerprint),
                       std::max(made.sighting.changed, status->version.changed)};
    }
  }
  return made;
}

std::shared_ptr<const FileCatalogue> SourceFolder::catalogue(std::string_view format) {
  return catalogue_.get(format, state_.workspace.settings.recheck_after,
                        [&] { return make_catalogue(format); });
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

Entry SourceFolder::recognised_folder(std::string name, const std::shared_ptr<SourceFile>& file) {
  const std::string path = join_path(path_, name);
  const std::shared_ptr<RecognisedFolder> known = state_.recognised_folders.find(path);
  const bool is_anothers = known && known->file_name() != name_of(file->path());
  std::shared_ptr<Folder> folder = state_.recognised_folders.obtain(
      path, [&] { return std::make_unique<RecognisedFolder>(state_, path, file); },
      is_anothers ? known.get() : nullptr);
  const FileStatus& status = file->status();
  return {.name = std::move(name),
          .node = {.folder = std::move(folder)},
          .attributes = derived_folder_attributes(path, stamp_of(status), status.version.modified),
          .format = file->format()};
}

SourceFolder::Shown SourceFolder::examine_file(const Descriptor& folder, const std::string& name,
                                               const FileStatus& status) {
  const Settings& settings = state_.workspace.settings;
  const std::shared_ptr<SourceFile> source = file(join_path(path_, name), status);
  const bool is_recognised = source->try_to_recognise();
  if (is_recognised && source->format()->placement == Placement::kInPlace) {
    return {recognised_folder(name, source)};
  }
  Shown shown;
  // A file that could not be read is never hidden.
  if (settings.show_others || !(is_recognised || source->is_unrecognised(0))) {
    shown[0] = {.name = name, .node = {.files = source}, .attributes = source->attributes(0)};
  }
  if (is_recognised) {
    unsigned attempt = 1;
    while (state_.root.status(folder, path_, contents_name(name, attempt))) {
      ++attempt;
    }
    if (std::string beside = contents_name(name, attempt);
        !is_excluded(settings, join_path(path_, beside))) {
      shown[1] = recognised_folder(std::move(beside), source);
    }
  }
  return shown;
}

SourceFolder::Shown SourceFolder::examine(const Descriptor& folder, const std::string& name) {
  const std::string path = join_path(path_, name);
  if (is_excluded(state_.workspace.settings, path)) {
    return {};
  }
  const std::optional<FileStatus> status = state_.root.status(folder, path_, name);
  if (!status || status->type == FileType::kSpecial) {
    return {};
  }
  if (status->type == FileType::kFile) {
    return examine_file(folder, name, *status);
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
  return {std::move(entry)};
}

std::optional<Entry> SourceFolder::find_beside(const Descriptor& folder, std::string_view name) {
  const std::optional<ContentsStem> stem = stem_of_contents_name(name);
  if (!stem || stem->name == "." || stem->name == "..") {
    return std::nullopt;
  }
  std::vector<std::string> candidates = {std::string(stem->name)};
  if (const auto all = stem->beginning.empty() ? nullptr : names_if_allowed().list) {
    for (size_t at = all->place_of(stem->beginning);
         at < all->size() && ascii::istarts_with((*all)[at], stem->beginning); ++at) {
      candidates.emplace_back((*all)[at]);
    }
  }
  for (const std::string& candidate : candidates) {
    if (std::optional<Entry> beside = examine(folder, candidate)[1];
        beside && beside->name == name) {
      return beside;
    }
  }
  return std::nullopt;
}

std::optional<Entry> SourceFolder::find(std::string_view name) {
  if (name.empty() || name == "." || name == ".." || name.find('/') != std::string_view::npos) {
    return std::nullopt;
  }
  const Descriptor folder = state_.root.open_folder(path_);
  Shown shown = examine(folder, std::string(name));
  return shown[0] ? std::move(shown[0]) : find_beside(folder, name);
}

}  // namespace relicfs
