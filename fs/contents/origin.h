#pragma once

#include <functional>
#include <memory>
#include <string>

#include "codecs/format.h"
#include "fs/source/file_source.h"
#include "fs/timestamp.h"

namespace relicfs {

// One version of a recognised file, in a source folder or inside a volume.
class Origin {
 public:
  virtual ~Origin() = default;

  // From the root of the tree.
  virtual const std::string& path() const = 0;
  virtual const Format& format() const = 0;
  virtual Timestamp modified() const = 0;
  virtual uint64_t size() const = 0;
  // How many volumes it lies in.
  virtual int depth() const = 0;

  virtual std::shared_ptr<const Source> open(Strictness strictness) const = 0;
  // Gives the same result each time, or throws.
  virtual Decoded decode() const = 0;
};

}  // namespace relicfs
