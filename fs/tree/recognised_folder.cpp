#include "fs/tree/recognised_folder.h"

#include "fs/contents/recognised_file.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "fs/tree/source_file.h"

namespace relicfs {

RecognisedFolder::RecognisedFolder(TreeState& state, std::shared_ptr<SourceFolder> parent,
                                   std::shared_ptr<SourceFile> file)
    : DerivedFolder(state, file->path()),
      parent_(std::move(parent)),
      file_(std::move(file)),
      trusted_until_(Clock::now() + state.workspace.settings.recheck_after) {}

std::shared_ptr<SourceFile> RecognisedFolder::current_file() {
  const std::scoped_lock lock(mutex_);
  if (const Clock::time_point now = Clock::now(); now >= trusted_until_) {
    std::shared_ptr<SourceFile> file = parent_->file(std::string(name_of(path())));
    if (!file || !file->recognise()) {
      throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory), path());
    }
    file_ = std::move(file);
    trusted_until_ = now + state().workspace.settings.recheck_after;
  }
  return file_;
}

void RecognisedFolder::distrust() {
  const std::scoped_lock lock(mutex_);
  trusted_until_ = {};
}

void RecognisedFolder::trust_for_a_while() {
  const std::scoped_lock lock(mutex_);
  trusted_until_ = Clock::now() + state().workspace.settings.recheck_after;
}

uint64_t RecognisedFolder::source_size() {
  return current_file()->size();
}

Attributes RecognisedFolder::attributes() {
  const std::shared_ptr<SourceFile> file = current_file();
  return derived_folder_attributes(path(), file->status(), file->modified());
}

DerivedFolder::Recipe RecognisedFolder::recipe() {
  const std::shared_ptr<SourceFile> file = current_file();
  return {file, [this, file] {
            std::shared_ptr<const Contents> contents = open_contents(file);
            // Else a mailbox that grows faster than it is indexed would never be served.
            trust_for_a_while();
            return Edition{std::move(contents), file->status(),
                           derived_folder_attributes(path(), file->status(), file->modified())};
          }};
}

}  // namespace relicfs
