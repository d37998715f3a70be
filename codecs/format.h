#pragma once

// What a format is given, and what it gives back.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "codecs/model/document.h"
#include "codecs/model/mailbox.h"
#include "codecs/model/metadata.h"
#include "codecs/model/printout.h"
#include "codecs/model/report.h"
#include "codecs/model/volume.h"
#include "codecs/support/calendar.h"
#include "codecs/support/charset.h"
#include "codecs/support/source.h"

namespace relicfs {

class Scratch;

// The other files of the same folder or disk.
class Neighbours {
 public:
  static constexpr size_t kMostBytes = size_t{128} << 10U;

  virtual ~Neighbours() = default;

  // The bytes of the file of that name, in any letter case; nothing if it is absent or too large.
  virtual std::optional<std::string> read(std::string_view name) const = 0;

  // Is given a file, and returns whether the search is over.
  using Found = std::function<bool(const Source& file)>;
  // Offers the files of that format, nearest first: those beside this one, then those that the
  // `fonts` setting leads to.
  virtual void search(std::string_view format, const Found& found) const = 0;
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
  // Whether Decoded::typesetter is wanted.
  bool printing = false;
  // Room on disk for what is too large to hold.
  Scratch* scratch = nullptr;
  // Whether the caller only wants to name the files, so that an outline will do.
  bool outline = false;
  // For a volume's file: its share of what the outermost file may unpack to.
  std::optional<uint64_t> allowance;
};

struct Decoded {
  // Nothing if the file could not be read at all.
  std::variant<std::monostate, Mailbox, Document, Volume, Printout> model;
  // For info.json: "version" if the format has one, then the source's own facts in snake_case.
  // The counts of messages, pages, pictures and files are added from the model.
  Metadata metadata;
  // The document's own date.
  std::optional<UnixTime> date;
  Report report;
  // Makes the pages as they were printed; null if the format has none, or they are not wanted.
  std::shared_ptr<const Typesetter> typesetter;
  // The document's pages have no blocks, its pictures no image, and its running heads no looks.
  // All else is as in a whole one.
  bool is_outline = false;
};

// Where a recognised file's folder appears.
enum class Placement {
  kInPlace,
  // The file passes through, and NAME.contents appears beside it.
  kBeside,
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

  Placement placement = Placement::kInPlace;
  // Whether its model is a Volume, which can then be told without decoding.
  bool holds_files = false;
};

}  // namespace relicfs
