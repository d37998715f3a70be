#pragma once

#include <array>
#include <mutex>

#include "fs/tree/node.h"
#include "fs/tree/recent_catalogue.h"
#include "fs/tree/tree_state.h"

namespace relicfs {

// A folder of the source.
class SourceFolder final : public Folder {
 public:
  struct Neighbour {
    std::string name;
    // Nothing if there is no such file.
    std::optional<FileStatus> status;
    Provenance::Sighting sighting;
  };
  // What one name of the source becomes: an entry of that name, and a folder beside it.
  using Shown = std::array<std::optional<Entry>, 2>;

  SourceFolder(TreeState& state, std::string path)
      : state_(state), path_(std::move(path)), names_place_(state.workspace.cache) {}

  const std::string& path() const override { return path_; }
  Attributes attributes() override;
  std::shared_ptr<const Listing> list() override;
  void require_right_to_list() override { state_.root.open_to_list(path_); }
  std::optional<Entry> find(std::string_view name) override;

  // `folder` is this one, open.
  Shown examine(const Descriptor& folder, const std::string& name);
  std::optional<FileStatus> status_of(const std::string& name) const;
  // The present version of a file; null if there is no such file.
  std::shared_ptr<SourceFile> file(const std::string& name);
  // The file of that name, else one whose name differs only in letter case.
  Neighbour neighbour(std::string_view name);
  std::shared_ptr<const FileCatalogue> catalogue(std::string_view format);

 private:
  struct Names {
    std::shared_ptr<const NameList> list;
    // The folder's.
    FileStatus status;
  };

  std::shared_ptr<SourceFolder> self();
  FileStatus own_status() const;
  Names names(Clock::duration trust_for);
  // Without a list if the folder lets its files be read, yet not be listed.
  Names names_if_allowed();
  std::shared_ptr<SourceFile> file(const std::string& path, const FileStatus& status);
  Entry recognised_folder(std::string name, const std::shared_ptr<SourceFile>& file);
  Shown examine_file(const Descriptor& folder, const std::string& name, const FileStatus& status);
  std::optional<Entry> find_beside(const Descriptor& folder, std::string_view name);
  FileCatalogue make_catalogue(std::string_view format);

  TreeState& state_;
  const std::string path_;

  std::mutex names_mutex_;
  std::weak_ptr<const NameList> names_;
  FileStatus names_status_;
  Clock::time_point names_checked_;
  Cache::Place names_place_;

  RecentCatalogue catalogue_;
};

}  // namespace relicfs
