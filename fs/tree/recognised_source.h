#pragma once

#include "fs/contents/recognised_file.h"
#include "fs/tree/source_file.h"

namespace relicfs {

// A recognised file that lies in a source folder, and not in a volume.
class RecognisedSource final : public RecognisedFile {
 public:
  // `earlier` is an earlier version, or null.
  RecognisedSource(TreeState& state, std::shared_ptr<const SourceFile> file,
                   const RecognisedSource* earlier);

  const std::string& path() const override { return file_->path(); }
  const Format& format() const override { return *file_->format(); }
  Timestamp modified() const override { return file_->status().version.modified; }
  uint64_t size() const override { return file_->status().version.size; }
  int depth() const override { return 0; }
  std::shared_ptr<const Source> open(Strictness strictness) const override {
    return file_->open(strictness);
  }

 private:
  Decoded decode(Detail detail) const override;
  Decoded decode_with_earlier_index(const Input& input) const;

  TreeState& state_;
  const std::shared_ptr<const SourceFile> file_;
  // The index of an earlier version of a mailbox, which spares converting its messages again.
  std::weak_ptr<const Decoded> earlier_index_;
};

}  // namespace relicfs
