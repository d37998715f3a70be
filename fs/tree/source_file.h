#pragma once

#include <atomic>

#include "fs/source/file_source.h"
#include "fs/tree/source_folder.h"

namespace relicfs {

// One version of a file of the source, and what it was recognised as. As Files, it passes through.
class SourceFile final : public Files {
 public:
  SourceFile(TreeState& state, std::shared_ptr<SourceFolder> folder, std::string path,
             const FileStatus& status)
      : state_(state), folder_(std::move(folder)), path_(std::move(path)), status_(status) {}

  const std::string& path() const { return path_; }
  const std::shared_ptr<SourceFolder>& folder() const { return folder_; }
  const FileStatus& status() const { return status_; }
  // Whether the file, which now has `status`, and what its recognition consulted are as then.
  bool is_current(const FileStatus& status) const;

  // Whether a format claims the file. Only success is remembered.
  bool recognise();
  // A file that cannot be read must not fail its folder's listing: it passes through, and reading
  // it gives the error.
  bool try_to_recognise();
  // Null unless one of those returned true.
  const Format* format() const { return recognised_ ? format_ : nullptr; }
  std::shared_ptr<const Source> open(Strictness strictness) const;

  Attributes attributes(Slot slot) const override;
  std::string read(Slot slot, uint64_t offset, size_t length) const override;
  Slot slot_count() const override { return 1; }
  Glance glance(Slot /*slot*/) const override { return {status_.version.size}; }
  bool is_unrecognised(Slot /*slot*/) const override { return recognised_ && format_ == nullptr; }

 private:
  TreeState& state_;
  const std::shared_ptr<SourceFolder> folder_;
  const std::string path_;
  const FileStatus status_;

  std::mutex recognition_mutex_;
  // Whether recognition has run; `format_` is set before it.
  std::atomic<bool> recognised_ = false;
  const Format* format_ = nullptr;
  Provenance recognition_;

  mutable std::mutex open_mutex_;
  mutable std::weak_ptr<const Descriptor> open_;
};

}  // namespace relicfs
