#pragma once

#include <memory>
#include <string>

#include "codecs/support/source.h"
#include "fs/counters.h"
#include "fs/source/descriptor.h"
#include "fs/source/file_status.h"

namespace relicfs {

enum class Strictness {
  // Every read throws SourceChanged unless the file is still the expected version.
  kThisVersion,
  // For a reader that checks the bytes itself.
  kAnyVersion,
};

// Call it between taking a file's version and reading the file: the write that made that version
// may still be going on. It returns at once on a filesystem that offers no way to wait.
void wait_for_writer(const Descriptor& file, const FileVersion& version);

// An open source file. It is read with pread, because a mapping faults when the file shrinks.
class FileSource final : public Source {
 public:
  FileSource(std::shared_ptr<const Descriptor> file, std::string path, const FileVersion& version,
             Strictness strictness, Counters& counters)
      : file_(std::move(file)),
        path_(std::move(path)),
        version_(version),
        strictness_(strictness),
        counters_(counters) {}

  uint64_t size() const override { return version_.size; }
  void read_into(uint64_t offset, std::span<char> out) const override;
  FileVersion present_version() const;

 private:
  std::shared_ptr<const Descriptor> file_;
  std::string path_;
  FileVersion version_;
  Strictness strictness_;
  Counters& counters_;
};

}  // namespace relicfs
