#include "fs/tree/recognised_folder.h"

#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "fs/tree/recognised_source.h"

namespace relicfs {

RecognisedFolder::RecognisedFolder(TreeState& state, std::string path,
                                   std::shared_ptr<SourceFile> file)
    : DerivedFolder(state, std::move(path)),
      file_name_(name_of(file->path())),
      file_(std::move(file)),
      file_trusted_until_(Clock::now() + state.workspace.settings.recheck_after) {}

std::shared_ptr<SourceFile> RecognisedFolder::current_file() {
  const std::scoped_lock lock(mutex_);
  if (const Clock::time_point now = Clock::now(); now >= file_trusted_until_) {
    std::shared_ptr<SourceFile> file = file_->folder()->file(file_name_);
    if (!file || !file->recognise() || file->format()->placement != file_->format()->placement) {
      throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory), path());
    }
    file_ = std::move(file);
    file_trusted_until_ = now + state().workspace.settings.recheck_after;
  }
  return file_;
}

void RecognisedFolder::distrust() {
  DerivedFolder::distrust();
  const std::scoped_lock lock(mutex_);
  file_trusted_until_ = {};
}

void RecognisedFolder::trust_for_a_while() {
  const std::scoped_lock lock(mutex_);
  file_trusted_until_ = Clock::now() + state().workspace.settings.recheck_after;
}

uint64_t RecognisedFolder::source_size() {
  return current_file()->status().version.size;
}

Attributes RecognisedFolder::attributes() {
  const FileStatus status = current_file()->status();
  return derived_folder_attributes(path(), stamp_of(status), status.version.modified);
}

bool RecognisedFolder::source_has_changed() {
  return current_file() != decoded_.lock();
}

DerivedFolder::Made RecognisedFolder::make(const Made& /*earlier*/) {
  const std::shared_ptr<SourceFile> file = current_file();
  const auto source = std::make_shared<const RecognisedSource>(state(), file, source_.lock().get());
  Made made{open_contents(source), source->provenance()};
  decoded_ = file;
  source_ = source;
  // Else a mailbox that grows faster than it is indexed would never be served.
  trust_for_a_while();
  return made;
}

}  // namespace relicfs
