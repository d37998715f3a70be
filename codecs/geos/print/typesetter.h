#pragma once

#include <memory>
#include <string_view>

#include "codecs/format.h"
#include "codecs/geos/alphabet.h"
#include "codecs/geos/geos_file.h"

namespace relicfs::geos {

// Looks for the fonts of a geoWrite document, and adds "missing_fonts" to `metadata`, from which it
// takes the title and author.
std::shared_ptr<const Typesetter> make_typesetter(const GeosFile& file, Alphabet alphabet,
                                                  std::string_view language, const Input& input,
                                                  Metadata& metadata);

}  // namespace relicfs::geos
