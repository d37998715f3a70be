#pragma once

#include <vector>

#include "fs/tree/node.h"
#include "fs/tree/tree_state.h"

namespace relicfs {

// A folder of the source.
class SourceFolder final : public Folder {
 public:
  struct Neighbour {
    std::string name;
    FileVersion version;

    bool operator==(const Neighbour&) const = default;
  };

  SourceFolder(TreeState& state, std::string path)
      : state_(state), path_(std::move(path)), names_place_(state.workspace.cache) {}

  const std::string& path() const override { return path_; }
  Attributes attributes() override;
  std::shared_ptr<const Listing> list() override;
  std::optional<Entry> find(std::string_view name) override;

  // As find(), for one who has this folder open already.
  std::optional<Entry> examine(const Descriptor& folder, const std::string& name);
  std::optional<FileStatus> status_of(const std::string& name) const;
  // The present version of a file; null if there is no such file.
  std::shared_ptr<SourceFile> file(const std::string& name);
  // The file of that name, else one whose name differs only in letter case.
  std::optional<Neighbour> neighbour(std::string_view name);

 private:
  struct Names;

  std::shared_ptr<SourceFolder> self();
  FileStatus own_status() const;
  std::shared_ptr<const Names> names(Clock::duration trust_for);
  std::shared_ptr<SourceFile> file(const std::string& path, const FileStatus& status);
  std::optional<Entry> examine_file(const std::string& name, const std::string& path,
                                    const FileStatus& status);

  TreeState& state_;
  const std::string path_;
  std::mutex mutex_;
  std::weak_ptr<const Names> names_;
  Clock::time_point names_checked_;
  Cache::Place names_place_;
};

}  // namespace relicfs
