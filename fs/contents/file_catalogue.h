#pragma once

#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "codecs/format.h"
#include "fs/contents/provenance.h"

namespace relicfs {

// The files of one format that one place holds at one moment, for Neighbours::search.
struct FileCatalogue {
  struct File {
    std::function<std::shared_ptr<const Source>()> open;
    // Its own, and those of the folders on the way to it.
    std::vector<Access> guards;
  };
  using Supplier = std::function<std::shared_ptr<const FileCatalogue>()>;

  std::vector<File> files;
  Provenance::Sighting sighting;
};

// Offers the files of the supplier's catalogue until `found` has enough, which it then returns, and
// enters them in `provenance` as `what`.
bool search_catalogue(const FileCatalogue::Supplier& supplier, const Neighbours::Found& found,
                      std::string_view what, Provenance& provenance);

// The places of the `fonts` setting.
class FontPaths {
 public:
  virtual ~FontPaths() = default;

  virtual size_t count() const = 0;
  virtual std::shared_ptr<const FileCatalogue> catalogue(size_t path, std::string_view format) = 0;
};

}  // namespace relicfs
