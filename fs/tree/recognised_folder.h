#pragma once

#include "fs/tree/derived_folder.h"

namespace relicfs {

// The folder that takes the place of a recognised file of the source.
class RecognisedFolder final : public DerivedFolder {
 public:
  RecognisedFolder(TreeState& state, std::shared_ptr<SourceFolder> parent,
                   std::shared_ptr<SourceFile> file);

  Attributes attributes() override;
  void distrust() override;

 private:
  Recipe recipe() override;
  uint64_t source_size() override;
  void trust_for_a_while();
  std::shared_ptr<SourceFile> current_file();

  const std::shared_ptr<SourceFolder> parent_;
  std::mutex mutex_;
  std::shared_ptr<SourceFile> file_;
  Clock::time_point trusted_until_;
};

}  // namespace relicfs
