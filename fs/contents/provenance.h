#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "fs/access.h"
#include "fs/timestamp.h"

namespace relicfs {

// The one record of what a derived folder was made from: its source, and every other file that was
// consulted, or looked for and not found. Freshness, ctime and permissions all come from it.
class Provenance {
 public:
  // What one look at an ingredient found.
  struct Sighting {
    // Differs whenever the result may.
    uint64_t fingerprint = 0;
    // For what was not found, that of the folder where it would be.
    Timestamp changed;
  };
  using Look = std::function<Sighting(std::string_view what)>;

  // The ctime and rights of what was made.
  struct Stamp {
    Timestamp changed;
    Access access;
  };

  // One or the other is called before the record is shared.
  void set_source(const Stamp& source) { source_ = source; }
  void set_enclosing(std::shared_ptr<const Provenance> enclosing);

  // Records an ingredient, which `look` finds again. Decoding anew must give the same bytes, so
  // this throws SourceChanged if `what` was seen otherwise before.
  void consult(std::string_view what, const Sighting& seen, Look look);
  // Nobody may read the result who may not read such a file.
  void restrict_to(const Access& ingredient);

  // Looks at the ingredients again. The source and an enclosing folder are the caller's to check.
  bool is_current() const;
  Stamp stamp() const;

 private:
  struct Ingredient {
    std::string what;
    Sighting seen;
    Look look;
  };

  Stamp source_;
  std::shared_ptr<const Provenance> enclosing_;
  mutable std::mutex mutex_;
  mutable std::vector<Ingredient> ingredients_;
  std::vector<Access> restrictions_;
};

}  // namespace relicfs
