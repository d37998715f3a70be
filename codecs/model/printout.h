#pragma once

#include <cstddef>

namespace relicfs {

// Pages as they were printed.
struct Printout {};

// Holds all that it needs, and may be called from several threads.
class Typesetter {
 public:
  virtual ~Typesetter() = default;

  // Gives the same result each time.
  virtual Printout typeset() const = 0;
  // Of the object itself and all that it owns.
  virtual size_t heap_bytes() const = 0;
};

}  // namespace relicfs
