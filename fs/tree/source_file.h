#pragma once

#include <atomic>
#include <vector>

#include "fs/contents/recognised_file.h"
#include "fs/tree/source_folder.h"

namespace relicfs {

// One version of a file of the source: the origin of a derived folder, or a file passing through.
class SourceFile final : public RecognisedFile, public Files {
 public:
  SourceFile(TreeState& state, std::shared_ptr<SourceFolder> folder, std::string path,
             const FileStatus& status)
      : RecognisedFile(state.workspace),
        state_(state),
        folder_(std::move(folder)),
        path_(std::move(path)),
        status_(status) {}

  const FileStatus& status() const { return status_; }
  // Whether the file, which now has `status`, and the neighbours that it was read with are as then.
  bool is_current(const FileStatus& status) const;

  // Whether a format claims the file. Only success is remembered.
  bool recognise();
  // A file that cannot be read must not fail its folder's listing: it passes through, and reading
  // it gives the error.
  bool try_to_recognise();

  const std::string& path() const override { return path_; }
  const Format& format() const override { return *format_; }
  Timestamp modified() const override { return status_.version.modified; }
  uint64_t size() const override { return status_.version.size; }
  int depth() const override { return 0; }
  std::shared_ptr<const Source> open(Strictness strictness) const override;
  Decoded decode() const override;

  Attributes attributes(Slot slot) const override;
  std::string read(Slot slot, uint64_t offset, size_t length) const override;
  Slot slot_count() const override { return 1; }
  std::optional<uint64_t> known_size(Slot /*slot*/) const override { return size(); }
  bool is_unrecognised(Slot /*slot*/) const override { return recognised_; }

 private:
  class FileInput;

  struct Dependency {
    std::string wanted;
    std::optional<SourceFolder::Neighbour> found;
  };

  std::optional<std::string> read_neighbour(std::string_view name) const;

  TreeState& state_;
  const std::shared_ptr<SourceFolder> folder_;
  const std::string path_;
  const FileStatus status_;

  std::mutex recognition_mutex_;
  // Whether recognition has run; `format_` is set before it.
  std::atomic<bool> recognised_ = false;
  const Format* format_ = nullptr;

  mutable std::mutex mutex_;
  mutable std::weak_ptr<const Descriptor> open_;
  mutable std::vector<Dependency> dependencies_;
};

}  // namespace relicfs
