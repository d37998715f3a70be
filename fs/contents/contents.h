#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/model/metadata.h"
#include "codecs/model/report.h"
#include "fs/timestamp.h"

namespace relicfs {

struct Format;
class Provenance;

// Up to `length` bytes; none past the end.
inline std::string_view slice(std::string_view bytes, uint64_t offset, size_t length) {
  return offset < bytes.size() ? bytes.substr(static_cast<size_t>(offset), length)
                               : std::string_view();
}

// A place in a derived folder. Slots may be vacant.
using Slot = uint32_t;

struct Item {
  std::string name;
  bool is_folder = false;
  Timestamp modified;
  // Nothing while finding it out would cost a render.
  std::optional<uint64_t> size;
  // Of a volume's file that is recognised, whose folder this is.
  const Format* format = nullptr;
};

struct SlotRange {
  Slot begin = 0;
  Slot end = 0;

  bool contains(Slot slot) const { return slot >= begin && slot < end; }
};

// What decoding a source found.
struct Findings {
  // Empty for a folder that is not a recognised file, such as a message's parts.
  std::string_view format;
  uint64_t messages = 0;
  uint64_t pages = 0;
  uint64_t pictures = 0;
  Report report;
  // The source's own; empty if it has none.
  std::string title;
  std::optional<UnixTime> date;
  // How a document begins, on one line; see Settings::needs_first_words.
  std::string first_words;
  // Empty without Settings::describe_files.
  Metadata metadata;
  // The other files that went into it; null for a folder that is not a recognised file.
  std::shared_ptr<Provenance> provenance;
};

// What one version of one derived folder holds. It never changes, and is safe to share between
// threads. It keeps names and sizes; the bytes come and go with the cache.
class Contents {
 public:
  virtual ~Contents() = default;

  virtual Slot slot_count() const = 0;
  virtual std::optional<Item> item(Slot slot) const = 0;
  virtual std::optional<Slot> find(std::string_view name) const = 0;

  // Of a file.
  virtual uint64_t size(Slot slot) const = 0;
  virtual std::string read(Slot slot, uint64_t offset, size_t length) const = 0;

  // Of a folder.
  virtual std::shared_ptr<const Contents> enter(Slot slot) const = 0;

  // A hint that the files that will be read have just been rendered: `all` of them, or only some.
  virtual void note_rendered(bool all) const = 0;

  virtual const Findings& findings() const = 0;
  // Whether the slot holds a volume's file that no format recognises.
  virtual bool is_unrecognised(Slot /*slot*/) const { return false; }
  // The slots that hold just what they did in `earlier`, a folder made from the same path.
  virtual SlotRange unchanged_since(const Contents& /*earlier*/) const { return {}; }
  // Roughly the memory that this object keeps outside the cache.
  virtual size_t footprint() const = 0;
};

}  // namespace relicfs
