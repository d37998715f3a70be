#include "fs/tree/source_file.h"

#include <spdlog/spdlog.h>

#include "codecs/format_table.h"
#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"
#include "fs/contents/recognised_file.h"
#include "fs/tree/attributes.h"
#include "fs/tree/source_input.h"

namespace relicfs {

bool SourceFile::is_current(const FileStatus& status) const {
  return status == status_ && recognition_.is_current();
}

bool SourceFile::recognise() {
  const std::scoped_lock lock(recognition_mutex_);
  if (!recognised_) {
    // A file that changes meanwhile gets a new version, and with that a new look.
    format_ = choose_format(state_.workspace, path_, [this] {
      return relicfs::recognise(SourceInput(state_, *this, recognition_).input());
    });
    recognised_ = true;
  }
  return format_ != nullptr;
}

bool SourceFile::try_to_recognise() {
  try {
    return recognise();
  } catch (const SourceChanged&) {
    return false;
  } catch (const std::system_error& error) {
    if (is_cancellation(error)) {
      throw;
    }
    spdlog::warn("{}", utf8::printable(error.what()));
    return false;
  }
}

std::shared_ptr<const Source> SourceFile::open(Strictness strictness) const {
  std::unique_lock lock(open_mutex_);
  std::shared_ptr<const Descriptor> file = open_.lock();
  if (!file) {
    file = std::make_shared<const Descriptor>(state_.root.open_file(path_, status_.version));
    open_ = file;
  }
  lock.unlock();
  state_.open_files.hold(file);
  return std::make_shared<FileSource>(std::move(file), path_, status_.version, strictness,
                                      state_.workspace.counters);
}

Attributes SourceFile::attributes(Slot /*slot*/) const {
  return source_attributes(path_, status_);
}

std::string SourceFile::read(Slot /*slot*/, uint64_t offset, size_t length) const {
  const std::shared_ptr<const Source> source = open(Strictness::kThisVersion);
  // A backup must not take raw bytes for the view only because recognition had a bad moment.
  if (!recognised_ || (format_ != nullptr && format_->placement == Placement::kInPlace)) {
    source->read(0, Input::kHeadSize);
    throw SourceChanged();
  }
  return source->read(offset, length);
}

}  // namespace relicfs
