#pragma once

#include <algorithm>

#include "fs/tree/attributes.h"

namespace relicfs {

// One version of a symbolic link of the source.
class SourceLink final : public Files {
 public:
  SourceLink(std::string path, const FileStatus& status, std::string target)
      : path_(std::move(path)), status_(status), target_(std::move(target)) {}

  const std::string& path() const { return path_; }
  const FileStatus& status() const { return status_; }

  Attributes attributes(Slot /*slot*/) const override {
    Attributes link = source_attributes(path_, status_);
    link.size = target_.size();
    return link;
  }
  std::string read(Slot /*slot*/, uint64_t offset, size_t length) const override {
    return target_.substr(std::min<uint64_t>(offset, target_.size()), length);
  }
  Slot slot_count() const override { return 1; }
  Glance glance(Slot /*slot*/) const override { return {}; }
  bool is_unrecognised(Slot /*slot*/) const override { return false; }

 private:
  std::string path_;
  FileStatus status_;
  std::string target_;
};

}  // namespace relicfs
