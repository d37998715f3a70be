#pragma once

// How a document begins, on one short line.

#include <string>

#include "codecs/model/document.h"
#include "codecs/model/printout.h"

namespace relicfs {

std::string first_words_of(const Document& document);
std::string first_words_of(const Printout& printout);

}  // namespace relicfs
