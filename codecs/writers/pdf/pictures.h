#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>

#include "codecs/model/printout.h"
#include "codecs/writers/pdf/file.h"

namespace relicfs::pdf {

// The image objects of one PDF. A picture is stored once, however often it is used.
class Pictures {
 public:
  Pictures(const Printout& printout, File& file) : printout_(printout), file_(file) {}

  // The operations that paint the picture over the unit square. They change the graphics state.
  const std::string& painting_of(const PrintedPicture& use);

  // Entries of the resource dictionary.
  std::string resources() const;

 private:
  std::string add(const PrintedPicture& use);

  const Printout& printout_;
  File& file_;
  std::map<std::pair<size_t, bool>, std::string> paintings_;
  std::string images_;
  bool multiplies_ = false;
};

}  // namespace relicfs::pdf
