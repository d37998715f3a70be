#pragma once

#include "fs/tree/derived_folder.h"

namespace relicfs {

// A folder within a derived folder: a volume's recognised file, a message's parts, a Maildir's.
class InnerFolder final : public DerivedFolder {
 public:
  InnerFolder(TreeState& state, std::string path, std::shared_ptr<DerivedFolder> parent)
      : DerivedFolder(state, std::move(path)), parent_(std::move(parent)) {}

  Attributes attributes() override;
  void distrust() override;
  uint64_t source_size() override;

 private:
  bool source_has_changed() override;
  Made make(const Made& earlier) override;
  // Throws if the parent no longer holds a folder of this name.
  Slot slot_in(const Contents& parent) const;

  const std::shared_ptr<DerivedFolder> parent_;
  // The version of the parent that was entered.
  std::shared_ptr<const FolderVersion> entered_;
};

}  // namespace relicfs
