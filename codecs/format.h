#pragma once

// What a format is given, and what it gives back.

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "codecs/model/document.h"
#include "codecs/model/mailbox.h"
#include "codecs/model/metadata.h"
#include "codecs/model/report.h"
#include "codecs/model/volume.h"
#include "codecs/support/calendar.h"
#include "codecs/support/charset.h"
#include "codecs/support/source.h"

namespace relicfs {

// The other files of the same folder or disk.
class Neighbours {
 public:
  static constexpr size_t kMostBytes = size_t{128} << 10U;

  virtual ~Neighbours() = default;

  // The bytes of the file of that name, in any letter case; nothing if it is absent or too large.
  virtual std::optional<std::string> read(std::string_view name) const = 0;
};

struct Input {
  static constexpr size_t kHeadSize = 4096;

  // The file's name, without its folder. Any bytes.
  std::string_view name;
  const Source& source;
  // The first kHeadSize bytes, already read.
  std::string_view head;
  const Neighbours& neighbours;
  // Volume::hints of the volume that holds the file; empty for a file in a folder.
  const Metadata& container;
  const CharsetChoice& charset;
};

struct Decoded {
  // Nothing if the file could not be read at all.
  std::variant<std::monostate, Mailbox, Document, Volume> model;
  // For info.json: "version" if the format has one, then the source's own facts in snake_case.
  // The counts of messages, pages, pictures and files are added from the model.
  Metadata metadata;
  // The document's own date.
  std::optional<UnixTime> date;
  Report report;
};

struct Format {
  // As shown in info.json and by `scan`, and as given to `as`.
  std::string_view name;

  // Runs on every listed file, so it turns most away by name, size and head, without reading.
  // Null for a format that only `as` selects.
  bool (*recognise)(const Input& input);

  // May be given any bytes. Salvages what it can, and says in the report what was wrong.
  // If it throws FormatError, the folder holds just that warning and the original.
  Decoded (*decode)(const Input& input);
};

}  // namespace relicfs
