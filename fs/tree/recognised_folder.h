#pragma once

#include "fs/tree/derived_folder.h"

namespace relicfs {

class RecognisedSource;

// The folder of a recognised file of the source, in its place or beside it.
class RecognisedFolder final : public DerivedFolder {
 public:
  RecognisedFolder(TreeState& state, std::string path, std::shared_ptr<SourceFile> file);

  const std::string& file_name() const { return file_name_; }

  Attributes attributes() override;
  void distrust() override;
  uint64_t source_size() override;

 private:
  bool source_has_changed() override;
  Made make(const Made& earlier) override;
  void trust_for_a_while();
  std::shared_ptr<SourceFile> current_file();

  const std::string file_name_;
  std::mutex mutex_;
  std::shared_ptr<SourceFile> file_;
  Clock::time_point file_trusted_until_;
  // The version that was last decoded.
  std::weak_ptr<SourceFile> decoded_;
  std::weak_ptr<const RecognisedSource> source_;
};

}  // namespace relicfs
