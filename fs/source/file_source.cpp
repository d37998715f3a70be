#include "fs/source/file_source.h"

#include <ctime>

#include "codecs/support/errors.h"
#include "fs/cancellation.h"

namespace relicfs {

void FileSource::read_into(uint64_t offset, std::span<char> out) const {
  while (!out.empty()) {
    throw_if_cancelled();
    const ssize_t got = pread(file_->get(), out.data(), out.size(), static_cast<off_t>(offset));
    if (got == 0) {
      throw SourceChanged();
    }
    if (got > 0) {
      const auto count = static_cast<size_t>(got);
      counters_.source_bytes_read += count;
      offset += count;
      out = out.subspan(count);
    } else if (errno != EINTR) {
      throw_last_error("read", path_);
    }
  }
  // A write stamps the file before it changes the bytes, so one that began since shows here.
  if (strictness_ == Strictness::kThisVersion && present_version() != version_) {
    throw SourceChanged();
  }
}

void wait_for_writer(const Descriptor& file, const FileVersion& version) {
  // A write that is slower still is caught by FileStatus::age.
  constexpr int64_t kSecondsToStart = 3;
  constexpr uint64_t kSlowestBytesPerSecond = 100'000;
  const auto longest =
      kSecondsToStart + static_cast<int64_t>(version.size / kSlowestBytesPerSecond);
  if (std::time(nullptr) > version.changed.seconds + longest) {
    return;
  }
  // A write holds the file's lock from its stamp to its last byte. Reading does not take that lock,
  // but looking for data does.
  lseek(file.get(), 0, SEEK_DATA);
}

FileVersion FileSource::present_version() const {
  const std::optional<FileStatus> status = status_at(file_->get(), "");
  if (!status) {
    throw_last_error("examine", path_);
  }
  return status->version;
}

}  // namespace relicfs
