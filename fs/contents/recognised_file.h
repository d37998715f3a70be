#pragma once

#include <functional>
#include <memory>
#include <string>

#include "codecs/format.h"
#include "fs/contents/contents.h"
#include "fs/contents/workspace.h"
#include "fs/source/file_source.h"

namespace relicfs {

// See Input::outline.
enum class Detail { kWhole, kOutline };

// One version of a file that a format claims, in a source folder or inside a volume. Its model
// lives in the cache, and is decoded again after eviction.
class RecognisedFile {
 public:
  explicit RecognisedFile(Workspace& workspace);
  virtual ~RecognisedFile() = default;

  // From the root of the tree.
  virtual const std::string& path() const = 0;
  virtual const Format& format() const = 0;
  virtual Timestamp modified() const = 0;
  virtual uint64_t size() const = 0;
  // How many volumes it lies in.
  virtual int depth() const = 0;
  virtual std::shared_ptr<const Source> open(Strictness strictness) const = 0;

  Workspace& workspace() const { return workspace_; }
  std::shared_ptr<const Decoded> model() const;
  // While folders are only being listed, a format may give an outline, which is not kept.
  std::shared_ptr<const Decoded> model_to_lay_out() const;
  // Null if that would take decoding.
  std::shared_ptr<const Decoded> model_if_at_hand() const { return model_.peek(); }
  bool model_was_made_again() const { return model_.was_made_again(); }
  void release_model() const { model_.release(); }
  void mark_model_spent() const { model_.mark_spent(); }

  const std::shared_ptr<Provenance>& provenance() const { return provenance_; }
  // The far end of Neighbours::search: the paths of the `fonts` setting.
  void search_font_paths(std::string_view format, const Neighbours::Found& found) const;

 private:
  // Gives the same result each time, or throws.
  virtual Decoded decode(Detail detail) const = 0;
  Decoded counted_decode(Detail detail) const;

  Workspace& workspace_;
  std::shared_ptr<Provenance> provenance_;
  mutable Cached<Decoded> model_;
};

// Whether the `exclude` setting leaves out what is at `path`.
bool is_excluded(const Settings& settings, const std::string& path);

// Null in place of a format whose folder `contents=hide` leaves out.
const Format* unless_hidden(const Settings& settings, const Format* format);

// The format of the file at `path`: the user's choice if there is one, else what `sniff` finds.
// Null for an ordinary file.
const Format* choose_format(Workspace& workspace, const std::string& path,
                            const std::function<const Format*()>& sniff);

// Decodes `file`, and lays its model out as a folder.
std::shared_ptr<const Contents> open_contents(const std::shared_ptr<const RecognisedFile>& file);

}  // namespace relicfs
